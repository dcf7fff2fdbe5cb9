import { appendFileSync, closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { makeFolder, whyUnwritable } from '../support/files/folders.ts';
import { formatCount, printable } from '../support/format.ts';
import { InputError } from '../support/input-error.ts';
import type { Job, JobOutcome } from './job.ts';
import { contentHash, type Subject } from './subject.ts';

const FILE_NAME = 'journal.jsonl';
const NEWLINE = 0x0a;
const ANY_OPENING = '{"format":1,"version":';
const KEY_LENGTH = contentHash('').length;

interface Entry {
  format: 1;
  version: string;
  /** A hash of the subject and the job. */
  key: string;
  job: Job;
  outcome: JobOutcome;
  /** A hash of the key and the outcome, which a torn or edited line does not match. */
  check: string;
}

const keyOf = (job: Job, subject: Subject): string => contentHash(subject.hash + JSON.stringify(job));
const checkOf = (key: string, outcome: JobOutcome): string => contentHash(key + JSON.stringify(outcome));

/**
 * Finished jobs, one line each. A line is found by the hash of all that decided it and is added by a single append,
 * so any number of studies can share the file, one after another or at once, with no lock.
 */
export class Journal {
  readonly #path: string;
  readonly #version: string;
  readonly #file: number;
  /** Where this version's lines are. Outcomes stay on disk until they are asked for. */
  readonly #places = new Map<string, { start: number; length: number }>();
  #jobsOfOtherVersions = 0;

  static async open(folder: string, version: string): Promise<Journal> {
    let journal: Journal | undefined;
    try {
      await makeFolder(resolve(folder));
      journal = new Journal(join(folder, FILE_NAME), version);
      await journal.#index();
      return journal;
    } catch (error) {
      journal?.close();
      throw new InputError(printable(`Cannot write to ${folder}: ${whyUnwritable(error)}. Choose another folder.`));
    }
  }

  private constructor(path: string, version: string) {
    this.#path = path;
    this.#version = version;
    this.#file = openSync(path, 'a+');
  }

  async #index(): Promise<void> {
    const opening = `${ANY_OPENING}${JSON.stringify(this.#version)},"key":"`;
    const headLength = opening.length + KEY_LENGTH;
    let head = '';
    let start = 0;
    let position = 0;
    for await (const chunk of createReadStream(this.#path) as AsyncIterable<Buffer>) {
      for (let from = 0; from < chunk.length; ) {
        const newline = chunk.indexOf(NEWLINE, from);
        head += chunk.toString('latin1', from, from + headLength - head.length);
        if (newline < 0) break;
        const end = position + newline;
        if (head.startsWith(opening)) this.#places.set(head.slice(opening.length), { start, length: end - start });
        else if (head.startsWith(ANY_OPENING)) this.#jobsOfOtherVersions++;
        [head, start, from] = ['', end + 1, newline + 1];
      }
      position += chunk.length;
    }
    // Close a torn last line, or it would take the next one with it.
    if (start < position) appendFileSync(this.#file, '\n');
  }

  /** Why the first study after an update does not go on from here. Runs of two planners would not compare fairly. */
  get note(): string | undefined {
    if (this.#jobsOfOtherVersions === 0 || this.#places.size > 0) return undefined;
    return printable(
      `${this.#path} holds ${formatCount(this.#jobsOfOtherVersions, 'finished job')} from another version of rollover, ` +
        'which may plan differently. The file keeps them, and this study makes its own runs.',
    );
  }

  /** The outcome that an earlier study left, if its line is whole. */
  find(job: Job, subject: Subject): JobOutcome | undefined {
    const key = keyOf(job, subject);
    const place = this.#places.get(key);
    if (!place) return undefined;
    try {
      const line = Buffer.alloc(place.length);
      readSync(this.#file, line, 0, place.length, place.start);
      const { outcome, check }: Entry = JSON.parse(line.toString());
      return check === checkOf(key, outcome) ? outcome : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes before it returns, so that a kill loses only the jobs under way. */
  append(job: Job, subject: Subject, outcome: JobOutcome): void {
    const key = keyOf(job, subject);
    const entry: Entry = { format: 1, version: this.#version, key, job, outcome, check: checkOf(key, outcome) };
    try {
      appendFileSync(this.#file, `${JSON.stringify(entry)}\n`);
    } catch (error) {
      throw new Error(printable(`Cannot write to ${this.#path}: ${whyUnwritable(error)}.`), { cause: error });
    }
  }

  close(): void {
    closeSync(this.#file);
  }
}
