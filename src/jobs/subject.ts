import { createHash } from 'node:crypto';
import type { ProductPlan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';

/** The large inputs that many jobs share. */
export interface SubjectData {
  readonly scenario: Scenario;
  /** The user's own first plan. */
  readonly plan?: ProductPlan[];
}

export interface Subject {
  readonly data: SubjectData;
  /** The data as it travels. */
  readonly json: string;
  /** Of `json`. Workers and the journal know a subject by it. */
  readonly hash: string;
}

export const contentHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

export function subjectOf(data: SubjectData): Subject {
  const json = JSON.stringify(data);
  // Parsed again so that this thread works on exactly what a worker gets, and a caller's later edits cannot reach it.
  return { data: JSON.parse(json), json, hash: contentHash(json) };
}

/** A sweep works on a few neighbouring settings at a time, and never goes back. */
export const SUBJECTS_KEPT = 8;

/** A worker's memory of the subjects that it used last. */
export class SubjectCache<Kept = SubjectData> {
  readonly #byHash = new Map<string, Promise<Kept>>();

  has(hash: string): boolean {
    return this.#byHash.has(hash);
  }

  get(hash: string, load: () => Promise<Kept>): Promise<Kept> {
    const data =
      this.#byHash.get(hash) ??
      load().catch((error) => {
        this.#byHash.delete(hash);
        throw error;
      });
    this.#byHash.delete(hash);
    this.#byHash.set(hash, data);
    const [oldest] = this.#byHash.keys();
    if (this.#byHash.size > SUBJECTS_KEPT) this.#byHash.delete(oldest);
    return data;
  }
}
