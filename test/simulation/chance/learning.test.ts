import { expect, test } from 'vitest';
import { DemandLearner } from '../../../src/simulation/chance/learning.ts';
import { lognormalFactors, streamsOf } from '../../../src/simulation/chance/streams.ts';
import { tracedRuns } from '../../helpers/runs.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const NONE = { noise: 0, drift: 0, doubt: 0 };
const forecast = new Array<number>(400).fill(100);
const factors = (deviation: number) => lognormalFactors(streamsOf(1, 1)('orders'), deviation, forecast.length);
const biased = factors(0.2).map((factor) => 140 * factor);

test('it starts from what the scenario states, and learns nothing from orders that match the forecast', () => {
  const stated = { noise: 0.04, drift: 0.01, doubt: 0 };
  expect(new DemandLearner(forecast, stated).belief([])).toEqual({ level: 1, risk: stated });
  expect(new DemandLearner(forecast, NONE).belief(forecast)).toEqual({ level: 1, risk: NONE });
});

test('it finds a bias and the noise about it, and takes neither for drift', () => {
  const { level, risk } = new DemandLearner(forecast, NONE).belief(biased);
  expect(level).toBeCloseTo(1.4, 1);
  expect(Math.sqrt(risk.noise)).toBeCloseTo(0.2, 1);
  expect(Math.sqrt(risk.drift)).toBeLessThan(0.02);
});

test('it follows a level that drifts, although the scenario says that it does not', () => {
  let actual = 1;
  const orders = factors(0.05).map((factor) => {
    actual *= factor;
    return 100 * actual;
  });
  const { level, risk } = new DemandLearner(forecast, { ...NONE, noise: 0.01 }).belief(orders);
  expect(level / actual).toBeCloseTo(1, 1);
  expect(risk.drift).toBeGreaterThan(risk.noise);
});

const backTest = (actualDemand: number[]) =>
  smallFirm(actualDemand.length, [{ actualDemand, holdingCost: { finished: 0.2, wip: 0.1 }, underWay: 'forecast' }]);

test('a back-test that states no uncertainty is hedged from its orders', async () => {
  const [plain, hedged] = await tracedRuns(await backTest(biased.slice(0, 50)), ['every:1', 'every:1,hedge=auto']);
  expect(hedged.firstPlan).toEqual(plain.firstPlan);
  expect(hedged.fillRate).toBeGreaterThan(Number(plain.fillRate) + 0.02);
  expect(hedged.profit).toBeGreaterThan(plain.profit);
});

test.each(['every:2,hedge=auto', 'never,dispatch=pull', 'every:9,hedge=auto', 'event,dispatch=pull,hedge=auto'])(
  '%s learns nothing from the orders of the period that is open, or from later ones',
  async (policy) => {
    const decisions = async (factor: number) => {
      const orders = biased.slice(0, 24).map((units, t) => (t < 10 ? units : factor * units));
      const [{ products }] = await tracedRuns(await backTest(orders), [policy]);
      return products[0].starts.map((starts, t) => [starts, products[0].completions[t]]);
    };
    const [low, high] = [await decisions(0.5), await decisions(2)];
    expect(high.slice(0, 11)).toEqual(low.slice(0, 11));
    expect(high).not.toEqual(low);
  },
);
