import { expect, test } from 'vitest';
import { activeSources, withoutSources } from '../../../src/model/sources.ts';
import { levelsFromOrders } from '../../../src/simulation/chance/forecast.ts';
import { drawFuture, overrunOf } from '../../../src/simulation/chance/future.ts';

import { division, smallFirm } from '../../helpers/small-firm.ts';

const uncertainty = {
  demand: { noise: 0.3, drift: 0.1, market: 0.05 },
  development: { slip: 0.2, respin: 0.3 },
  capacity: { outage: 0.1, loss: 0.4 },
};
const products = [{}, { development: { cycles: 2 } }];
const firm = await smallFirm(20, products, { uncertainty });
const futures = (scenario = firm) =>
  Array.from({ length: 1500 }, (_, replication) => drawFuture(scenario, 1, replication));
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Within four standard errors. */
function expectMean(values: number[], expected: number): void {
  const error = Math.sqrt(mean(values.map((value) => (value - expected) ** 2)) / values.length);
  expect(Math.abs(mean(values) - expected)).toBeLessThan(4 * error);
}

test('noise is lognormal with mean 1, and leaves the level alone', () => {
  const drawn = futures(withoutSources(firm, ['drift', 'market'])).map((future) => future.products[0]);
  const factors = drawn.flatMap(({ demand }) => demand.map((units) => units / 100));
  expectMean(factors, 1);
  expectMean(
    factors.map((factor) => (Math.log(factor) + 0.3 ** 2 / 2) ** 2),
    0.3 ** 2,
  );
  expect(new Set(drawn.flatMap(({ knownLevel }) => knownLevel))).toEqual(new Set([1]));
});

test('drift accumulates, and the planner knows it up to the period before', () => {
  const drawn = futures(withoutSources(firm, ['noise', 'market'])).map((future) => future.products[0]);
  const last = drawn.map(({ demand }) => demand[19] / 100);
  expectMean(last, 1);
  expectMean(
    last.map((level) => (Math.log(level) + (20 * 0.1 ** 2) / 2) ** 2),
    20 * 0.1 ** 2,
  );
  const { demand, knownLevel } = drawn[0];
  expect(knownLevel.map((level) => 100 * level)).toEqual([100, ...demand.slice(0, -1)]);
});

test('the market moves all products alike', () => {
  const [first, second] = drawFuture(withoutSources(firm, ['noise', 'drift']), 1, 1).products;
  expect(first.demand).toEqual(second.demand);
  expect(new Set(first.demand).size).toBe(20);
});

test('slips, respins and outages come at their rates', () => {
  const drawn = futures();
  const projects = drawn.map((future) => future.products[1].attempts);
  expectMean(projects.flat(), 1 / (1 - 0.2));
  expectMean(
    projects.map((attempts) => attempts.length / 3 - 2),
    0.3 / (1 - 0.3),
  );
  expectMean(
    drawn.flatMap(({ outage }) => outage.map(Number)),
    0.1,
  );
  const { outage, capacity } = drawn.find((future) => future.outage.includes(true)) ?? drawn[0];
  const left = outage.map((down) => (down ? 600 : 1000));
  expect(capacity).toEqual({ transistor: left, metal: left, engineering: firm.capacity.engineering });
});

test('a future depends on the seed, the replication and names alone', async () => {
  const larger = await smallFirm(20, [], {
    uncertainty,
    divisions: [division('C', products), division('D', products)],
  });
  const future = drawFuture(firm, 7, 3);
  const among = drawFuture(larger, 7, 3);
  expect({ ...among, products: among.products.slice(2) }).toEqual(future);
  expect(among.products[0].demand).not.toEqual(future.products[0].demand);
  expect(drawFuture(firm, 7, 4)).not.toEqual(future);
  expect(drawFuture(firm, 8, 3)).not.toEqual(future);
});

test('switching one source off leaves the others as they were', () => {
  const future = drawFuture(firm, 1, 5);
  const calm = drawFuture(withoutSources(firm, ['noise', 'respin']), 1, 5);
  expect(calm.outage).toEqual(future.outage);
  expect(calm.products[1].knownLevel).toEqual(future.products[1].knownLevel);
  expect(calm.products[1].attempts).toEqual(future.products[1].attempts.slice(0, 6));
});

test('a back-test draws no demand', async () => {
  const backTest = await smallFirm(3, [{ actualDemand: [200, 50, 0] }], { uncertainty });
  expect(drawFuture(backTest, 1, 1).products[0].demand).toEqual([200, 50, 0]);
  expect(activeSources(backTest)).toEqual(['orders', 'outage']);
  const [asForecast] = drawFuture(withoutSources(backTest, ['orders']), 1, 1).products;
  expect(asForecast).toMatchObject({ demand: [100, 100, 100], knownLevel: [1, 1, 1] });
});

