import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { printable } from '../../../format.ts';
import { InputError } from '../../../input-error.ts';
import type { Job, Outcome } from '../../jobs.ts';
import type { Subject } from '../../subject.ts';
import type { Runner } from '../runner.ts';
import { parseRedisAddress, type RedisAddress } from './address.ts';
import { connect, explain, hangUp } from './connection.ts';
import { Outbox } from './outbox.ts';
import { Pace } from './pace.ts';
import { type Answer, answerSchema, BEAT_MS, parseJson, studyKeys } from './protocol.ts';
import { Roster } from './roster.ts';
import { Watch } from './watch.ts';

/** One job runs on each thread while the next one waits for it. */
const JOBS_PER_THREAD = 2;
/** So that a worker who has just come finds work, and very short jobs travel in batches. */
const SPARE_JOBS = 16;
/** While the workers have plenty, jobs wait to go this many at a time: waking Redis costs more than a job does. */
const BATCH = 8;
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
  readonly #pace = new Pace();
  readonly #timer: NodeJS.Timeout;
  readonly #awaited = new Map<string, { resolve(answer: Answer): void; reject(error: Error): void }>();
  #feeding: Promise<void> | null = null;
  #due = { check: true, send: false };
  #heldBack = 0;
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
    return JOBS_PER_THREAD * this.#watch.threads + SPARE_JOBS;
  }

  /** So that the first window is already as wide as the workers can take. */
  async countWorkers(): Promise<void> {
    await Promise.race([this.#feeding, sleep(BEAT_MS, undefined, { ref: false })]);
  }

  async run(job: Job, subject: Subject): Promise<Outcome> {
    for (let tries = 1; ; tries++) {
      const answer = await this.#ask(job, subject);
      if ('outcome' in answer) return answer.outcome;
      const { kind } = answer.failure;
      const message = answer.failure.message.split('\n').map(printable).join('\n');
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

  #ask(job: Job, subject: Subject): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#awaited.set(this.#outbox.add(job, subject), { resolve, reject });
      this.#heldBack++;
      this.#feedIfLow();
    });
  }

  #beat(): void {
    this.#pace.beat();
    this.#failure ??= this.#watch.beat();
    if (this.#failure) for (const { reject } of this.#awaited.values()) reject(this.#failure);
    this.#due.check = true;
    this.#feed();
  }

  #feedIfLow(): void {
    if (this.#heldBack > 0 && this.#awaited.size - this.#heldBack <= this.slots - BATCH) this.#feed();
  }

  /** One conversation with Redis at a time, so that nothing piles up during an outage. */
  #feed(): void {
    this.#heldBack = 0;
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
        if (check) await this.#outbox.check();
        await this.#outbox.send();
        if (check) this.#watch.saw(await this.#roster.signIn());
      }
    } catch (error) {
      this.#watch.refused(explain(error, this.#address));
    }
    this.#feeding = null;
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
        const workersHavePlenty = this.#awaited.size >= this.slots - BATCH;
        if (workersHavePlenty && this.#pace.wait > 0) await sleep(this.#pace.wait);
      } catch (error) {
        this.#watch.refused(explain(error, this.#address));
        await sleep(BEAT_MS, undefined, { ref: false });
      }
    }
  }

  /** The first answer to a job counts, and any other is dropped. */
  #receive(text: string): void {
    const answer = parseJson(answerSchema, text);
    if (!answer) return;
    this.#pace.answered();
    this.#outbox.answered(answer.id);
    this.#awaited.get(answer.id)?.resolve(answer);
    this.#awaited.delete(answer.id);
    this.#feedIfLow();
  }
}
