import { expect, test } from 'vitest';
import type { StudyProgress } from '../../../src/jobs/options.ts';
import { replansOf } from '../../../src/study/comparison/verdict.ts';
import { lineupOf } from '../../../src/study/policies/defaults.ts';
import { futureWork, hindsightWork, runWork } from '../../../src/study/runs/work.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { studyFirm, studyOf } from '../../helpers/study-firm.ts';

// Each replan costs so much that a policy is behind by more, the more often it replans.
const firm = await studyFirm({ replanCost: 2000 });
const names = ['never', 'every:6', 'every:4', 'every:2'];
const lineup = lineupOf({ policies: names, baseline: 'every:6' }, firm);
const budget = 10 * futureWork(firm, lineup.policies);
const extent = { budget, lossReplications: 0, workers: 1 };
const progress: StudyProgress[] = [];
const rationed = await studyOf(firm, lineup, { ...extent, onProgress: (each) => progress.push(each) });

test('a large firm spends its runs on the policies that the answer hangs on, within its budget', () => {
  const { policies, allocation, replications } = rationed;
  expect(allocation).toEqual({ wanted: 30, stopped: ['every:4', 'every:2'] });
  expect(policies.map((each) => each.replications)).toEqual([replications, replications, 6, 6]);
  expect(replications).toBeGreaterThan(10);
  const spent = lineup.policies.map(
    (policy, index) => policies[index].replications * runWork(firm, policy, replansOf(policies[index])),
  );
  expect(spent.reduce((sum, work) => sum + work, replications * hindsightWork(firm))).toBeLessThanOrEqual(budget);
});

test('no policy is stopped that the verdict would then call tied', async () => {
  const noisy = await studyFirm();
  const all = lineupOf({}, noisy);
  const result = await studyOf(noisy, all, { ...extent, budget: 7 * futureWork(noisy, all.policies) });
  for (const { allocation, verdict } of [result, rationed]) {
    expect(allocation?.stopped.filter((name) => verdict.tied.includes(name))).toEqual([]);
  }
});

test('its progress ends at its total', () => {
  const last = progress.findLast(({ stage }) => stage === 'Comparing policies');
  const runs = rationed.policies.reduce((sum, { replications }) => sum + replications, rationed.replications);
  expect(last).toMatchObject({ done: runs, total: runs });
});

test('it is the same on any number of workers', async () => {
  expect(await studyOf(firm, lineup, { ...extent, workers: 2 })).toEqual(rationed);
});

test('with `replications`, every policy runs on every future, and those runs are the same', async () => {
  const { policies, allocation } = await studyOf(firm, lineup, { ...extent, replications: 7 });
  expect([allocation, ...policies.map(({ runs }) => runs.length)]).toEqual([null, 7, 7, 7, 7]);
  expect(policies[3].runs.slice(0, 6)).toEqual(rationed.policies[3].runs);
});

test('a small firm gets all 30 futures', async () => {
  const { replications, allocation } = await simulate(firm, { policies: ['never'], lossReplications: 0, workers: 1 });
  expect([replications, allocation]).toEqual([30, null]);
});
