import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Scenario, type SimulateOptions, simulate } from '../../src/index.ts';
import { Journal } from '../../src/jobs/journal.ts';
import { subjectOf } from '../../src/jobs/subject.ts';
import { scratchFolder } from '../helpers/cli.ts';
import { studyFirm } from '../helpers/study-firm.ts';

const firm = await studyFirm();
const quick = { policies: ['never', 'every:4'], replications: 3, lossReplications: 0, workers: 1 };
const fresh = await simulate(firm, quick);
const JOBS = 9;

/** The study, and how many jobs of its comparison came from the journal. */
async function resume(journal: string, options: SimulateOptions = {}, scenario: Scenario = firm) {
  let reused = 0;
  const result = await simulate(scenario, {
    ...quick,
    ...options,
    journal,
    onProgress: (progress) => {
      if (progress.stage === 'Comparing policies') reused = progress.reused;
    },
  });
  return { result, reused };
}

test('a second study takes every run from the journal, and a longer one those that it shares', async () => {
  const folder = scratchFolder();
  expect(await resume(folder)).toStrictEqual({ result: fresh, reused: 0 });
  expect(await resume(folder)).toStrictEqual({ result: fresh, reused: JOBS });
  expect((await resume(folder, { replications: 4, policies: ['every:4'] })).reused).toBe(6);
});

test('a changed scenario, seed or planner reuses nothing, and leaves the old runs alone', async () => {
  const folder = scratchFolder();
  await resume(folder);
  expect((await resume(folder, { seed: 2 })).reused).toBe(0);
  expect((await resume(folder, {}, { ...firm, cash: firm.cash + 1 })).reused).toBe(0);
  // The hindsight bounds do not depend on the policies' solver.
  expect((await resume(folder, { solver: 'glpk' })).reused).toBe(3);
  expect((await resume(folder)).reused).toBe(JOBS);
});

test('another program version reuses nothing', async () => {
  const [folder, subject] = [scratchFolder(), subjectOf({ scenario: firm })];
  const job = { kind: 'hindsight', seed: 1, replication: 1 } as const;
  const found = async (version: string) => {
    const journal = await Journal.open(folder, version);
    const outcome = journal.find(job, subject);
    journal.append(job, subject, { bound: 7 });
    journal.close();
    return outcome;
  };
  expect([await found('1+a'), await found('1+b'), await found('1+a')]).toEqual([undefined, undefined, { bound: 7 }]);
});

test.each<[string, (lines: string[]) => string, number]>([
  ['a torn last line', (lines) => `${lines.slice(0, 4).join('\n')}\n${lines[4].slice(0, 150)}`, 4],
  ['an edited number', (lines) => lines.join('\n').replace('"profit":', '"profit":1'), JOBS - 1],
  ['foreign lines', (lines) => ['\0\0\0', 'null', '{', '', ...lines].join('\n'), JOBS],
  ['Windows line ends', (lines) => lines.join('\r\n'), JOBS],
  ['no lines', () => '', 0],
])('a journal with %s gives the same numbers, and is whole afterwards', async (_, damage, reused) => {
  const folder = scratchFolder();
  const path = join(folder, 'journal.jsonl');
  await resume(folder);
  writeFileSync(path, damage(readFileSync(path, 'utf8').split('\n')));
  expect(await resume(folder)).toStrictEqual({ result: fresh, reused });
  expect((await resume(folder)).reused).toBe(JOBS);
});

test('lines are found wherever the reader cuts the file', async () => {
  const [folder, subject] = [scratchFolder(), subjectOf({ scenario: firm })];
  const jobs = Array.from({ length: 2000 }, (_, seed) => ({ kind: 'hindsight', seed, replication: 1 }) as const);
  appendFileSync(join(folder, 'journal.jsonl'), 'é'.repeat(100_000));
  const writer = await Journal.open(folder, '1');
  for (const job of jobs) writer.append(job, subject, { bound: job.seed });
  writer.close();
  const reader = await Journal.open(folder, '1');
  expect(jobs.map((job) => reader.find(job, subject))).toEqual(jobs.map(({ seed }) => ({ bound: seed })));
  reader.close();
});

test('precision stops at the same replication, however many the journal holds', async () => {
  const folder = scratchFolder();
  const options = { replications: 40, precision: 0.5 };
  await resume(folder, { replications: 14 });
  const { result } = await resume(folder, options);
  expect(result.replications).toBe(10);
  expect(result).toStrictEqual(await simulate(firm, { ...quick, ...options }));
});

test("a user's own policy is not journalled", async () => {
  const folder = scratchFolder();
  const replans = async (answer: boolean) => {
    const { result } = await resume(folder, { policies: [{ name: 'never', shouldReplan: () => answer }] });
    return result.policies[0].runs[0].replans;
  };
  await resume(folder);
  expect([await replans(true), await replans(false)]).toEqual([11, 0]);
});
