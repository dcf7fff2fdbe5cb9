import type { TestContext } from 'vitest';
import { generateScenario } from '../../src/input/scenario/generate.ts';
import type { Job } from '../../src/jobs/job.ts';
import { LARGEST_PARCEL, queueName } from '../../src/jobs/redis/protocol.ts';
import { redisRunner } from '../../src/jobs/redis/submit.ts';
import { startWorker } from '../../src/jobs/redis/worker.ts';
import type { SubjectData } from '../../src/jobs/subject.ts';
import { subjectOf } from '../../src/jobs/subject.ts';
import { until } from './cluster.ts';

export const firm = generateScenario({ timing: 'sync', capacity: 0.8, teams: 2, cycles: 1, seed: 1, divisions: 1 });
export const subjectWith = (cash: number) => subjectOf({ scenario: { ...firm, cash } });
export const subject = subjectWith(1000);
export const jobNumber = (replication: number): Job => ({ kind: 'hindsight', seed: 1, replication });
export const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
export const outcomeOf = (replication: number, cash = 1000) => ({ bound: cash + replication / 7 });
export const queueKey = (name: string) => `rollover:${queueName()}:${name}`;

/** A worker whose jobs take as long as `during` does. Their outcome tells which job and scenario it was given. */
export async function worker(test: TestContext, url: string, during: (replication: number) => unknown = () => {}) {
  const computed: number[] = [];
  const notes: string[] = [];
  const run = async (job: Job, { data }: { data: SubjectData }) => {
    const { replication } = job as { replication: number };
    computed.push(replication);
    await during(replication);
    return outcomeOf(replication, data.scenario.cash);
  };
  const started = await startWorker(url, { runner: { run }, threads: 2, onNote: (note) => notes.push(note) });
  test.onTestFinished(() => started.stop());
  return { computed, notes, stop: () => started.stop() };
}

export async function study(test: TestContext, url: string) {
  const notes: string[] = [];
  const runner = await redisRunner(url, (note) => notes.push(note));
  test.onTestFinished(() => runner.close());
  const runAll = (count: number, on = subject) => Promise.all(numbers(count).map((n) => runner.run(jobNumber(n), on)));
  return { runner, runAll, notes, said: (pattern: RegExp) => until(() => notes.some((note) => pattern.test(note))) };
}

/** A study that has seen a worker of two threads and learnt that its jobs are short. They are numbered from 100. */
export async function studyOfShortJobs(test: TestContext, url: string) {
  const started = await study(test, url);
  for (let n = 100; started.runner.slots < 2 * 2 * LARGEST_PARCEL + 16; n++) {
    await started.runner.run(jobNumber(n), subject);
  }
  return started;
}

/** Holds jobs until it is opened. */
export function gate(test: TestContext) {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  test.signal.addEventListener('abort', open);
  return { open, pass: () => opened };
}
