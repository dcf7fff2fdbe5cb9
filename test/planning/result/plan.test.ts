import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { checkPlan } from '../../../src/model/check/checker.ts';
import type { Scenario } from '../../../src/model/scenario.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { SOLVER_NAMES } from '../../../src/solver/solver.ts';
import { allTimes, inOtherUnits, withProjects } from '../../helpers/edit-scenario.ts';
import { division, lettersOf, smallFirm } from '../../helpers/small-firm.ts';

const design = { timing: 'async', capacity: 0.8, teams: 2, cycles: 3, seed: 7 } as const;
const firm = generateScenario(design);
const weaklyBounded = generateScenario({ ...design, cycles: 4 });

describe('plan', () => {
  it('develops at once, starts after the release and sells a period later', async () => {
    const result = await plan(await smallFirm(7, [{ development: { cycles: 1, stageCost: 50 } }]));
    const [product] = result.products;
    expect(lettersOf(product.stages)).toBe('TMD....');
    expect(product).toMatchObject({ released: 3, sales: [0, 0, 0, 0, 100, 100, 100] });
    expect(result.profit).toBeCloseTo(3 * 100 * (10 - 4) - 3 * 50);
    expect(result.gap).toBeLessThan(1e-8);
  });

  it('drops a project that cannot pay, but finishes the cycle that it is in', async () => {
    const result = await plan(await smallFirm(9, [{ development: { cycles: 2, done: 1, stageCost: 5000 } }]));
    expect(result.products[0].stages.filter(Boolean)).toEqual(['metal', 'debug']);
    expect(result.profit).toBeCloseTo(-10_000);
  });

  it('breaks rule 2 once where two open cycles need the same engineer at once', async () => {
    const open = [{ development: { cycles: 1, done: 2, idle: 1 } }];
    const result = await plan(await smallFirm(6, [], { divisions: [division('A', open), division('B', open)] }));
    expect(result.idleBreaches).toBe(1);
    expect(result.products.map(({ released }) => released).sort()).toEqual([1, 2]);
  });

  it.each([
    ['no capacity', 6, {}, { capacity: { transistor: 0, metal: 0, engineering: 0 } }],
    ['no demand', 6, { demand: 0 }, {}],
    ['no cash', 6, {}, { cash: 0 }],
    ['one period', 1, {}, {}],
  ])('does nothing, and proves that best, with %s', async (_, periods, product, settings) => {
    const products = [product, { ...product, development: { cycles: 1, stageCost: 1 } }];
    for (const solver of SOLVER_NAMES) {
      const result = await plan(await smallFirm(periods, products, settings), { solver });
      expect(result).toMatchObject({ profit: 0, bound: 0, gap: 0 });
    }
  });

  it.each(SOLVER_NAMES)('starts nothing before the release when demand is near 10⁹, with %s', async (solver) => {
    const capacity = { transistor: 2e9, metal: 2e9, engineering: 1 };
    const scenario = await smallFirm(9, [{ demand: 1e9, development: { cycles: 2 } }], { cash: 1e12, capacity });
    const { products, profit } = await plan(scenario, { solver });
    expect(products[0].starts.slice(0, 6)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(profit / (2 * 6e9)).toBeCloseTo(1, 9);
  });

  it.each([
    [1000, 1],
    [1, 1000],
    [0.001, 0.001],
  ])('does as well with money × %d and quantities × %d', async (money, quantity) => {
    const [plain, scaled] = [await plan(firm), await plan(inOtherUnits(firm, money, quantity))];
    expect(Math.abs(scaled.profit / money / quantity / plain.profit - 1)).toBeLessThan(0.001);
  });

  const { engineering } = firm.capacity;
  const shutdown = (series: readonly number[]) => series.map((amount, t) => (t % 13 === 12 ? 0 : amount));
  it.each<[string, Scenario]>([
    ['short cash', { ...generateScenario({ ...design, teams: 6 }), cash: 500_000 }],
    ['heavy prototypes', withProjects(firm, ({ prototypeLoad }) => ({ prototypeLoad: allTimes(prototypeLoad, 6) }))],
    [
      'uneven engineering needs',
      {
        ...withProjects(firm, (project, index) => ({ engineering: allTimes(project.engineering, 1 + index / 2) })),
        capacity: { ...firm.capacity, engineering: engineering.map(() => 3.5) },
      },
    ],
    [
      'shutdowns',
      {
        ...firm,
        capacity: { ...firm.capacity, metal: shutdown(firm.capacity.metal), engineering: shutdown(engineering) },
      },
    ],
    ['100 divisions', generateScenario({ ...design, divisions: 100, teams: 70 })],
  ])('is feasible and provably good with %s', async (_, scenario) => {
    const result = await plan(scenario);
    expect(checkPlan(scenario, result.products).violations).toEqual([]);
    expect(result.gap).toBeLessThan(0.02);
  });

  it('runs no more rounds than asked, and reports the lowest bound of them', async () => {
    const { iterations, bound } = await plan(weaklyBounded, { iterations: 50 });
    expect(iterations).toHaveLength(50);
    expect(bound).toBe(Math.min(...iterations.map((round) => round.bound)));
  });

  it('proves a gap that the prices alone cannot', async () => {
    expect((await plan(weaklyBounded, { iterations: 300 })).gap).toBeGreaterThan(0.02);
    expect((await plan(weaklyBounded, { gap: 0.005 })).gap).toBeLessThanOrEqual(0.005);
  });

  it('gives the same plan each time', async () => {
    expect(await plan(firm)).toEqual(await plan(firm));
  });

  it('reports progress, and stops on a signal', async () => {
    const stop = new AbortController();
    const onProgress = () => stop.abort(new Error('enough'));
    await expect(plan(weaklyBounded, { gap: 0, signal: stop.signal, onProgress })).rejects.toThrow('enough');
  });

  it.each([
    [{ gap: -1 }, 'options.gap must be a share from 0 to 1'],
    [{ method: 'magic' }, 'options.method must be one of augmented'],
    [{ timelimit: 3 }, 'timeLimit'],
  ])('refuses the options %j', async (options, message) => {
    await expect(plan(firm, options as object)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
  });
});