test('a back-test corrects the level from past orders', () => {
  expect(levelsFromOrders([100, 50, 80], [200, 50, 999])).toEqual([1, 300 / 200, (140 + 50 + 100) / (70 + 50 + 100)]);
  expect(levelsFromOrders([0, 0], [5, 5])).toEqual([1, 1]);
});

test('names that differ only beyond their low bytes have futures of their own', async () => {
  const divisions = ['黑卡', '金卡'].map((name) => division(name, [{}]));
  const scenario = await smallFirm(5, [], { divisions, uncertainty: { demand: { noise: 0.2 } } });
  const [one, other] = drawFuture(scenario, 1, 1).products;
  expect(one.demand).not.toEqual(other.demand);
});

const lengthy = (development: object, settings: object = {}) =>
  smallFirm(200, [{ development: { cycles: 1, duration: { transistor: 8, metal: 2 } }, ...settings }], {
    uncertainty: { development },
  });

test('an overrun is geometric, with a mean in proportion to the duration', async () => {
  const drawn = futures(await lengthy({ overrun: 0.25 })).map((future) => future.products[0]);
  for (const [stage, duration] of [8, 2, 1].entries()) {
    const extra = drawn.map((own) => overrunOf(own, stage, 0));
    expectMean(extra, 0.25 * duration);
    expectMean(
      extra.map((periods) => Number(periods === 0)),
      1 / (1 + 0.25 * duration),
    );
  }
});

test('overruns disturb no other draw, and slips disturb no overrun', async () => {
  const scenario = await lengthy({ overrun: 0.5, slip: 0.5, respin: 0.5 });
  expect(activeSources(scenario)).toEqual(['slip', 'overrun', 'respin']);
  const [all, punctual, sure] = [[], ['overrun'] as const, ['slip'] as const].map(
    (off) => drawFuture(withoutSources(scenario, off), 1, 2).products[0],
  );
  expect(punctual).toEqual({ ...all, overruns: [] });
  expect(Math.max(...all.attempts)).toBeGreaterThan(1);
  expect(sure.overruns).toEqual(all.overruns.map(([first]) => [first]));
});

test('a list gives the chance of a respin at each try, and its last value repeats', async () => {
  const respins = futures(await lengthy({ respin: [0.8, 0.2, 0.5] })).map(
    ({ products }) => products[0].attempts.length / 3 - 1,
  );
  for (const [tries, chance] of [0.8, 0.2, 0.5, 0.5].entries()) {
    expectMean(
      respins.filter((count) => count >= tries).map((count) => Number(count > tries)),
      chance,
    );
  }
  const once = futures(await lengthy({ respin: [0.5, 0, 0.9] })).map(({ products }) => products[0].attempts.length);
  expect(new Set(once)).toEqual(new Set([3, 6]));
});

test('an outage lasts its duration, and two at once take no more than one', async () => {
  const lasting = await smallFirm(20, products, {
    uncertainty: { capacity: { ...uncertainty.capacity, duration: 3 } },
  });
  const drawn = futures(lasting);
  expect(drawn[7].outage).toEqual(drawFuture(firm, 1, 7).outage);
  expectMean(
    drawn.map(({ capacity }) => Number(capacity.metal[10] < 1000)),
    1 - 0.9 ** 3,
  );
  for (const { outage, capacity } of drawn.slice(0, 50)) {
    expect(capacity.metal).toEqual(
      outage.map((_, t) => (outage.slice(Math.max(0, t - 2), t + 1).includes(true) ? 600 : 1000)),
    );
  }
});

test("a product's own uncertainty stands in place of the firm's, and is switched off with it", async () => {
  const own = { uncertainty: { demand: { noise: 0 }, development: { slip: 0.5 } } };
  const mixed = await smallFirm(20, [{}, { ...products[1], ...own }], { uncertainty: { demand: { noise: 0.3 } } });
  expect(activeSources(mixed)).toEqual(['noise', 'slip']);
  expect(activeSources(withoutSources(mixed, ['slip']))).toEqual(['noise']);
  const drawn = futures(mixed);
  expect(drawn[0].products.map(({ demand }) => new Set(demand).size)).toEqual([20, 1]);
  expectMean(
    drawn.flatMap((future) => future.products[1].attempts),
    2,
  );
});
