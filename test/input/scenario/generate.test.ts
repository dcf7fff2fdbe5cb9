import { expect, test } from 'vitest';
import { type Design, generateScenario } from '../../../src/input/scenario/generate.ts';
import { parseScenario } from '../../../src/input/scenario/read.ts';
import { productsOf } from '../../../src/model/scenario.ts';

const DESIGN: Design = { timing: 'async', capacity: 0.8, teams: 2, cycles: 3, seed: 1 };
const openings = (design: Design) =>
  productsOf(generateScenario(design)).map(({ demand }) => demand.findIndex(Boolean) + 1);

test('generations open 15 periods apart, and divisions 4 apart when asynchronous', () => {
  expect(openings(DESIGN)).toEqual([14, 29, 44, 18, 33, 48, 22, 37, 52]);
  expect(openings({ ...DESIGN, timing: 'sync' })).toEqual([14, 29, 44, 14, 29, 44, 14, 29, 44]);
});

test('full capacity is 1.5 times the mean demand of the periods that have any', () => {
  const scenario = generateScenario({ ...DESIGN, capacity: 1 });
  const total = productsOf(scenario)
    .flatMap(({ demand }) => demand)
    .reduce((sum, units) => sum + units);
  expect(scenario.periods).toBe(63);
  expect(scenario.capacity.metal[0]).toBe(Math.round((1.5 * total) / 50));
});

test('the seed alone decides the products, whatever the size of the firm', () => {
  const first = (design: Design) => generateScenario(design).divisions[0];
  expect(first({ ...DESIGN, divisions: 100, teams: 70 })).toEqual(first(DESIGN));
  expect(first({ ...DESIGN, seed: 2 })).not.toEqual(first(DESIGN));
});

test.each([{ divisions: 100 }, { periods: 630, generations: 30 }, { periods: 1 }])('%j is valid', async (size) => {
  const scenario = generateScenario({ ...DESIGN, ...size });
  expect(await parseScenario(scenario)).toEqual(scenario);
});

test('a design past the limits is refused', () => {
  expect(() => generateScenario({ ...DESIGN, divisions: 1e9 })).toThrow(/limit of 5,000 products/);
  expect(() => generateScenario({ ...DESIGN, cycles: 0 })).toThrow(/cycles must be/);
});
