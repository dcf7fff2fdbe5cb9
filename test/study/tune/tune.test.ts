import { expect, test } from 'vitest';
import { simulate, tune } from '../../../src/index.ts';
import { parsePolicy } from '../../../src/simulation/policy/policy.ts';
import { searchSteps } from '../../../src/study/tune/search-space.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const firm = await studyFirm();
const options = { replications: 10, workers: 1 };
const { best, search, confirmation, summary, gains } = await tune(firm, { ...options, baseline: 'every:5' });

test('the search finds a hedge that pays, and drops clear losers early', () => {
  const runsOf = (name: string) => search.candidates.find(({ policy }) => policy === name)?.replications;
  expect(best).toMatch(/safety|buffer|hedge/);
  expect(search.candidates[0].policy).toBe(best);
  expect(runsOf('never')).toBeLessThan(10);
  expect(runsOf('every:5')).toBeGreaterThan(0);
  expect(search.runs).toBeLessThan(0.8 * search.candidates.length * 10);
});

test('the confirmation is a study on other futures, which `simulate` can repeat', async () => {
  const policies = confirmation.policies.map(({ policy }) => policy);
  expect(policies).toEqual([best, 'every:5', 'every:1', 'event', 'never']);
  expect(confirmation.seed).not.toBe(search.seed);
  expect(await simulate(firm, { ...options, policies, baseline: 'every:5', seed: confirmation.seed })).toEqual(
    confirmation,
  );
  expect(summary).toContain(`“${best}” did best`);
});

test('where replans cost more than they gain, the winner makes none', async () => {
  const result = await tune({ ...firm, replanCost: 1e5 }, { replications: 2, workers: 1 });
  expect(result.confirmation.policies[0].measures.replans?.mean).toBe(0);
});

test("the gain is given against today's practice", () => {
  const { mean } = confirmation.policies[0].versusBaseline ?? {};
  expect(gains).toMatchObject([{ policy: best, reference: 'every:5', judged: { mean } }]);
  expect(summary).toContain("Against today's practice, “every:5”, it gains");
});

test('the search tries dispatch rules, hedges and the dates of a calendar', async () => {
  const dated = await studyFirm({ periods: 24, calendar: { start: '2027-01-01', period: 'month' } });
  const tried = searchSteps(dated).flatMap((step) => step.fieldFor(parsePolicy('every:quarter', dated.calendar)));
  const wanted = ['every:year,dispatch=pull,hedge=auto', 'every:quarter,hedge=2', 'every:quarter,dispatch=pull'];
  expect(tried).toEqual(expect.arrayContaining([...wanted, 'every:month', 'every:quarter,safety=0.2']));
  for (const policy of tried) parsePolicy(policy, dated.calendar);
});
