import { type TestContext, vi } from 'vitest';
import { RedisServer, type ServerOptions } from './redis.ts';
import { REDIS, systemProgram } from './system-package.ts';

export const redisProgram = await systemProgram(REDIS);
export const openssl = await systemProgram({ aptPackage: 'openssl', programs: ['openssl'] });

/** Tests of the queue mostly wait, so they run at once, each on its own server. This one goes when its test ends. */
export async function startRedis({ onTestFinished }: TestContext, options?: ServerOptions): Promise<RedisServer> {
  const server = new RedisServer(redisProgram as string, options);
  onTestFinished(() => server.remove());
  return server.start();
}

/** Waits for a condition, for as long as any test may take. */
export const until = (condition: () => unknown): Promise<unknown> =>
  vi.waitUntil(condition, { timeout: 600_000, interval: 25 });
