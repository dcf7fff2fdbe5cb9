import { expect, test } from 'vitest';
import { productsOf } from '../../../src/model/scenario.ts';
import { launchRisk } from '../../../src/study/comparison/releases.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { chance, mean } from '../../../src/study/statistics/estimates.ts';
import { range } from '../../../src/support/collections.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const successor = {
  demand: range(0, 12).map((t) => (t < 8 ? 0 : 100)),
  leadTime: { transistor: 2, metal: 1 },
  development: { cycles: 1 },
};
const productOf = async (keys = {}) => productsOf(await smallFirm(12, [{ ...successor, ...keys }]))[0];

test('a launch is judged against its market, not against the plan', async () => {
  const releasedIn = [3, 4, 4, 5, 6, 6, 6, 7, 10, null];
  const risk = launchRisk(await productOf(), releasedIn, []);
  expect(risk).toMatchObject({
    launch: 9,
    inTime: chance(7, 10),
    onSale: { median: 9, percentile90: null },
    releasedIn,
  });
  expect(risk.spread.map(({ period, share }) => `${period}:${share}`).join(' ')).toBe(
    '6:0.1 7:0.2 8:0.1 9:0.3 10:0.1 null:0.2',
  );
  expect(launchRisk(await productOf({ launch: 7 }), releasedIn, []).inTime?.mean).toBe(0.3);
  expect(launchRisk(await productOf({ demand: 0 }), releasedIn, [])).toMatchObject({ launch: null, inTime: null });
});

test('the revenue at risk and the release dates follow from the traces, and need none', async () => {
  const firm = await smallFirm(12, [{ ...successor, demand: range(0, 12).map((t) => (t < 5 ? 0 : 100)) }], {
    uncertainty: { demand: { noise: 0.2 }, development: { slip: 0.3 } },
  });
  const options = { policies: ['every:2'], replications: 8, lossReplications: 0, workers: 1 };
  const [traced] = (await simulate(firm, { ...options, trace: true })).policies;
  const products = traced.runs.flatMap((run) => run.products ?? []);
  const missed = products.map(({ demand, released }) =>
    demand.reduce((sum, units, t) => (t + 1 < (released ?? Infinity) + 3 ? sum + 10 * units : sum), 0),
  );
  expect(mean(missed)).toBeGreaterThan(0);
  expect(traced.releases).toMatchObject([
    { revenueAtRisk: { mean: expect.closeTo(mean(missed)) }, releasedIn: products.map(({ released }) => released) },
  ]);
  expect((await simulate(firm, options)).policies[0].releases).toEqual(traced.releases);
});
