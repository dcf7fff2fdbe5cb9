import { expect, test } from 'vitest';
import type { CustomPolicy } from '../../../src/simulation/policy/policy.ts';
import { ladder, lineupOf } from '../../../src/study/policies/defaults.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { studyFirm, studyOf } from '../../helpers/study-firm.ts';

const quick = { replications: 2, lossReplications: 0, workers: 1 };

test.each([
  ['week', 104, 'never every:quarter every:month every:week'],
  ['week', 20, 'never every:month every:week'],
  ['month', 24, 'never every:quarter every:month'],
  ['quarter', 12, 'never every:quarter'],
] as const)('by the %s over %i periods, the ladder is %s', (period, periods, expected) => {
  expect(ladder({ periods, calendar: { start: '2027-01-04', period } }).join(' ')).toBe(expected);
});

test('the default study has each interval plain and at its best, and all that the levers need', async () => {
  const firm = await studyFirm({ calendar: { start: '2027-01-01', period: 'month' }, replanCost: 1e4 });
  const { policies, levers, leftOut, allocation } = await simulate(firm, quick);
  expect(policies.map(({ policy }) => policy)).toEqual([
    ...['never', 'every:quarter', 'every:month', 'event', 'never,dispatch=pull', 'never,dispatch=pull,hedge=auto'],
    ...['every:quarter,dispatch=pull,hedge=auto', 'every:month,hedge=auto', 'event,dispatch=pull,hedge=auto'],
  ]);
  expect(Object.values(levers)).not.toContain(null);
  expect([leftOut, allocation, policies[1].interval]).toEqual([[], null, 3]);
});

test('the best hedged policy is run without its hedge too, on the same futures', async () => {
  const firm = await studyFirm();
  const lineup = lineupOf({ policies: ['every:3,dispatch=pull,safety=0.2'] }, firm);
  const { policies, leverContrasts } = await studyOf(firm, lineup, { ...quick, testsHedge: true });
  expect(policies.map(({ policy, replications }) => [policy, replications])[1]).toEqual(['every:3,dispatch=pull', 2]);
  expect(leverContrasts.hedging?.reference).toBe('every:3,dispatch=pull');
});

test('a baseline is run once: as one of the policies if it names one, and else after them', () => {
  const mine = { name: 'mine', shouldReplan: () => false };
  const names = (baseline: string | CustomPolicy) => {
    const lineup = lineupOf({ policies: ['never', mine], baseline }, { periods: 12 });
    return `${lineup.policies.map(({ name }) => name)} against ${lineup.baseline?.name}`;
  };
  expect(['never', 'mine', mine, 'every:3'].map(names)).toEqual([
    'never,mine against never',
    'never,mine against mine',
    'never,mine against mine',
    'never,mine,every:3 against every:3',
  ]);
  expect(() => names({ ...mine })).toThrow(/already named "mine"/);
  expect(() => names('every:month')).toThrow(/needs a scenario with a calendar/);
});
