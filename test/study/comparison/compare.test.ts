import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import type { Contender } from '../../../src/study/comparison/compare.ts';
import { compare } from '../../../src/study/comparison/compare.ts';
import { leversOf } from '../../../src/study/comparison/levers.ts';
import { profitsOf } from '../../../src/study/runs/replicate.ts';
import { criticalValue, differences, estimate } from '../../../src/study/statistics/estimates.ts';
import { judge, judgeEstimate } from '../../../src/study/statistics/judgement.ts';
import { range } from '../../../src/support/collections.ts';
import { madeUpRuns } from '../../helpers/made-up-runs.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const scenario = await studyFirm({ currency: 'USD' });
const random = seedrandom('compare');
const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
/** What all policies share in a future. It dwarfs their differences. */
const luck = range(0, 20).map(() => 300 * normal());
const earning = (name: string, level: number, replans = 0, futures = luck.length) =>
  madeUpRuns(
    name,
    luck.slice(0, futures).map((shared) => level + shared + 10 * normal()),
    replans,
  );
const paired = (own: Contender, other: Contender) => estimate(differences(profitsOf(own), profitsOf(other)));

const all = [
  earning('never', 1000),
  earning('never, dispatch=pull', 1200),
  earning('never,hedge=1,dispatch=pull', 1250),
  earning('every:4', 1260, 2),
  earning('every:4,dispatch=pull', 1280, 2),
  earning('every:4,dispatch=pull,hedge=auto', 1400, 2),
  earning('every:1,hedge=auto', 1398, 11),
];
const [never, pulled, hedgedOnce, plain, unhedged, best] = all;
const compared = compare(all, { scenario, baseline: plain.policy });

describe('the levers', () => {
  test('are paired differences of the policies that they name, however those are spelt', () => {
    const top = all.find(({ policy }) => policy.name === compared.verdict.best) as Contender;
    expect(top).toBe(best);
    expect(compared.levers).toEqual({
      execution: paired(pulled, never),
      hedging: paired(best, unhedged),
      replanning: paired(best, hedgedOnce),
    });
    expect(compared.leverContrasts.hedging).toMatchObject({
      reference: 'every:4,dispatch=pull',
      judged: { clear: true },
    });
    expect(compared.verdict.text).toMatch(/Following demand .* gains .*Hedging gains .*Replanning.* gains [\d.]+ USD/);
  });

  test('have the interval that the same two policies have in the table', () => {
    const { mean, low, high } = compared.policies[2].judged.versusBest;
    expect(compared.leverContrasts.replanning?.judged).toMatchObject({
      mean: expect.closeTo(-mean),
      low: expect.closeTo(-Number(high)),
      high: expect.closeTo(-Number(low)),
    });
  });

  test('are null without a policy that they need, and the verdict says what is left out', () => {
    const { levers, leftOut, verdict } = compare([never, plain], { scenario });
    expect(levers).toEqual({ execution: null, hedging: null, replanning: paired(plain, never) });
    expect(leftOut).toEqual(['hedge', 'pull']);
    expect(verdict.text).toContain('No policy here plans for risk (hedge=auto) or follows demand');
    expect(compare([plain, best], { scenario }).levers.hedging).toBeNull();
    expect(compared.leftOut).toEqual([]);
  });

  test('do not take the luck of the best of many equal policies for a gain', () => {
    const names = ['never', ...range(1, 11).map((interval) => `every:${interval}`)];
    const studies = range(0, 200).map(() =>
      leversOf(
        names.map((name) => earning(name, 1000, 1, 10)),
        1,
      ),
    );
    const byPlainInterval = studies.filter(({ levers }) => Number(levers.replanning?.low) > 0).length;
    const claimed = studies.filter(({ leverContrasts }) => leverContrasts.replanning?.judged.clear).length;
    expect(claimed).toBeLessThanOrEqual(0.05 * studies.length);
    expect(byPlainInterval).toBeGreaterThan(2 * claimed);
  });
});

test('a policy is tied just when the interval that the verdict uses holds 0', () => {
  const rivals = compared.policies.filter(({ policy }) => policy !== compared.verdict.best);
  expect(rivals.map(({ judged }) => Number(judged.versusBest.high) >= 0)).toEqual(
    rivals.map((each) => each.tiedWithBest),
  );
  expect(compared.verdict.tied).toEqual(['every:1,hedge=auto']);
});

test('the answer is given against the baseline, and for each interval at its best', () => {
  expect(compared.policies.map(({ versusBaseline }) => versusBaseline)).toEqual(all.map((each) => paired(each, plain)));
  expect(compared.bestByTrigger.map(({ policy }) => policy)).toEqual(
    [hedgedOnce, best, all[6]].map((each) => each.policy.name),
  );
  expect(compared.policies[6].family).toBe('dispatch=pull,hedge=auto');
  expect(compared.verdict.text).toMatch(
    /today's practice, “every:4”, it gains .*the advice is to replan every 4 periods/,
  );
});

test('a policy that was stopped early is ranked by its paired difference, not by the luck of its few futures', () => {
  const leader = madeUpRuns('every:1', [900, 910, 905, 100, 110, 105], 11);
  const stopped = madeUpRuns('every:2', [890, 899, 896], 5);
  const { verdict, policies, allocation } = compare([stopped, leader], { scenario, wanted: 30 });
  expect([verdict.best, allocation]).toEqual(['every:1', { wanted: 30, stopped: ['every:2'] }]);
  expect(policies[0]).toMatchObject({ replications: 3, profit: { mean: 495 }, ledger: { revenue: 495 } });
  expect(verdict.text).toContain('used 6 futures instead of 30 and stopped 1 policy');
});

test('a break-even between tied policies has an interval that holds 0', () => {
  const pair = [madeUpRuns('every:1', [10, 32, 18, 44], 11), madeUpRuns('every:2', [14, 22, 24, 36], 5)];
  const [{ replanCost, low, high }] = compare(pair, { scenario }).breakEven;
  const gain = paired(pair[0], pair[1]);
  expect([replanCost, low, high]).toEqual(
    [gain.mean, gain.low, gain.high].map((value) => expect.closeTo(Number(value) / 6)),
  );
  expect(low).toBeLessThan(0);
});

test('a break-even does not rule out the present cost for a pair that the verdict calls tied', () => {
  const gaps = range(0, 20).map((future) => 10 + (future % 2 ? 17 : -17));
  const field = [
    madeUpRuns(
      'every:1',
      gaps.map((gap) => 1000 + gap),
      11,
    ),
    ...['never', 'every:2', 'every:3', 'every:4'].map((name, replans) =>
      madeUpRuns(
        name,
        gaps.map(() => 1000 - replans),
        replans,
      ),
    ),
  ];
  const { policies, breakEven } = compare(field, { scenario });
  expect([Number(policies[1].versusBest.high) < 0, policies[1].tiedWithBest]).toEqual([true, true]);
  expect(breakEven[0]).toMatchObject({ faster: 'every:1', slower: 'never' });
  expect(breakEven[0].low).toBeLessThan(0);
});

test('an open question is settled at the number of futures that is named, and no sooner', () => {
  // Any number of futures with a mean of 1 and a standard deviation of 5.
  const withFutures = (count: number) =>
    judgeEstimate({ mean: 1, low: null, high: 1 + (criticalValue(count) * 5) / Math.sqrt(count) }, count, 3);
  const needed = withFutures(10).replicationsToSettle as number;
  expect([needed - 1, needed].map((count) => withFutures(count).clear)).toEqual([false, true]);
  expect(judge([1, 2], [1, 2])).toMatchObject({ clear: false, replicationsToSettle: null });
});
