import type { Job, JobOutcome } from './job.ts';
import type { Subject } from './subject.ts';

/**
 * Where jobs are executed: in this thread, in a pool of threads or on other machines. Every runner ends in
 * `executeJob`, so the numbers cannot depend on which one is used.
 */
export interface Runner {
  /** The most jobs that it is given at once. It may change as workers come and go. */
  readonly slots: number;
  /**
   * Many jobs share one subject: send it to a worker once, by its hash. The promise must settle, whatever happens
   * to the worker. An error's message is shown after the job's name; an `InputError` stays one.
   */
  run(job: Job, subject: Subject): Promise<JobOutcome>;
  /** Gives up the jobs under way and frees everything. Called once. Their promises may then reject or never settle. */
  close(): Promise<void>;
}
