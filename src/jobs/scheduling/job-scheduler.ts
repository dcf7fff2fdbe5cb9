import { setImmediate } from 'node:timers/promises';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { describeJob, type Job, type JobOutcome } from '../job.ts';
import { Journal } from '../journal.ts';
import type { ExecutionOptions } from '../options.ts';
import { programVersion } from '../program-version.ts';
import type { Runner } from '../runner.ts';
import { Slots } from '../slots.ts';
import type { Subject } from '../subject.ts';
import { openRunner } from './open-runner.ts';
import type { Workload } from './stage.ts';
import { Stage } from './stage.ts';

/** Items started ahead of the oldest unfinished one, per slot: enough that one slow job leaves no worker idle. */
const ITEMS_AHEAD = 8;
/** Beyond one for each slot. More would only fill the memory of a study on a large cluster. */
const MOST_SPARE_ITEMS = 1024;

/** Gets a study's jobs done: from the journal where it has them, or else by the runner, a few at a time. */
export class JobScheduler {
  readonly #runner: Runner;
  readonly #journal: Journal | undefined;
  readonly #onProgress: ExecutionOptions['onProgress'];
  readonly #ended: AbortSignal;
  readonly #runnerSlots = new Slots(() => this.slots);
  readonly #thisThread = new Slots(() => 1);
  #stage = new Stage('');

  constructor(runner: Runner, journal: Journal | undefined, ended: AbortSignal, { onProgress }: ExecutionOptions) {
    this.#runner = runner;
    this.#journal = journal;
    this.#ended = ended;
    this.#onProgress = onProgress;
  }

  get slots(): number {
    return Math.max(1, this.#runner.slots);
  }

  /** Begins a new count of progress, of at most these jobs. Without `weigh`, each counts as 1. */
  stage(name: string, jobs: number | Workload, weigh?: (job: Job) => number): void {
    this.#stage = new Stage(name, weigh);
    this.expect(typeof jobs === 'number' ? { jobs, work: jobs } : jobs);
  }

  /** Revises what the stage still has to do. */
  expect(left: Workload): void {
    const before = this.#stage.progress.total;
    this.#stage.expect(left);
    if (this.#stage.progress.total !== before) this.#report();
  }

  /** A job that is still waiting for a slot when `unwanted` aborts is not started. */
  async run<J extends Job>(job: J, subject: Subject, unwanted?: AbortSignal): Promise<JobOutcome<J>> {
    this.#ended.throwIfAborted();
    const stage = this.#stage;
    const kept = this.#journal?.find(job, subject);
    const outcome = kept ?? (await this.#runnerSlots.use(() => this.#execute(job, subject, unwanted)));
    this.#count(stage, job, kept !== undefined);
    return outcome as JobOutcome<J>;
  }

  /** For work that cannot travel, such as a user's own policy. It is done in the order given and is not journalled. */
  async runHere<Result>(job: Job, task: () => Promise<Result>, unwanted?: AbortSignal): Promise<Result> {
    const stage = this.#stage;
    const result = await this.#thisThread.use(async () => {
      await setImmediate();
      this.#checkWanted(unwanted);
      return task().catch((error) => Promise.reject(failure(describeJob(job), error)));
    });
    this.#count(stage, job, false);
    return result;
  }

  /**
   * Starts items ahead of time and yields their results in the items' order, whichever ends first.
   * `unwanted` aborts when the caller leaves the loop.
   */
  async *inOrder<Item, Result>(
    items: Iterable<Item>,
    start: (item: Item, unwanted: AbortSignal) => Promise<Result>,
    ahead = () => Math.min(ITEMS_AHEAD * this.slots, this.slots + MOST_SPARE_ITEMS),
  ): AsyncGenerator<Result, void> {
    const left = new AbortController();
    const started: Promise<Result>[] = [];
    try {
      for (const item of items) {
        const result = start(item, left.signal);
        // A failure is raised when its turn comes, so that the same one is raised on any number of workers.
        result.catch(() => {});
        started.push(result);
        while (started.length >= ahead()) yield await (started.shift() as Promise<Result>);
      }
      for (const result of started) yield await result;
    } finally {
      left.abort();
    }
  }

  async #execute(job: Job, subject: Subject, unwanted?: AbortSignal): Promise<JobOutcome> {
    this.#checkWanted(unwanted);
    const outcome = await this.#runner.run(job, subject).catch((e) => Promise.reject(failure(describeJob(job), e)));
    this.#ended.throwIfAborted();
    this.#journal?.append(job, subject, outcome);
    return outcome;
  }

  #checkWanted(unwanted?: AbortSignal): void {
    this.#ended.throwIfAborted();
    unwanted?.throwIfAborted();
  }

  #count(stage: Stage, job: Job, reused: boolean): void {
    stage.count(job, reused);
    if (stage === this.#stage) this.#report();
  }

  #report(): void {
    if (!this.#ended.aborted) this.#onProgress?.(this.#stage.progress);
  }
}

function failure(name: string, cause: unknown): Error {
  const error = cause instanceof Error ? cause : new Error(String(cause));
  if (error.name === 'InputError') return new InputError(error.message, { cause });
  return new Error(`${printable(name[0].toUpperCase() + name.slice(1))} failed: ${error.message}`, { cause });
}

/** Opens the journal and the runner, and closes them however the study ends. An abort rejects with its reason. */
export async function withScheduler<Result>(
  options: ExecutionOptions,
  study: (scheduler: JobScheduler) => Promise<Result>,
): Promise<Result> {
  const { signal } = options;
  signal?.throwIfAborted();
  const ended = new AbortController();
  const abort = () => ended.abort(signal?.reason);
  const aborted = new Promise<never>((_, reject) => {
    ended.signal.addEventListener('abort', () => reject(ended.signal.reason));
  });
  aborted.catch(() => {});
  signal?.addEventListener('abort', abort);

  let journal: Journal | undefined;
  let runner: Runner | undefined;
  try {
    if (options.journal !== undefined) journal = await Journal.open(options.journal, programVersion());
    if (journal?.note) options.onNote?.(journal.note);
    runner = await openRunner(options);
    return await Promise.race([aborted, study(new JobScheduler(runner, journal, ended.signal, options))]);
  } finally {
    ended.abort();
    signal?.removeEventListener('abort', abort);
    journal?.close();
    await runner?.close();
  }
}
