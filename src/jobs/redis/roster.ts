import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { z } from 'zod';
import { programVersion } from '../program-version.ts';
import { BEAT_MS, KEY_PREFIX, parseJson } from './protocol.ts';

/** All program versions share the rosters, so these fields and keys must stay as they are. */
const memberSchema = z.object({
  id: z.string(),
  version: z.string().regex(/^[\w.+-]{1,100}$/),
  threads: z.int().nonnegative(),
});
type Member = z.infer<typeof memberSchema>;

/** Peers have this program's version, and strangers another. */
export type Members = Record<'peers' | 'strangers', Member[]>;

const ROSTERS = { study: `${KEY_PREFIX}:studies`, worker: `${KEY_PREFIX}:workers` };

/** A member that misses this many beats is taken for gone, until its next one. */
const BEATS_MISSED = 5;

// The time is the server's, so the machines' clocks need not agree.
const SIGN_IN = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
  redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ARGV[2])
  return redis.call('ZRANGEBYSCORE', KEYS[2], now, '+inf')`;

/** How studies and workers see each other. */
export class Roster {
  readonly id = randomUUID();
  readonly #redis: Redis;
  readonly #own: string;
  readonly #other: string;
  readonly #entry: string;

  constructor(redis: Redis, role: keyof typeof ROSTERS, threads = 0) {
    this.#redis = redis;
    this.#own = ROSTERS[role];
    this.#other = ROSTERS[role === 'study' ? 'worker' : 'study'];
    this.#entry = JSON.stringify({ id: this.id, version: programVersion(), threads } satisfies Member);
  }

  /** Call it every beat. It gives a study the workers, and a worker the studies. */
  async signIn(): Promise<Members> {
    const entries = await this.#redis.eval(SIGN_IN, 2, this.#own, this.#other, this.#entry, BEATS_MISSED * BEAT_MS);
    const members = (entries as string[]).flatMap((entry) => parseJson(memberSchema, entry) ?? []);
    return {
      peers: members.filter(({ version }) => version === programVersion()),
      strangers: members.filter(({ version }) => version !== programVersion()),
    };
  }

  async signOut(): Promise<void> {
    await this.#redis.zrem(this.#own, this.#entry);
  }
}
