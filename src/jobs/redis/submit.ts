import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import type { Job, JobOutcome } from '../job.ts';
import type { Runner } from '../runner.ts';
import type { Subject } from '../subject.ts';
import { parseRedisAddress, type RedisAddress } from './address.ts';
import { connect, evictionWarning, explain, hangUp } from './connection.ts';
import { Outbox, type PendingJob } from './outbox.ts';
import { Packer } from './packer.ts';
import { answerSchema, BEAT_MS, type JobReply, parseJson, studyKeys } from './protocol.ts';
import { Roster } from './roster.ts';
import { Watch } from './watch.ts';

/** For each thread a worker holds one parcel, and the next waits in Redis. */
const PARCELS_PER_THREAD = 2;
/** So that a worker who has just come finds work, and a parcel can wait to be filled. */
const SPARE_JOBS = 16;
/** A failure may be one machine's. A third is the job's own. */
const TRIES = 3;
const BLOCK_SECONDS = 5;

const TAKE_ALL = `local all = redis.call('LRANGE', KEYS[1], 0, -1) redis.call('DEL', KEYS[1]) return all`;

/** Runs jobs on the workers that are connected to a Redis server. It rejects if there is no such server. */
export async function redisRunner(url: string, onNote?: (note: string) => void): Promise<Runner> {
  const address = parseRedisAddress(url);
  const redis = await connect(address);
  const listener = await connect(address).catch((error) => {
    redis.disconnect();
    throw error;
  });
  const warning = await evictionWarning(redis, address);
  if (warning) onNote?.(warning);
  const runner = new RedisRunner(address, redis, listener, onNote);
  await runner.countWorkers();
  return runner;
}

class RedisRunner implements Runner {
  readonly #address: RedisAddress;
  readonly #redis: Redis;
  /** A second connection, because waiting for answers blocks it. */
  readonly #listener: Redis;
  readonly #roster: Roster;
  readonly #outbox: Outbox;
  readonly #watch: Watch;
  readonly #packer = new Packer<PendingJob>();
  readonly #timer: NodeJS.Timeout;
  /** How to fail each job that has no reply yet. */
  readonly #awaited = new Set<(error: Error) => void>();
  #feeding: Promise<void> | null = null;
  #due = { check: true, send: false };
  #failure: Error | null = null;
  #closed = false;

  constructor(address: RedisAddress, redis: Redis, listener: Redis, onNote?: (note: string) => void) {
    this.#address = address;
    this.#redis = redis;
    this.#listener = listener;
    this.#roster = new Roster(redis, 'study');
    this.#outbox = new Outbox(redis, this.#roster.id);
    this.#watch = new Watch(address.label, onNote);
    this.#timer = setInterval(() => this.#beat(), BEAT_MS);
    this.#feed();
    void this.#listen();
  }

  get slots(): number {
    return PARCELS_PER_THREAD * this.#watch.threads * this.#packer.size + SPARE_JOBS;
  }

  /** So that the first window is already as wide as the workers can take. */
  async countWorkers(): Promise<void> {
    await Promise.race([this.#feeding, sleep(BEAT_MS, undefined, { ref: false })]);
  }

  async run(job: Job, subject: Subject): Promise<JobOutcome> {
    for (let tries = 1; ; tries++) {
      let reply = await this.#ask(job, subject, (waiting) => this.#packer.add(waiting));
      while ('returned' in reply) reply = await this.#ask(job, subject, (waiting) => this.#outbox.add([waiting]));
      if ('outcome' in reply) {
        this.#packer.timed(reply.milliseconds);
        return reply.outcome;
      }
      const { kind } = reply.failure;
      const message = reply.failure.message.split('\n').map(printable).join('\n');
      if (kind === 'input') throw new InputError(message);
      if (kind === 'fatal') throw new Error(message);
      if (tries === TRIES) throw new Error(`${message} (tried ${TRIES} times)`);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#listener.disconnect();
    await hangUp(this.#redis, async () => {
      await this.#feeding;
      await Promise.all([this.#roster.signOut(), this.#outbox.withdraw()]);
    });
  }

  #ask(job: Job, subject: Subject, place: (waiting: PendingJob) => void): Promise<JobReply> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#awaited.add(reject);
      const hear = (reply: JobReply) => {
        this.#awaited.delete(reject);
        resolve(reply);
      };
      place({ job, subject, hear });
      this.#feed();
    });
  }

  #beat(): void {
    this.#failure ??= this.#watch.beat();
    if (this.#failure) for (const reject of this.#awaited) reject(this.#failure);
    this.#due.check = true;
    this.#feed();
  }

  /** One conversation with Redis at a time, so that nothing piles up during an outage. */
  #feed(): void {
    this.#due.send = true;
    this.#feeding ??= this.#doWhatIsDue();
  }

  async #doWhatIsDue(): Promise<void> {
    // Jobs that are asked for in one turn of the event loop go in one batch.
    await new Promise(setImmediate);
    try {
      while (this.#due.send && !this.#closed) {
        const { check } = this.#due;
        this.#due = { check: false, send: false };
        if (check) this.#watch.checked(await this.#outbox.check(this.#watch.threads > 0));
        this.#pack();
        await this.#outbox.send();
        if (check) this.#watch.saw(await this.#roster.signIn());
      }
    } catch (error) {
      this.#watch.refused(explain(error, this.#address));
    }
    this.#feeding = null;
  }

  #pack(): void {
    const parcelsWanted = PARCELS_PER_THREAD * Math.max(1, this.#watch.threads);
    for (const pending of this.#packer.pack({ ...this.#outbox.held, parcelsWanted })) this.#outbox.add(pending);
  }

  async #listen(): Promise<void> {
    const { answers } = studyKeys(this.#roster.id);
    while (!this.#closed) {
      try {
        const [first, others] = await Promise.all([
          this.#listener.blpop(answers, BLOCK_SECONDS),
          this.#listener.eval(TAKE_ALL, 1, answers) as Promise<string[]>,
        ]);
        if (first) this.#receive(first[1]);
        for (const text of others) this.#receive(text);
      } catch (error) {
        this.#watch.refused(explain(error, this.#address));
        await sleep(BEAT_MS, undefined, { ref: false });
      }
    }
  }

  #receive(text: string): void {
    const answer = parseJson(answerSchema, text);
    if (!answer) return;
    this.#outbox.deliver(answer);
    // There may now be room for the jobs that wait for a full parcel.
    this.#feed();
  }
}
