import { expect, test } from 'vitest';
import { simulate } from '../../../src/index.ts';
import { composeReport } from '../../../src/report/contents/compose.ts';
import { mean } from '../../../src/study/statistics/estimates.ts';
import { shareOfHindsight } from '../../../src/study/statistics/hindsight-share.ts';
import { formatPercent } from '../../../src/support/format.ts';
import { recordedCase } from '../../helpers/cases.ts';

const runsOf = (...pairs: [number, number][]) => pairs.map(([profit, hindsightBound]) => ({ profit, hindsightBound }));

test('the share is a ratio of means, in which a future with nothing to earn counts too', () => {
  const share = shareOfHindsight(runsOf([90, 100], [-10, 0], [40, 50]));
  expect(share?.mean).toBeCloseTo(0.8, 12);
  // The residuals are 10, −10 and 0, and t is 4.3027 with two degrees of freedom.
  expect(share?.high).toBeCloseTo(0.8 + (4.3027 * 10) / Math.sqrt(3) / 50, 4);
  expect(share?.low).toBeCloseTo(0.8 - (4.3027 * 10) / Math.sqrt(3) / 50, 4);
});

test('one run gives no interval, and a bound that is not positive no share', () => {
  expect(shareOfHindsight(runsOf([1, 4]))).toEqual({ mean: 0.25, low: null, high: null });
  expect(shareOfHindsight(runsOf([-5, -2], [1, 2]))).toBeNull();
});

test('a newsvendor who earns money has a positive share, also in the report on a result that says otherwise', async () => {
  const options = { policies: ['never'], replications: 200, lossReplications: 0, workers: 1 };
  const study = await simulate(await recordedCase('known', 'newsvendor'), options);
  const [{ profit, measures, runs }] = study.policies;
  const meanOfRatios = mean(runs.map((run) => run.profit / run.hindsightBound));
  const share = profit.mean / study.hindsightBound.mean;
  expect(meanOfRatios).toBeLessThan(0);
  expect(share).toBeGreaterThan(0);
  expect(measures.shareOfHindsight?.mean).toBeCloseTo(share, 12);

  measures.shareOfHindsight = { mean: meanOfRatios, low: null, high: null };
  const { keyFigures, tables } = composeReport(study);
  expect(keyFigures.find(({ label }) => label === 'Share of hindsight')?.value).toBe(formatPercent(share));
  const [row] = tables.find(({ name }) => name === 'policies')?.records() ?? [];
  expect(row.shareOfHindsight).toBeCloseTo(share, 12);
});
