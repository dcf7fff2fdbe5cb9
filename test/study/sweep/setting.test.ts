import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../src/input/scenario/read.ts';
import { valueAt } from '../../../src/input/scenario/source/issues.ts';
import type { Scenario } from '../../../src/model/scenario.ts';
import { productsOf } from '../../../src/model/scenario.ts';
import type { Reread } from '../../../src/study/sweep/setting.ts';
import { scenarioAt } from '../../../src/study/sweep/setting.ts';
import { sweep } from '../../../src/study/sweep/sweep.ts';

const parse = (data: unknown) => parseScenario(data, { allowFiles: false });

const written = {
  calendar: { start: '2027-01-04', period: 'week' },
  periods: '12 weeks',
  cash: 1000,
  capacity: { transistor: 100, metal: 100, engineering: 1 },
  uncertainty: { demand: { noise: 0.1 }, development: { respin: [0.2, 0.2] } },
  defaults: {
    demand: 10,
    price: 9,
    unitCost: 4,
    leadTime: { transistor: '2 weeks' },
    underWay: 'forecast',
    development: { ramp: { from: 0.5, periods: 2 } },
  },
  divisions: [{ name: 'D', products: [{ name: 'old' }, { name: 'new 1.5', price: 12, development: { cycles: 1 } }] }],
};
const firm = await parse(written);
const reread: Reread = (edit) => parse(edit(written));
const at = (path: string, value: number) => scenarioAt([{ path, value }], firm, reread);
const successor = (scenario: Scenario) => productsOf(scenario)[1];

describe('a key that is left at its default', () => {
  test.each([
    ['leadTime.metal', 3],
    ['diePerWafer', 40],
    ['backlog', 0.5],
    ['waiting', 7],
    ['substitution', 0.5],
    ['launch', 9],
    ['development.duration.debug', 2],
    ['development.maxPause', 3],
    ['uncertainty.demand.drift', 0.1],
    ['uncertainty.development.overrun', 0.3],
  ])('can be varied for every product that may have it: %s', async (key, value) => {
    expect(valueAt(successor(await at(`products.*.${key}`, value)), ...key.split('.'))).toBe(value);
  });

  test('is scaled from that default, and changes nothing else', async () => {
    const changed = await at('divisions.D.products.new 1.5.yield.scale', 0.5);
    expect(successor(changed)).toEqual({ ...successor(firm), yield: new Array(12).fill(0.5) });
    expect(successor(await at('products.*.uncertainty.demand.noise.scale', 2)).uncertainty).toEqual({
      demand: { noise: 0.2 },
    });
  });

  test("can be the firm's", async () => {
    expect((await at('uncertainty.development.overrun', 0.2)).uncertainty.development.overrun).toBe(0.2);
    expect((await at('uncertainty.capacity.duration', 3)).uncertainty.capacity.duration).toBe(3);
  });
});

test.each(['products.old.leadTime.transistor', 'defaults.leadTime.transistor'])(
  'a pipeline that is filled to the forecast grows with %s',
  async (path) => {
    expect(productsOf(await at(path, 4))[0].underWay?.wip).toEqual([10, 10, 10, 10]);
  },
);

test('another horizon leaves ramps and chances by try as they are', async () => {
  const short = await scenarioAt([{ path: 'periods', value: 1 }], firm, (edit) => parse(edit(firm)));
  expect([successor(short).development?.ramp, short.uncertainty.development.respin]).toEqual([
    [0.5, 0.75],
    [0.2, 0.2],
  ]);
  expect((await at('periods', 8)).periods).toBe(8);
});

describe('defaults and overrides', () => {
  test("a default reaches only the products that don't state their own", async () => {
    expect(productsOf(await at('defaults.price.scale', 2)).map(({ price }) => price[0])).toEqual([18, 12]);
  });

  test('take keys that the file does not have, and durations as they are written', async () => {
    expect(successor(await at('defaults.backlog', 0.4)).backlog).toBe(0.4);
    expect(successor(await at('overrides.new 1.5.development.cycles', 2)).development?.cycles).toBe(2);
    expect(successor(await at('defaults.leadTime.transistor.scale', 1.5)).leadTime?.transistor).toBe(3);
    expect(successor(await at('defaults.development.ramp.from', 0.8)).development?.ramp).toEqual([0.8, 0.9]);
    expect(successor(await at('products.*.development.ramp.from', 0.8)).development?.ramp).toEqual([0.8, 0.9]);
  });

  test.each([
    ['defaults.backlg', /no number "backlg"\. Did you mean "backlog"/],
    ['defaults.yield.scale', /no number there to scale/],
    ['overrides.newer.price', /no product has this name/],
    ['products.old.substitution', /no "substitution" there/],
    ['products.*.demand.bass.p', /vary it under defaults or overrides/],
  ])('refuse %s', async (path, message) => {
    await expect(at(path, 1)).rejects.toThrow(message);
  });

  test('refuse a sweep that would change nothing', async () => {
    await expect(sweep(firm, { vary: { 'defaults.price': [5, 6] } })).rejects.toThrow(/changes nothing/);
  });
});
