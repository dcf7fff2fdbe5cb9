import type { Redis } from 'ioredis';
import { z } from 'zod';
import { parsePlan } from '../../input/plan/plan-file.ts';
import { parseScenario } from '../../input/scenario/read.ts';
import { InputError } from '../../support/input-error.ts';
import { type Job, jobSchema } from '../job.ts';
import { contentHash, type Subject, SubjectCache, subjectOf } from '../subject.ts';
import { parseJson, studyKeys, type Ticket } from './protocol.ts';

const subjectSchema = z.strictObject({ scenario: z.unknown(), plan: z.unknown().optional() });

class SubjectGone extends Error {}

/** Turns a ticket into work. Whatever comes out of Redis is checked as a user's file would be. */
export class Intake {
  readonly #redis: Redis;
  readonly #subjects = new SubjectCache<Subject>();
  readonly #wanted = new Set<string>();

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Null if the study has ended, or if Redis has lost its subject, and then the study sends both again. */
  async open(study: string, { subject: hash, job }: Ticket): Promise<{ job: Job; subject: Subject } | null> {
    const key = studyKeys(study).subjects;
    if (!(await this.#isWanted(key, hash))) return null;
    const parsed = jobSchema.safeParse(job);
    if (!parsed.success) throw new InputError(`the job is not valid: ${z.prettifyError(parsed.error)}`);
    try {
      return { job: parsed.data, subject: await this.#subjects.get(hash, () => this.#fetch(key, hash)) };
    } catch (error) {
      if (error instanceof SubjectGone) return null;
      throw error;
    }
  }

  /** Call it every beat, so that the jobs of a study that has ended are not computed for longer than that. */
  forgetStudies(): void {
    this.#wanted.clear();
  }

  /** Asks once a beat, to spare each job a round trip. */
  async #isWanted(key: string, hash: string): Promise<boolean> {
    const entry = `${key} ${hash}`;
    if (this.#wanted.has(entry)) return true;
    if (!(await this.#redis.hexists(key, hash))) return false;
    this.#wanted.add(entry);
    return true;
  }

  async #fetch(key: string, hash: string): Promise<Subject> {
    const json = await this.#redis.hget(key, hash);
    if (json === null) throw new SubjectGone();
    const data = contentHash(json) === hash && parseJson(subjectSchema, json);
    if (!data) throw new Error('the scenario in Redis is not the one that the study sent');
    const scenario = await parseScenario(data.scenario, { allowFiles: false });
    return subjectOf(data.plan ? { scenario, plan: parsePlan({ products: data.plan }, scenario) } : { scenario });
  }
}
