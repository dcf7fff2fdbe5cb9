import { expect, test } from 'vitest';
import { simulate, tune } from '../../../src/index.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const firm = await studyFirm();
const options = { replications: 10, workers: 1 };
const { best, search, confirmation, summary } = await tune(firm, { ...options, policies: ['every:5'] });

test('the search finds a hedge that pays, and drops clear losers early', () => {
  const runsOf = (name: string) => search.candidates.find(({ policy }) => policy === name)?.replications;
  expect(best).toMatch(/safety|buffer/);
  expect(search.candidates[0].policy).toBe(best);
  expect(runsOf('never')).toBeLessThan(10);
  expect(runsOf('every:5')).toBeGreaterThan(0);
  expect(search.runs).toBeLessThan(0.8 * search.candidates.length * 10);
});

test('the confirmation is a study on other futures, which `simulate` can repeat', async () => {
  const policies = confirmation.policies.map(({ policy }) => policy);
  expect(policies).toEqual([best, 'every:5', 'every:1', 'event', 'never']);
  expect(confirmation.seed).not.toBe(search.seed);
  expect(await simulate(firm, { ...options, policies, seed: confirmation.seed })).toEqual(confirmation);
  expect(summary).toContain(`“${best}” did best`);
});

test('where replans cost more than they gain, the winner makes none', async () => {
  const result = await tune({ ...firm, replanCost: 1e5 }, { replications: 2, workers: 1 });
  expect(result.confirmation.policies[0].measures.replans?.mean).toBe(0);
});
