import fc from 'fast-check';
import { expect, test } from 'vitest';
import { productsOf } from '../../src/model/scenario.ts';
import { FATES, serviceOf } from '../../src/model/service.ts';
import { simulate } from '../../src/study/simulate/simulate.ts';
import { mean } from '../../src/study/statistics/estimates.ts';
import { recordOf, sum } from '../../src/support/collections.ts';
import { firms } from '../helpers/firms.ts';
import { productPlan, smallFirm } from '../helpers/small-firm.ts';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

test('orders that wait are served first, and what never is served is lost in the period of its order', async () => {
  const scenario = await smallFirm(3, [{ backlog: 0.5, waiting: 20, stock: { finished: 500, wip: 7 } }]);
  // 120 are open, and 60 sold. Of the 60 left, 30 wait, and 15 of them are sold. Then 57.5 wait, and all is sold.
  const [service] = serviceOf(scenario, [productPlan('P1', '...', 0, { sales: [60, 15, 157.5], starts: [0, 3, 0] })]);
  expect(service).toEqual({
    onTime: near([40, 0, 100]),
    late: near([20 + 15 + 7.5, 50, 0]),
    moved: [0, 0, 0],
    lost: near([30 + 7.5, 50, 0]),
    lastStart: 2,
    unsold: 500 + 7 + 3 - 232.5,
  });
});

test('demand counts as moved only as far as the old part serves it', async () => {
  const scenario = await smallFirm(2, [
    { stock: { finished: 500 } },
    { substitution: 0.6, development: { cycles: 1 } },
  ]);
  const plans = [productPlan('P1', '..', 0, { sales: [160, 80] }), productPlan('P2', '..', null)];
  const [older, newer] = serviceOf(scenario, plans);
  expect(older).toMatchObject({ onTime: [100, 50], lost: [0, 50] });
  expect(newer).toMatchObject({ onTime: [0, 0], moved: [60, 30], lost: [40, 70], lastStart: null });
});

test("in any study, each product's fates add up to its demand, and those served to the firm's sales", async () => {
  const seen = recordOf(FATES, () => 0);
  const property = fc.asyncProperty(firms({ real: true, uncertain: true, maxPeriods: 14 }), async (scenario) => {
    const options = { policies: ['never'], replications: 2, lossReplications: 0, trace: true, workers: 1 };
    const [{ runs, transitions }] = (await simulate(scenario, options)).policies;
    const meanOf = (flow: 'demand' | 'sales', index: number) =>
      mean(runs.map(({ products = [] }) => sum(products[index][flow])));
    let unexplainedSales = 0;
    for (const [index, service] of (transitions?.products ?? []).entries()) {
      const demand = meanOf('demand', index) + (productsOf(scenario)[index].waiting ?? 0);
      expect(sum(FATES.map((fate) => service[fate]))).toBeCloseTo(demand, 3);
      unexplainedSales += meanOf('sales', index) - service.onTime - service.late - service.moved;
      for (const fate of FATES) seen[fate] += service[fate];
    }
    expect(unexplainedSales).toBeCloseTo(0, 3);
  });
  await fc.assert(property, { seed: 3, numRuns: 15 });
  expect(FATES.filter((fate) => seen[fate] === 0)).toEqual([]);
});
