import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { bassSeries } from '../../../src/input/bass.ts';
import { fitBass } from '../../../src/input/fit/bass-fit.ts';
import { fitTable } from '../../../src/input/fit/fit.ts';
import { estimateForecastError } from '../../../src/input/fit/forecast-error.ts';
import { hasShared, sharedPath } from '../../helpers/shared.ts';
import { refusalOf, saved } from '../../helpers/tables.ts';

const CURVE = { market: 90_000, p: 0.03, q: 0.35 };
const reading = (series: string, mostPeriods?: number) => ({
  request: { series },
  mostPeriods,
  option: String,
  note() {},
});
const fitOf = (sales: readonly (number | '')[], mostPeriods?: number) =>
  fitTable(saved(`Week,M1\n${sales.map((units, t) => `${t + 1},${units}\n`).join('')}`), reading('M1', mostPeriods));
const between = (min: number, max: number) => fc.noBias(fc.nat(1000)).map((step) => min * (max / min) ** (step / 1000));

test('any Bass curve is recovered from its own sales, at any scale', () => {
  const curves = fc.record({ market: between(1e-3, 1e12), p: between(0.001, 0.1), q: between(0.05, 1) });
  const property = fc.property(curves, fc.integer({ min: 12, max: 60 }), (curve, periods) => {
    const found = fitBass(bassSeries(curve, periods));
    for (const key of ['market', 'p', 'q'] as const) expect(found[key] / curve[key]).toBeCloseTo(1, 3);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 20) });
});

test('the fit runs from the first period with sales to the last that is filled in', async () => {
  const result = await fitOf([...bassSeries({ ...CURVE, from: 5 }, 16), '', '']);
  expect(result).toMatchObject({ from: 5, peak: 11, warnings: [], rSquared: expect.closeTo(1, 9) });
  expect(result.fitted).toHaveLength(16);
  expect(result.snippet).toBe('demand: { bass: { market: 90000, p: 0.03, q: 0.35, from: 5 } }');
});

test('it warns when the data stop before the peak', async () => {
  expect((await fitOf(bassSeries(CURVE, 30), 5)).warnings).toEqual([expect.stringContaining('before the peak')]);
});

test.each([[[5, 5, 5, 5]], [[1, 2, 4, 8, 16, 32]], [[9, 3, 1, 0, 0]], [[1e-90, 1e15, 0, 7]]])(
  '%j gives finite numbers',
  async (sales) => {
    const { market, p, q, peak, rmse, fitted } = await fitOf(sales);
    expect([market, p, q, peak, rmse, ...fitted].filter((value) => !(Number.isFinite(value) && value >= 0))).toEqual(
      [],
    );
  },
);

test('too few sales are refused', async () => {
  expect(await refusalOf(fitOf([0, 4, 0, 2]))).toMatch(/"M1" has sales in 2 periods, and a fit needs at least 3/);
});

describe('the error of a forecast', () => {
  const forecast = Array.from({ length: 1_500 }, (_, t) => (t % 50 === 7 ? 0 : 1_000 + 500 * Math.sin(t)));
  function orders(bias: number, noise: number, drift: number): number[] {
    const random = seedrandom(`${noise} ${drift}`);
    const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const factor = (spread: number) => Math.exp(spread * normal() - spread ** 2 / 2);
    let level = bias;
    return forecast.map((units) => {
      level *= factor(drift);
      return units * level * factor(noise);
    });
  }

  test.each([
    [0.1, 0.05],
    [0.3, 0.02],
    [0.2, 0],
    [0, 0.05],
    [0, 0],
  ])('recovers noise %d and drift %d', (noise, drift) => {
    const found = estimateForecastError(forecast, orders(0.8, noise, drift));
    expect(Math.abs(found.noise - noise)).toBeLessThan(0.015);
    expect(Math.abs(found.drift - drift)).toBeLessThan(0.006);
  });

  test('recovers the bias', () => {
    expect(estimateForecastError(forecast, orders(0.3, 0.2, 0)).bias).toBeCloseTo(0.3, 2);
  });
});

test.skipIf(!hasShared)("IBM's first generation gives the published parameters", async () => {
  const { market, p, q } = await fitTable(sharedPath('data/ibm/ibm-generations.csv'), reading('SIU1', 21));
  expect([Math.round(market), p.toFixed(5), q.toFixed(4)]).toEqual([15_682, '0.01519', '0.6579']);
});
