// `hedge=auto` against problems whose optimal policy is known. test/cases/README.md has their sources.

import { expect, test } from 'vitest';
import { plan } from '../../src/planning/result/plan.ts';
import { bestKnown, recordedCase } from '../helpers/cases.ts';
import { tracedRuns } from '../helpers/runs.ts';

const known = bestKnown<Record<'perfectProfit' | 'optimalCost' | 'optimalQuantity' | 'optimalProfit', number>>('known');

test.each(['lost-sales-p4-lead1', 'lost-sales-p39-lead1', 'lost-sales-p4-lead2'])(
  '%s costs at most 1.1 times the optimum, by replans or by pull',
  async (name) => {
    const { perfectProfit, optimalCost } = known[name];
    const policies = ['every:1,hedge=auto', 'never,dispatch=pull,hedge=auto'];
    for (const { profit } of await tracedRuns(await recordedCase('known', name), policies)) {
      expect((perfectProfit - profit) / optimalCost).toBeLessThan(1.1);
    }
  },
);

test("the newsvendor earns at least 97 % of the optimum's expected profit", async () => {
  const scenario = await recordedCase('known', 'newsvendor');
  const [{ demand, price, unitCost }] = scenario.divisions[0].products;
  const { noise } = scenario.uncertainty.demand;
  const expectedProfit = (units: number) => {
    let sold = 0;
    for (let z = -8, step = 0.001; z < 8; z += step) {
      const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
      sold += step * density * Math.min(units, demand[0] * Math.exp(noise * (z - noise / 2)));
    }
    return price[0] * sold - unitCost[0] * units;
  };
  const { optimalQuantity, optimalProfit } = known.newsvendor;
  expect(expectedProfit(optimalQuantity)).toBeCloseTo(optimalProfit, 1);
  const runs = await tracedRuns(scenario, ['never,hedge=auto', 'every:1,dispatch=pull,hedge=auto']);
  for (const { products } of [...runs, await plan(scenario, { hedge: 'auto' })]) {
    expect(expectedProfit(products[0].completions[0])).toBeGreaterThan(0.97 * optimalProfit);
  }
});
