import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { type FitOptions, fit as fitFile } from '../../../src/index.ts';
import { bassSeries } from '../../../src/input/bass.ts';
import { fitBass } from '../../../src/input/fit/bass-fit.ts';
import { estimateForecastError } from '../../../src/input/fit/forecast-error.ts';
import { hasShared, sharedPath } from '../../helpers/shared.ts';
import { refusalOf, saved } from '../../helpers/tables.ts';

const CURVE = { market: 90_000, p: 0.03, q: 0.35 };
const salesFile = (sales: readonly (number | '')[]) =>
  saved(`Week,M1\n${sales.map((units, t) => `${t + 1},${units}\n`).join('')}`);
const fitOf = (sales: readonly (number | '')[], periods?: number) =>
  fitFile({ file: salesFile(sales), series: 'M1', periods });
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

describe('the options of the library call', () => {
  const BOOK = 'Stage,Part,Qty\nRamp,"A,1",2\nRamp,B,7\nPeak,"A,1",9\nTail,"A,1",4\n';

  test.each<FitOptions['where']>([{ Part: 'A,1' }, 'Part=A\\,1'])('where may be %j', async (where) => {
    const { observed, warnings } = await fitFile({ file: saved(BOOK), series: 'Qty', period: 'Stage', where });
    expect(observed).toEqual([2, 9, 4]);
    expect(warnings[0]).toMatch(/do not show the order.*`order: oldest-first`/);
  });

  test('each note comes once', async () => {
    const notes: string[] = [];
    await fitFile({
      file: salesFile([1, 5, 9, 4, '']),
      series: 'M1',
      actual: 'M1',
      onNote: (note) => notes.push(note),
    });
    expect(notes).toEqual([expect.stringContaining('empty after period 4')]);
  });

  test.each<[object, RegExp]>([
    [{ file: undefined }, /options.file must be the path/],
    [{ series: undefined }, /options.series must be a heading/],
    [{ 'date-order': 'dmy' }, /Unknown option "date-order". Did you mean "dateOrder"/],
    [{ periods: 0 }, /options.periods must be a whole number/],
    [{ bucket: 'day' }, /options.bucket must be a whole number or one of week/],
    [{ where: 'Part' }, /options.where must give a value/],
    [{ scale: -1 }, /options.scale must be a number/],
    [{ delimiter: ';;' }, /options.delimiter must be one character/],
  ])('%j is refused', async (options, message) => {
    expect(await refusalOf(fitFile({ file: 'sales.csv', series: 'M1', ...options }))).toMatch(message);
  });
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
  const { market, p, q } = await fitFile({
    file: sharedPath('data/ibm/ibm-generations.csv'),
    series: 'SIU1',
    periods: 21,
  });
  expect([Math.round(market), p.toFixed(5), q.toFixed(4)]).toEqual([15_682, '0.01519', '0.6579']);
});
