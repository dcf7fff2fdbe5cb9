import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Job } from '../job.ts';
import { SUBJECTS_KEPT, type Subject } from '../subject.ts';
import {
  dropIdleQueue,
  findParcels,
  type JobReply,
  type Parcel,
  type ParcelAnswer,
  queueName,
  queueOptions,
  STUDY_LEASE_MS,
  studyKeys,
} from './protocol.ts';

/** Nothing reads BullMQ's stream of events, which by default keeps 10,000. */
const EVENTS_KEPT = 10;

/** Twice as long as an idle worker waits before it looks at the queue unasked. */
const IDLE_CHECKS = 10;

/** What a check has found. */
export interface QueueCheck {
  /** The jobs that Redis has lost. They are sent again. */
  readonly lost: number;
  /** For some time there have been jobs and workers, but no work and no answer. Those jobs are sent again too. */
  readonly stalled: boolean;
}

/** A job, and who waits for it. */
export interface PendingJob {
  readonly job: Job;
  readonly subject: Subject;
  hear(reply: JobReply): void;
}

interface PendingParcel {
  readonly pending: readonly PendingJob[];
  /** `missing`: at the last check Redis did not have it, which may only mean that its answer is on the way. */
  state: 'unsent' | 'sent' | 'missing';
}

/**
 * A study's unanswered parcels. This copy is the true one, and whatever Redis loses of it is sent again. So Redis needs
 * no persistence, and may be restarted empty or from an old snapshot.
 */
export class Outbox {
  readonly #redis: Redis;
  readonly #study: string;
  readonly #subjectsKey: string;
  readonly #queue: Queue<Parcel>;
  readonly #entries = new Map<string, PendingParcel>();
  /** The hashes of the subjects in Redis, oldest first. */
  #stored = new Set<string>();
  #count = 0;
  #idleChecks = 0;

  constructor(redis: Redis, study: string) {
    this.#redis = redis;
    this.#study = study;
    this.#subjectsKey = studyKeys(study).subjects;
    this.#queue = new Queue<Parcel>(queueName(), {
      ...queueOptions(redis),
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: EVENTS_KEPT } },
      skipMetasUpdate: true,
    });
    // These are the connection's errors over again. An outage shows in the beats.
    this.#queue.on('error', () => undefined);
  }

  get held(): { jobs: number; parcels: number } {
    const jobs = [...this.#entries.values()].reduce((sum, { pending }) => sum + pending.length, 0);
    return { jobs, parcels: this.#entries.size };
  }

  /** The orders travel as one parcel. */
  add(pending: readonly PendingJob[]): void {
    this.#entries.set(`${this.#study}-${++this.#count}`, { pending, state: 'unsent' });
  }

  /** The first whole answer to a parcel counts, and any other is dropped. */
  deliver({ id, replies }: ParcelAnswer): void {
    const pending = this.#entries.get(id)?.pending;
    if (pending?.length !== replies.length) return;
    this.#entries.delete(id);
    this.#idleChecks = 0;
    for (const [index, waiting] of pending.entries()) waiting.hear(replies[index]);
  }

  /** Sends the parcels that Redis does not have yet, each after its subjects. */
  async send(): Promise<void> {
    const unsent = [...this.#entries].filter(([, { state }]) => state === 'unsent');
    if (unsent.length === 0) return;
    for (const subject of subjectsOf(unsent).values()) await this.#store(subject);
    await this.#queue.addBulk(
      unsent.map(([jobId, { pending }]) => ({
        name: 'parcel',
        data: { study: this.#study, tickets: pending.map(({ job, subject }) => ({ subject: subject.hash, job })) },
        opts: { jobId },
      })),
    );
    for (const [, entry] of unsent) entry.state = 'sent';
  }

  /** Call it every beat. It renews the study's lease and finds what Redis has lost. */
  async check(hasWorkers: boolean): Promise<QueueCheck> {
    await this.#redis.hset(this.#queue.toKey('meta'), this.#queue.metaValues);
    await this.#checkSubjects();
    const sent = [...this.#entries].filter(([, { state }]) => state !== 'unsent');
    const { held, working } = await findParcels(
      this.#redis,
      this.#queue,
      sent.map(([id]) => id),
    );
    let lost = 0;
    for (const [index, [id, entry]] of sent.entries()) {
      entry.state = held[index] ? 'sent' : entry.state === 'missing' ? 'unsent' : 'missing';
      if (entry.state === 'unsent' && this.#entries.has(id)) lost += entry.pending.length;
    }

    this.#idleChecks = hasWorkers && sent.length > 0 && !working ? this.#idleChecks + 1 : 0;
    const stalled = this.#idleChecks >= IDLE_CHECKS;
    if (stalled && this.#idleChecks % IDLE_CHECKS === 0) await this.#recall(sent);
    return { lost, stalled };
  }

  /** Takes the study out of Redis. A parcel under way cannot be taken, and goes when its worker is done. */
  async withdraw(): Promise<void> {
    await this.#redis.del(...Object.values(studyKeys(this.#study)));
    await Promise.all([...this.#entries.keys()].map((id) => this.#queue.remove(id)));
    await dropIdleQueue(this.#redis, this.#queue);
  }

  /** BullMQ ignores a job whose id it still knows. */
  async #recall(entries: [string, PendingParcel][]): Promise<void> {
    await Promise.all(entries.map(([id]) => this.#queue.remove(id)));
    for (const [, entry] of entries) entry.state = 'unsent';
  }

  async #store({ hash, json }: Subject): Promise<void> {
    if (this.#stored.has(hash)) return;
    // Sent together, so that a kill between the two cannot leave the key for ever.
    await Promise.all([this.#redis.hset(this.#subjectsKey, hash, json), this.#renewLease()]);
    this.#stored.add(hash);
  }

  #renewLease(): Promise<number> {
    return this.#redis.pexpire(this.#subjectsKey, STUDY_LEASE_MS);
  }

  async #checkSubjects(): Promise<void> {
    await this.#renewLease();
    const present = new Set(await this.#redis.hkeys(this.#subjectsKey));
    const needed = subjectsOf([...this.#entries]);
    const recent = [...this.#stored].slice(-SUBJECTS_KEPT);
    this.#stored = new Set([...needed.keys(), ...recent].filter((hash) => present.has(hash)));
    for (const subject of needed.values()) await this.#store(subject);
    const spent = [...present].filter((hash) => !this.#stored.has(hash));
    if (spent.length > 0) await this.#redis.hdel(this.#subjectsKey, ...spent);
  }
}

const subjectsOf = (entries: [string, PendingParcel][]): Map<string, Subject> =>
  new Map(entries.flatMap(([, { pending }]) => pending.map(({ subject }) => [subject.hash, subject] as const)));
