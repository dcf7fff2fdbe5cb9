import { availableParallelism } from 'node:os';
import type { ExecutionOptions } from '../options.ts';
import type { Runner } from '../runner.ts';

/** All cores, unless the user says otherwise. */
export const workerCount = ({ workers }: Pick<ExecutionOptions, 'workers'>): number =>
  workers ?? availableParallelism();

/** The runner that the options ask for. The code of the others is not loaded. */
export async function openRunner(options: ExecutionOptions): Promise<Runner> {
  const { redis, onNote } = options;
  if (redis !== undefined) return (await import('../redis/submit.ts')).redisRunner(redis, onNote);
  const workers = workerCount(options);
  if (workers === 1) return (await import('../threads/in-thread.ts')).inThreadRunner();
  return (await import('../threads/pool.ts')).threadRunner(workers);
}
