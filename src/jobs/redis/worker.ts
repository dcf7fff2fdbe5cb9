import { type Job as QueuedJob, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { formatCount, printable } from '../../support/format.ts';
import { programVersion } from '../program-version.ts';
import type { Runner } from '../runner.ts';
import { parseRedisAddress, type RedisAddress } from './address.ts';
import { connect, evictionWarning, explain, hangUp } from './connection.ts';
import { Intake } from './intake.ts';
import { ParcelRunner } from './parcel-runner.ts';
import { BEAT_MS, dropIdleQueue, parcelSchema, postAnswer, queueName, queueOptions } from './protocol.ts';
import { Roster } from './roster.ts';

/** A killed worker's jobs wait about this long for another. It does not limit how long a job may compute. */
const LOCK_MS = 8000;
/** So a lock is lost only when several renewals in a row are missed. */
const RENEWALS_PER_LOCK = 4;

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
  const redis = await connect(address);
  const warning = await evictionWarning(redis, address);
  if (warning) settings.onNote(warning);
  const worker = new QueueWorker(address, redis, settings);
  const threads = formatCount(settings.threads, 'thread');
  settings.onNote(`Worker of version ${programVersion()} is ready on Redis at ${address.label}, with ${threads}.`);
  return worker;
}

class QueueWorker {
  readonly #address: RedisAddress;
  readonly #redis: Redis;
  readonly #onNote: WorkerSettings['onNote'];
  readonly #roster: Roster;
  readonly #intake: Intake;
  readonly #parcelRunner: ParcelRunner;
  readonly #worker: Worker;
  readonly #timer: NodeJS.Timeout;
  #studiesSeen = new Set<string>();
  #beating = false;
  #lastNote = '';

  constructor(address: RedisAddress, redis: Redis, { runner, threads, onNote }: WorkerSettings) {
    this.#address = address;
    this.#redis = redis;
    this.#onNote = onNote;
    this.#roster = new Roster(redis, 'worker', threads);
    this.#intake = new Intake(redis);
    this.#parcelRunner = new ParcelRunner(this.#intake, runner, threads);
    this.#worker = new Worker(queueName(), (queued) => this.#process(queued), {
      ...queueOptions(redis),
      concurrency: threads,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_MS / RENEWALS_PER_LOCK,
      stalledInterval: BEAT_MS,
      // BullMQ would fail such a job unseen, and the study would send it again for ever.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: BEAT_MS,
      // A job whose key was evicted has lost its own wish to be removed.
      removeOnFail: { count: 0 },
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
    const parcel = parcelSchema.safeParse(data).data;
    if (!parcel) throw new Error('it is not from a study');
    const replies = await this.#parcelRunner.compute(parcel, stalledCounter);
    if (!replies) return;
    for (const reply of replies) {
      if ('failure' in reply) this.#note(`A job failed: ${printable(reply.failure.message)}`);
    }
    // Not awaited, so that the next parcel is fetched meanwhile. If the answer is lost, the study sends this one again.
    postAnswer(this.#redis, parcel.study, { id, replies }).catch((error) => this.#dropped(error));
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
    if (note !== this.#lastNote) this.#onNote(note);
    this.#lastNote = note;
  }
}

function greet(study: string, version: string): string {
  const name = `study ${printable(study.slice(0, 8))}`;
  return version === programVersion()
    ? `Working on ${name}.`
    : `Declined ${name}: it needs version ${version}, and this worker has version ${programVersion()}.`;
}
