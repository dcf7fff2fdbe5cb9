import { Redis } from 'ioredis';
import { printable } from '../../support/format.ts';
import type { RedisAddress } from './address.ts';

/** Ample for a handshake across the world, and short enough to wait for. */
const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
/** Several times the longest blocking command: a socket that is silent for this long is dead, though not closed. */
const DEAD_SOCKET_MS = 30_000;
const LAST_WORDS_MS = 2000;

/** The first attempt fails at once, with the cause. After it, commands wait through an outage and then go on. */
export async function connect(address: RedisAddress): Promise<Redis> {
  const redis = new Redis({
    ...address.options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    socketTimeout: DEAD_SOCKET_MS,
    disconnectTimeout: 100,
    maintNotifications: 'disabled',
  });
  // The listener stays: ioredis prints errors that nobody hears.
  const failure = new Promise<never>((_, reject) => redis.on('error', reject));
  try {
    await within(CONNECT_MS, Promise.race([failure, redis.connect()]));
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new Error(`Cannot connect to Redis at ${address.label}: ${explain(error, address)}`);
  }
}

export const NO_EVICTION = 'BullMQ needs maxmemory-policy noeviction.';

/** A warning if the server is set to drop keys when it is full. Not every server lets us ask. */
export async function evictionWarning(redis: Redis, { label }: RedisAddress): Promise<string | null> {
  const memory = await within(CONNECT_MS, redis.info('memory')).catch(() => '');
  const policy = /^maxmemory_policy:([\w-]+)/m.exec(memory)?.[1] ?? 'noeviction';
  if (policy === 'noeviction') return null;
  return `Redis at ${label} evicts keys when it is full (${policy}), and jobs must then be sent again. ${NO_EVICTION}`;
}

/** Tidies up if Redis is there to hear it, and hangs up either way. What is not tidied expires. */
export async function hangUp(redis: Redis, tidy: () => Promise<unknown>): Promise<void> {
  if (redis.status === 'ready') await within(LAST_WORDS_MS, tidy()).catch(() => undefined);
  redis.disconnect();
}

async function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${milliseconds / 1000} s`)), milliseconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'nothing listens there. Is the server running?'],
  [/ENOTFOUND|EAI_AGAIN/, 'no host has that name'],
  [/NOAUTH/, 'it needs a password. Put it in the URL or in ROLLOVER_REDIS_PASSWORD.'],
  [/WRONGPASS|invalid password/, 'authentication failed, as the user or the password is wrong'],
  [/SELF_SIGNED|UNABLE_TO_VERIFY|UNABLE_TO_GET_ISSUER/, 'its certificate is not trusted. See NODE_EXTRA_CA_CERTS.'],
  [/ECONNRESET|EPIPE|Connection is closed/, 'it closed the connection. A server with TLS needs rediss://.'],
];

/** An error of Redis or the network in plain words. Only text leaves here: the error itself holds the command sent. */
export function explain(error: unknown, { options: { password } }: RedisAddress): string {
  const { code = '', message = '' } = error as NodeJS.ErrnoException;
  const advice = ADVICE.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
  // A server that does not know a command repeats its arguments.
  return advice ?? printable((password ? message.replaceAll(password, '***') : message) || code);
}
