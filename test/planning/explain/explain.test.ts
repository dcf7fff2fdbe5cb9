import { describe, expect, test } from 'vitest';
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { readScenario } from '../../../src/input/scenario/read.ts';
import type { Resource, Scenario } from '../../../src/model/scenario.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { hasShared, sharedPath } from '../../helpers/shared.ts';
import { division, smallFirm } from '../../helpers/small-firm.ts';

const raised = (scenario: Scenario, resource: Resource, by: number): Scenario =>
  resource === 'cash'
    ? { ...scenario, cash: scenario.cash + by }
    : {
        ...scenario,
        capacity: { ...scenario.capacity, [resource]: scenario.capacity[resource].map((old) => old + by) },
      };

const ROOMY = { transistor: 1000, metal: 1000, engineering: 1 };

describe('what a resource is said to be worth is what planning with more of it gains', () => {
  test.each<[Resource, object]>([
    ['transistor', { capacity: { ...ROOMY, transistor: 60 } }],
    ['metal', { capacity: { ...ROOMY, metal: 60 } }],
    ['cash', { cash: 40 }],
  ])('%s', async (scarce, settings) => {
    const scenario = await smallFirm(6, [{ holdingCost: { wip: 0.1 } }], settings);
    const { profit, explanation } = await plan(scenario, { iterations: 300 });
    expect(explanation.resources.filter(({ binding }) => binding.length > 0)).toMatchObject([{ resource: scarce }]);
    for (const { resource, worth } of explanation.resources) {
      const gain = (await plan(raised(scenario, resource, 0.1))).profit - profit;
      expect(Math.abs(10 * gain - Number(worth)), resource).toBeLessThanOrEqual(0.05 * Number(worth) + 1e-6);
    }
  });

  test('or more than that, in a firm where several bind', async () => {
    const scenario = generateScenario({ timing: 'sync', capacity: 0.8, teams: 6, cycles: 3, seed: 1 });
    const { profit, explanation } = await plan(scenario);
    const worth = (name: Resource) => Number(explanation.resources.find(({ resource }) => resource === name)?.worth);
    const gain = (await plan(raised(raised(scenario, 'metal', 200), 'transistor', 200))).profit - profit;
    const claim = 200 * (worth('metal') + worth('transistor'));
    expect(gain).toBeGreaterThan(0.8 * claim);
    expect(gain).toBeLessThan(1.1 * claim);
  });
});

describe('a late or dropped product', () => {
  const demand = [0, 0, 0, 0, 100, 100, 100, 100, 100, 100];
  const project = (development = {}, rest = {}) => ({ demand, development: { cycles: 1, ...development }, ...rest });
  const heavy = project({ prototypeLoad: { metal: 1500 } });

  test.each<[Resource, string, object[], object, number]>([
    ['engineering', 'late', [], { divisions: ['A', 'B'].map((name) => division(name, [project()])) }, 1],
    ['metal', 'dropped', [heavy], {}, 600],
    ['cash', 'dropped', [project({ stageCost: 100 })], { cash: 150 }, 1e4],
  ])('is on time with more of the %s that is blamed', async (cause, outcome, products, settings, more) => {
    const scenario = await smallFirm(10, products, settings);
    expect((await plan(scenario)).explanation.products).toMatchObject([{ cause, outcome }]);
    expect((await plan(raised(scenario, cause, more))).explanation.products).toEqual([]);
  });

  test.each<[string, object]>([
    ['economics', project({ stageCost: 5000 })],
    ['lead-time', project({ cycles: 2 })],
  ])('is no better off with more of everything when %s is blamed', async (cause, product) => {
    const scenario = await smallFirm(10, [product]);
    const ample = await smallFirm(10, [product], { capacity: { transistor: 1e6, metal: 1e6, engineering: 9 } });
    const { products } = (await plan(scenario)).explanation;
    expect(products).toMatchObject([{ cause }]);
    expect((await plan(ample)).explanation.products).toEqual(products);
  });

  const explained = async (products: object[], settings = {}) =>
    (await plan(await smallFirm(10, products, settings))).explanation;
  const NO_TEAM = { capacity: { ...ROOMY, engineering: 0 } };
  const early = [100, 100, 0, 0, 0, 0, 0, 0, 0, 0];

  test.each<[string, object[], string]>([
    ['orders that still wait', [project({}, { demand: early, backlog: 1 })], 'period 3 would add a margin of 1.2K'],
    ['orders from before period 1', [project({}, { demand: 0, waiting: 50, backlog: 1 })], 'a margin of 300'],
    ['what the older part earns on them', [{ price: 8 }, project({}, { substitution: 0.5 })], 'a margin of 2.4K'],
    ['its successor’s orders', [project({}, { demand: 0 }), project({}, { substitution: 0.1 })], 'a margin of 360'],
    [
      'a ramp that calls for an earlier release',
      [project({ ramp: [0, 0] }, { demand: [0, 0, 0, 0, 0, 0, 0, 100, 0, 0] })],
      'period 3 would add a margin of 600',
    ],
  ])('has a stake that counts %s', async (_, products, stake) => {
    const [first] = (await explained(products, NO_TEAM)).products;
    expect(first).toMatchObject({ cause: 'engineering', text: expect.stringContaining(stake) });
  });

  test.each<[object[], string]>([
    [[{ price: 12 }, project({ stageCost: 1 }, { substitution: 1 })], 'by moving to the older generation'],
    [[project({ stageCost: 1 }, { yield: 0 })], 'no good units'],
    [[project({ stageCost: 1 }, { startCost: 4, yield: 0.5 })], 'does not pay the cost of a good unit'],
  ])('that would add no margin says why: %#', async (products, reason) => {
    expect((await explained(products)).products).toMatchObject([
      { cause: 'economics', text: expect.stringContaining(reason) },
    ]);
  });

  test('blames its stages for demand that no release could reach', async () => {
    const waits = project({}, { demand: [100, 0, 0, 0, 0, 0, 0, 0, 100, 100] });
    const { products } = await explained([waits], {
      capacity: { ...ROOMY, engineering: [0, 1, 1, 1, 1, 1, 1, 1, 1, 1] },
    });
    expect(products).toMatchObject([{ outcome: 'late', cause: 'lead-time' }]);
  });

  test('makes a limit of a resource that is too small for its stage, though that has no price', async () => {
    const [first] = (await explained([project({ engineering: { metal: 2 } })])).resources;
    expect(first).toMatchObject({ resource: 'engineering', worth: null, text: expect.stringContaining('no room') });
    expect(first.binding).toHaveLength(10);
  });
});

test.skipIf(!hasShared)('one more team earns no less, and no idle team is blamed', async () => {
  const firm = await readScenario(sharedPath('cases/planner/monthly.json'));
  const withTeams = (teams: number) =>
    plan({ ...firm, capacity: { ...firm.capacity, engineering: firm.capacity.engineering.map(() => teams) } });
  const [six, seven] = [await withTeams(6), await withTeams(7)];
  expect(seven.profit).toBeGreaterThanOrEqual(six.profit * (1 - 1e-6));
  expect(seven.explanation.products.filter(({ cause }) => cause === 'engineering')).toEqual([]);
});
