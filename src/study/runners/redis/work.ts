import { type Job as QueuedJob, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { formatCount, printable } from '../../../format.ts';
import type { Job, Outcome } from '../../jobs.ts';
import { programVersion } from '../../program-version.ts';
import { Slots } from '../../slots.ts';
import type { Subject } from '../../subject.ts';
import type { Runner } from '../runner.ts';
import { parseRedisAddress, type RedisAddress } from './address.ts';
import { connect, explain, hangUp } from './connection.ts';
import { Intake } from './intake.ts';
import {
  BEAT_MS,
  dropIdleQueue,
  type Failure,
  postAnswer,
  queueName,
  queueOptions,
  type Ticket,
  ticketSchema,
} from './protocol.ts';
import { Roster } from './roster.ts';

/** A killed worker's jobs wait about this long for another. It does not limit how long a job may compute. */
const LOCK_MS = 8000;
/** So a lock is lost only when several renewals in a row are missed. */
const RENEWALS_PER_LOCK = 4;
/** A job that has outlived this many workers is probably what killed them. */
const WORKERS_LOST = 4;
/** After so short a job each thread's next one is fetched ahead. A long one is left for whichever worker is free. */
const SHORT_JOB_MS = 250;

export interface WorkerSettings {
  /** Computes the jobs, and must do so outside this thread, which renews their locks. */
  readonly runner: Pick<Runner, 'run'>;
  /** How many jobs it computes at once. */
  readonly threads: number;
  readonly onNote: (note: string) => void;
}

/** Works on the queue's jobs until it is stopped, through any outage. It rejects if there is no server to begin with. */
export async function startWorker(url: string, settings: WorkerSettings): Promise<{ stop(): Promise<void> }> {
  const address = parseRedisAddress(url);
  const worker = new QueueWorker(address, await connect(address), settings);
  const threads = formatCount(settings.threads, 'thread');
  settings.onNote(`Worker of version ${programVersion()} is ready on Redis at ${address.label}, with ${threads}.`);
  return worker;
}

class QueueWorker {
  readonly #address: RedisAddress;
  readonly #redis: Redis;
  readonly #settings: WorkerSettings;
  readonly #roster: Roster;
  readonly #intake: Intake;
  readonly #threads: Slots;
  readonly #worker: Worker;
  readonly #timer: NodeJS.Timeout;
  #studiesSeen = new Set<string>();
  #beating = false;
  #lastNote = '';

  constructor(address: RedisAddress, redis: Redis, settings: WorkerSettings) {
    const { threads } = settings;
    this.#address = address;
    this.#redis = redis;
    this.#settings = settings;
    this.#roster = new Roster(redis, 'worker', threads);
    this.#intake = new Intake(redis);
    this.#threads = new Slots(() => threads);
    this.#worker = new Worker(queueName(), (queued) => this.#process(queued), {
      ...queueOptions(redis),
      concurrency: threads,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_MS / RENEWALS_PER_LOCK,
      stalledInterval: BEAT_MS,
      // BullMQ would fail such a job unseen, and the study would send it again for ever.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: BEAT_MS,
    });
    // Lost locks and lost jobs are the study's to mend, and an outage is told below.
    this.#worker.on('error', () => undefined);
    this.#worker.on('failed', (_, error) => this.#dropped(error));
    redis.on('reconnecting', () => this.#note(`Lost Redis at ${address.label}. Trying again.`));
    redis.on('ready', () => this.#note(`Redis at ${address.label} is back.`));
    this.#timer = setInterval(() => this.#beat(), BEAT_MS);
    void this.#beat();
  }

  /** Finishes the jobs under way, unless Redis is not there to take their answers. */
  async stop(): Promise<void> {
    // BullMQ would wait for Redis to come back.
    const lost = new Promise((resolve) => this.#redis.once('close', resolve));
    await Promise.race([this.#worker.close(this.#redis.status !== 'ready'), lost]);
    clearInterval(this.#timer);
    await hangUp(this.#redis, () => Promise.all([this.#roster.signOut(), dropIdleQueue(this.#redis, this.#worker)]));
  }

  async #process({ id = '', data, stalledCounter }: QueuedJob): Promise<void> {
    const ticket = ticketSchema.safeParse(data).data;
    if (!ticket) throw new Error('it is not from a study');
    const answer = await this.#compute(ticket, stalledCounter);
    if (!answer) return;
    if ('failure' in answer) this.#note(`A job failed: ${printable(answer.failure.message)}`);
    // Not awaited, so that the next job is fetched meanwhile. If the answer is lost, the study sends the job again.
    postAnswer(this.#redis, ticket.study, { id, ...answer }).catch((error) => this.#dropped(error));
  }

  async #compute(ticket: Ticket, workersLost: number): Promise<{ outcome: Outcome } | { failure: Failure } | null> {
    if (workersLost >= WORKERS_LOST) {
      return { failure: { kind: 'fatal', message: `${workersLost} workers in a row stopped while they ran it` } };
    }
    try {
      const task = await this.#intake.open(ticket);
      return task && { outcome: await this.#threads.use(() => this.#run(task.job, task.subject)) };
    } catch (error) {
      const { name, message } = error as Error;
      return { failure: { kind: name === 'InputError' ? 'input' : 'error', message } };
    }
  }

  async #run(job: Job, subject: Subject): Promise<Outcome> {
    const { runner, threads } = this.#settings;
    const began = performance.now();
    const outcome = await runner.run(job, subject);
    this.#worker.concurrency = performance.now() - began < SHORT_JOB_MS ? 2 * threads : threads;
    return outcome;
  }

  async #beat(): Promise<void> {
    this.#intake.forgetStudies();
    if (this.#beating) return;
    this.#beating = true;
    try {
      const { peers, strangers } = await this.#roster.signIn();
      for (const { id, version } of [...peers, ...strangers]) {
        if (!this.#studiesSeen.has(id)) this.#note(greet(id, version));
      }
      this.#studiesSeen = new Set([...peers, ...strangers].map(({ id }) => id));
    } catch (error) {
      if (this.#redis.status === 'ready') this.#note(`Redis refuses this worker: ${explain(error, this.#address)}`);
    }
    this.#beating = false;
  }

  #dropped(error: unknown): void {
    this.#note(`A job was dropped: ${explain(error, this.#address)}`);
  }

  #note(note: string): void {
    if (note !== this.#lastNote) this.#settings.onNote(note);
    this.#lastNote = note;
  }
}

function greet(study: string, version: string): string {
  const name = `study ${printable(study.slice(0, 8))}`;
  return version === programVersion()
    ? `Working on ${name}.`
    : `Declined ${name}: it needs version ${version}, and this worker has version ${programVersion()}.`;
}
