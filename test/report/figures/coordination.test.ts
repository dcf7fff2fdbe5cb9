import { expect, test } from 'vitest';
import { plan } from '../../../src/planning/result/plan.ts';
import { convergenceFigure } from '../../../src/report/figures/coordination.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

async function chartOf(profit: number, rounds: [bound: number, residual: number][]) {
  const scenario = await studyFirm();
  const iterations = rounds.map(([bound, residual]) => ({ bound, residual }));
  const { chart } = convergenceFigure({ ...(await plan(scenario)), profit, iterations }, scenario).views[0];
  return { ...chart, residual: chart.series.find(({ name }) => name === 'Residual') };
}

test('a bound that never moves is not drawn as a gap, and residuals between zeros are shown', async () => {
  const { finding, y, residual } = await chartOf(1e9, [
    [1e9 + 1, 0.2],
    [1e9 + 1, 0],
    [1e9 + 1, 0.01],
  ]);
  expect(finding).toContain('the bound stays at 1.000B');
  expect(y[0].max - y[0].min).toBeCloseTo(1e6);
  expect(residual).toMatchObject({ shape: 'circle', y: [0.2, null, 0.01] });
});

test('a bound that falls keeps its own scale, and an unbroken residual is a plain line', async () => {
  const { finding, y, residual } = await chartOf(1e9, [
    [1.2e9, 0.2],
    [1.1e9, 0.1],
  ]);
  expect(finding).toContain('the bound goes from 1.200B to 1.100B');
  expect(y[0].max).toBeUndefined();
  expect(residual).toMatchObject({ shape: undefined });
});
