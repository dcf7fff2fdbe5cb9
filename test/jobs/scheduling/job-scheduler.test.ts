import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Job } from '../../../src/jobs/job.ts';
import { JobScheduler } from '../../../src/jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../../src/jobs/subject.ts';
import { counting } from '../../../src/study/runs/setup.ts';

import { studyFirm } from '../../helpers/study-firm.ts';

test('jobs are fed in a bounded window and come back in order, and leaving the loop starts no more', async () => {
  const subject = subjectOf({ scenario: await studyFirm() });
  const counts = { made: 0, started: 0, running: 0, mostRunning: 0 };
  const run = async (job: Job) => {
    const bound = job.kind === 'hindsight' ? job.replication : 0;
    counts.started++;
    counts.mostRunning = Math.max(counts.mostRunning, ++counts.running);
    await setTimeout(bound % 4);
    counts.running--;
    return { bound };
  };
  const scheduler = new JobScheduler(
    { slots: 3, run, close: async () => {} },
    undefined,
    new AbortController().signal,
    {},
  );
  const outcomes = scheduler.inOrder(counting(1, 1e9), (replication, unwanted) => {
    counts.made++;
    return scheduler.run({ kind: 'hindsight', seed: 1, replication }, subject, unwanted);
  });

  const bounds: number[] = [];
  for await (const { bound } of outcomes) if (bounds.push(bound) === 50) break;
  const startedAtBreak = counts.started;
  await setTimeout(30);

  expect(bounds).toEqual([...counting(1, 50)]);
  expect(counts).toMatchObject({ mostRunning: 3, running: 0, started: startedAtBreak });
  expect(counts.made).toBeLessThan(100);
});

test('on a large cluster the window stays full, with little waiting behind it', async () => {
  const slots = 2000;
  const runner = { slots, run: async () => ({ bound: 0 }), close: async () => {} };
  let made = 0;
  const scheduler = new JobScheduler(runner, undefined, new AbortController().signal, {});
  await scheduler.inOrder(counting(1, 1e9), async () => made++).next();
  expect(made).toBeGreaterThan(slots);
  expect(made).toBeLessThan(2 * slots);
});
