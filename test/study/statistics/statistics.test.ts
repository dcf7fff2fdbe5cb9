import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { withInterval } from '../../../src/study/comparison/phrases.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { breakEvens } from '../../../src/study/statistics/break-even.ts';
import { chance, cvar, estimate, estimateKnown, mean, percentile } from '../../../src/study/statistics/estimates.ts';
import { clearlyBehind } from '../../../src/study/statistics/judgement.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test('an interval is the mean ± t × the standard error', () => {
  const { mean, low, high } = estimate([1, 2, 3, 4, 5]);
  const margin = 2.776445 * Math.sqrt(2.5 / 5);
  expect(mean).toBe(3);
  expect(low).toBeCloseTo(3 - margin, 5);
  expect(high).toBeCloseTo(3 + margin, 5);
});

test('one run has no interval, equal runs have no spread, and nulls are left out', () => {
  expect(estimate([7])).toEqual({ mean: 7, low: null, high: null });
  expect(estimate([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, low: 0.1, high: 0.1 });
  expect(estimateKnown([null, 2, 4])?.mean).toBe(3);
  expect(estimateKnown([null])).toBeNull();
});

test('an interval is written with the digits that it needs', () => {
  expect(withInterval({ mean: 3.04e7, low: 2.7e7, high: 3.38e7 })).toBe('30.4M (95% interval 27.0M to 33.8M)');
  expect(withInterval({ mean: 2000, low: 1998, high: 2002 })).toBe('2.000K (95% interval 1.998K to 2.002K)');
  expect(withInterval({ mean: 0, low: -5, high: 5 })).toBe('0 (95% interval -5.00 to 5.00)');
});

test('the tail is the worst tenth, rounded up to whole runs', () => {
  expect([1, 10, 11, 30, 31].map((count) => cvar(upTo(count).reverse()))).toEqual([1, 1, 1.5, 2, 2.5]);
  expect(percentile(upTo(11).reverse(), 0.05)).toBe(1.5);
});

test('a chance has a Wilson interval', () => {
  expect(chance(8, 10)).toEqual({ mean: 0.8, low: expect.closeTo(0.4902, 4), high: expect.closeTo(0.9433, 4) });
  expect(chance(10, 10)).toEqual({ mean: 1, low: expect.closeTo(0.7225, 4), high: 1 });
});

test("a study's 95 % intervals cover a known mean at about that rate", async () => {
  // One period with stock to spare: profit is 10 × a demand whose mean is 100.
  const uncertainty = { demand: { noise: 0.15 } };
  const firm = await smallFirm(1, [{ stock: { finished: 10_000 } }], { uncertainty });
  const studies = 300;
  let covered = 0;
  for (const seed of upTo(studies)) {
    const { policies } = await simulate(firm, { policies: ['never'], replications: 5, seed, workers: 1 });
    const { low, high } = policies[0].profit;
    if (Number(low) <= 1000 && 1000 <= Number(high)) covered++;
  }
  // Three standard errors either way. A normal quantile in place of Student's would cover 88 %.
  expect(covered / studies).toBeGreaterThan(0.912);
  expect(covered / studies).toBeLessThan(0.988);
});

test('among seven equal policies, one is wrongly ruled out at most one time in twenty', () => {
  const random = seedrandom('equal policies');
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const wrongShare = (claims: number) =>
    mean(
      upTo(400).map(() => {
        const profits = upTo(7).map(() => upTo(10).map(normal));
        const [best] = profits.toSorted((a, b) => mean(b) - mean(a));
        return Number(profits.some((each) => clearlyBehind(each, best, claims)));
      }),
    );
  expect(wrongShare(21)).toBeLessThan(0.06);
  expect(wrongShare(1)).toBeGreaterThan(0.2);
});

test('break-even costs follow the leader, and pass over a policy that never leads', () => {
  const contenders = [
    { policy: 'never', grossProfit: 0, replans: 0 },
    { policy: 'poor', grossProfit: 10, replans: 2 },
    { policy: 'slow', grossProfit: 80, replans: 4 },
    { policy: 'fast', grossProfit: 100, replans: 14 },
    { policy: 'frantic', grossProfit: 90, replans: 30 },
  ].map((each) => ({ ...each, runs: [each] }));
  expect(breakEvens(contenders)).toEqual([
    { faster: 'fast', slower: 'slow', replanCost: 2, low: null, high: null },
    { faster: 'slow', slower: 'never', replanCost: 20, low: null, high: null },
  ]);
});
