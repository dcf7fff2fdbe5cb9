import { expect, it } from 'vitest';
import { readScenario } from '../../../src/input/scenario/read.ts';
import { plan } from '../../../src/planning/result/plan.ts';

it.each([5e6, 1e9, 1e15])('a demand of %d, written to mean "unlimited", gets a near-optimal plan', async (demand) => {
  const starter = await readScenario('scenarios/starter.yaml');
  const divisions = starter.divisions.map(({ name, products }) => ({
    name,
    products: products.map((each) => (each.name === 'S2' ? { ...each, demand: each.demand.map(() => demand) } : each)),
  }));
  const scenario = { ...starter, divisions };
  const [{ profit, gap }, best] = [await plan(scenario), await plan(scenario, { method: 'centralized' })];
  expect(best.gap).toBeLessThanOrEqual(0.001);
  expect(best.profit).toBeGreaterThan((await plan(starter)).profit);
  expect(profit).toBeGreaterThan(0.995 * best.profit);
  expect(gap).toBeLessThan(0.05);
});
