/** A worker that computes each kind of job once and then repeats that outcome, so that only the queue takes time. */
import type { Job, JobOutcome } from '../src/jobs/job.ts';
import { startWorker } from '../src/jobs/redis/worker.ts';
import type { Subject } from '../src/jobs/subject.ts';
import { threadRunner } from '../src/jobs/threads/pool.ts';

/** It stands for a cluster of this many threads. */
const THREADS = 128;

const threads = threadRunner(1);
const outcomes = new Map<string, Promise<JobOutcome>>();

function run(job: Job, subject: Subject): Promise<JobOutcome> {
  const kind = JSON.stringify({ ...job, replication: 0 });
  const outcome = outcomes.get(kind) ?? threads.run(job, subject);
  outcomes.set(kind, outcome);
  return outcome;
}

await startWorker(process.argv[2], { runner: { run }, threads: THREADS, onNote: console.error });
