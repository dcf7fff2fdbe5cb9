import { setImmediate } from 'node:timers/promises';
import { executeJob } from '../execute.ts';
import type { Runner } from '../runner.ts';

/** Works in the calling thread, and lets timers and signals through between jobs. */
export function inThreadRunner(): Runner {
  const closed = new AbortController();
  return {
    slots: 1,
    async run(job, subject) {
      await setImmediate(undefined, { signal: closed.signal });
      return executeJob(job, subject.data);
    },
    async close() {
      closed.abort();
    },
  };
}
