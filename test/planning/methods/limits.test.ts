import { expect, test } from 'vitest';
import { InputError, plan, simulate } from '../../../src/index.ts';
import { parseScenario } from '../../../src/input/scenario/read.ts';
import { refuseUnplannable } from '../../../src/planning/methods/limits.ts';

function firm(lines: number, generations: number, periods: number, keys: object = {}) {
  const products = Array.from({ length: generations }, (_, index) => {
    return { name: `G${index}`, demand: 10, price: 5, unitCost: 1, ...keys };
  });
  const divisions = Array.from({ length: lines }, (_, index) => ({ name: `D${index}`, products }));
  return parseScenario({ periods, cash: 100, capacity: { transistor: 9, metal: 9, engineering: 1 }, divisions });
}

const long = { development: { cycles: 20, stageCost: 1, duration: { debug: 50 } } };

test.each<[string, Parameters<typeof firm>]>([
  ['302,000 product-periods with demand, past the limit of 300,000', [151, 1, 2000]],
  ['152,000 product-periods with a backlog or a lead time above 1, past', [76, 1, 2000, { backlog: 0.5 }]],
  ['above 1 in one line, past the limit of 20,000', [1, 11, 2000, { leadTime: { metal: 2 } }]],
  ['52,000,000 periods of development work × periods, past the limit of 50,000,000', [25, 1, 2000, long]],
])('a firm that opens is refused by plan and simulate where it has %s', async (words, size) => {
  const scenario = await firm(...size);
  for (const call of [plan, simulate]) {
    const error = await call(scenario).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(words);
  }
});

test('a firm too large for a MILP is refused for those methods alone', async () => {
  const scenario = await firm(101, 1, 2000);
  expect(() => refuseUnplannable(scenario, [undefined, 'augmented'])).not.toThrow();
  await expect(plan(scenario, { method: 'centralized' })).rejects.toThrow(
    '1,010,000 columns in the model of centralized',
  );
});
