import type { Job } from '../job.ts';
import type { StudyProgress } from '../options.ts';

/** A number of jobs, and their weight in all. */
export interface Workload {
  readonly jobs: number;
  readonly work: number;
}

/** One part of a study, as its progress is counted. */
export class Stage {
  readonly #jobs = { done: 0, reused: 0, total: 0 };
  readonly #work = { done: 0, reused: 0, total: 0 };

  constructor(
    private readonly name: string,
    private readonly weigh: (job: Job) => number = () => 1,
  ) {}

  get progress(): StudyProgress {
    return { stage: this.name, ...this.#jobs, work: { ...this.#work } };
  }

  /** Says what is still to come. */
  expect({ jobs, work }: Workload): void {
    this.#jobs.total = this.#jobs.done + jobs;
    this.#work.total = this.#work.done + work;
  }

  count(job: Job, reused: boolean): void {
    for (const [tally, amount] of [
      [this.#jobs, 1],
      [this.#work, this.weigh(job)],
    ] as const) {
      tally.done += amount;
      if (reused) tally.reused += amount;
      tally.total = Math.max(tally.total, tally.done);
    }
  }
}
