import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateScenario } from '../../../../src/input/scenario/generate.ts';
import { parseScenario } from '../../../../src/input/scenario/read.ts';
import { checkPlan } from '../../../../src/model/check/checker.ts';
import { problemOf, reviseProducts, reviseSteps } from '../../../../src/model/problem.ts';
import type { Product, Scenario } from '../../../../src/model/scenario.ts';
import { joinedStep } from '../../../../src/model/stages.ts';
import { createPlanner } from '../../../../src/planning/methods/methods.ts';
import { decompose } from '../../../../src/planning/methods/paper/decomposition.ts';
import type { PlanProgress } from '../../../../src/planning/planner.ts';
import { finish, type MethodName } from '../../../../src/planning/planner.ts';
import { plan } from '../../../../src/planning/result/plan.ts';
import type { PlanResult } from '../../../../src/planning/result/plan-result.ts';
import type { SolverName } from '../../../../src/solver/interface.ts';
import { SOLVER_NAMES, SolverFailure } from '../../../../src/solver/interface.ts';
import { loadSolver } from '../../../../src/solver/solver.ts';
import { simulate } from '../../../../src/study/simulate/simulate.ts';
import { firms } from '../../../helpers/firms.ts';

const METHODS = ['paper-subgradient', 'paper-deflected', 'paper-augmented', 'paper-scaled'] as const;

const line = (name: string, price: number) => ({
  name,
  products: [
    { name: 'old', demand: [9, 9, 8, 8, 6, 4, 2, 0], price, unitCost: 4, stock: { finished: 5, wip: 9 } },
    {
      name: 'new',
      demand: [0, 0, 0, 3, 6, 9, 12, 12],
      price: price + 3,
      unitCost: 5,
      holdingCost: { finished: 0.5, wip: 0.2 },
      development: { cycles: 1, stageCost: 12, prototypeLoad: { transistor: 2, metal: 2 } },
    },
  ],
});

const small = await parseScenario({
  format: 1,
  name: 'small',
  periods: 8,
  cash: 120,
  capacity: { transistor: 16, metal: 16, engineering: 1 },
  divisions: [line('A', 10), line('B', 12)],
});
const optimum = (await plan(small, { method: 'centralized', gap: 0 })).profit;

const planned = new Map<string, Promise<PlanResult>>();

function planSmall(method: MethodName, solver: SolverName = 'highs'): Promise<PlanResult> {
  const result = planned.get(method + solver) ?? plan(small, { method, solver });
  planned.set(method + solver, result);
  return result;
}

test("the decomposition has the paper's agents, its nine families of links, and ψ at a third of the cost", () => {
  const { agents, links } = decompose(problemOf(small));
  expect(agents).toHaveLength(5);
  expect(links.families.map(({ name, from, to }) => [name, (to - from) / small.periods])).toEqual([
    ['budget', 2],
    ['sales', 4],
    ['completions', 4],
    ['transistorOrder', 2],
    ['transistorPrototype', 2],
    ['metalOrder', 2],
    ['metalPrototype', 2],
    ['debugOrder', 2],
    ['release', 2],
  ]);
  expect(new Set(links.firstMultipliers.slice(links.families[8].from))).toEqual(new Set([12]));
});

describe.each(METHODS)('%s', (method) => {
  test.each(SOLVER_NAMES)('on %s gives a checked plan, and a true bound at each of 100 iterations', async (solver) => {
    const { products, profit, bound, iterations, raw } = await planSmall(method, solver);
    expect(checkPlan(small, products).violations).toEqual([]);
    expect(profit).toBeLessThanOrEqual(optimum + 1e-6);
    expect(iterations).toHaveLength(100);
    const lagrangians = iterations.map(({ lagrangian = -Infinity }) => lagrangian);
    expect(Math.min(...lagrangians)).toBeGreaterThanOrEqual(optimum);
    expect(bound).toBe(Math.min(...lagrangians));
    expect(Object.keys(iterations[0].links ?? {})).toHaveLength(9);
    expect(raw?.stagesWorked).toBeLessThanOrEqual(6);
  });

  test.each(SOLVER_NAMES)('on %s bounds the optimum of any firm', async (solver) => {
    await fc.assert(
      fc.asyncProperty(firms({ maxPeriods: 8, maxDivisions: 2 }), async (scenario) => {
        const best = (await plan(scenario, { method: 'centralized', gap: 0 })).profit;
        const { bound } = await plan(scenario, { method, solver, iterations: 6 });
        expect(bound).toBeGreaterThanOrEqual(best - 1e-7 * Math.abs(best));
      }),
      { seed: 3, numRuns: 12 },
    );
  });

  test('leaves a hedge to the repair, and then claims no bound', async () => {
    const flat = (value: number) => new Array<number>(small.periods).fill(value);
    const spare = joinedStep({ kind: 'debug', spare: true });
    const hedged = reviseProducts(problemOf(small), ({ project, ...product }) => ({
      ...product,
      targets: [{ units: flat(2), worth: flat(3) }],
      project: project && { ...project, steps: [...project.steps, spare], delayLoss: flat(1) },
    }));
    const solver = await loadSolver();
    const best = finish(createPlanner('centralized', solver, { gap: 0 }).search(hedged));
    const { value, profit, bound } = finish(createPlanner(method, solver, { iterations: 3 }).search(hedged));
    expect(bound).toBeNull();
    expect(value).toBeGreaterThan(profit);
    expect(value).toBeLessThanOrEqual(best.value + 1e-6);
  });

  test('out of time at once, it still gives a plan and a true bound', async () => {
    const scenario = generateScenario({ timing: 'sync', capacity: 1, teams: 6, cycles: 3, seed: 1, generations: 1 });
    const { products, bound } = await plan(scenario, { method, timeLimit: 1e-6 });
    expect(checkPlan(scenario, products).violations).toEqual([]);
    expect(bound).toBeGreaterThanOrEqual((await plan(scenario)).profit);
  });
});

test('subgradients lower the bound on a firm of small numbers, and deflected ones lower it further', async () => {
  const [plain, deflected] = [await planSmall('paper-subgradient'), await planSmall('paper-deflected')];
  expect(plain.iterations[99].bound).toBeLessThan(plain.iterations[0].bound);
  expect(deflected.iterations[99].bound).toBeLessThan(plain.iterations[99].bound);
});

describe('paper-scaled', () => {
  /** The small firm, counted in parts of a unit and of the currency. Its profit is `factor`² times as large. */
  function inSmallerUnits(factor: number): Scenario {
    const times = (series: readonly number[], by = factor) => series.map((value) => value * by);
    const product = ({ name, demand, price, unitCost, holdingCost, usage, stock, development }: Product): Product => ({
      name,
      demand: times(demand),
      price: times(price),
      unitCost: times(unitCost),
      holdingCost: { finished: times(holdingCost.finished), wip: times(holdingCost.wip) },
      usage: { transistor: times(usage.transistor, 1 / factor), metal: times(usage.metal, 1 / factor) },
      stock: { finished: stock.finished * factor, wip: stock.wip * factor },
      development: development && { ...development, stageCost: times(development.stageCost, factor ** 2) },
    });
    const divisions = small.divisions.map(({ name, products }) => ({ name, products: products.map(product) }));
    return { ...small, cash: small.cash * factor ** 2, divisions };
  }

  test('lowers its bound in any units, where the deflected method stands still in large numbers', async () => {
    const factor = 1024;
    const bounds = async (firm: Scenario, method: MethodName, unit: number) =>
      (await plan(firm, { method, iterations: 30 })).iterations.map(({ bound }) => bound / unit / optimum);
    const scaled = await bounds(inSmallerUnits(factor), 'paper-scaled', factor ** 2);
    const unscaled = await bounds(inSmallerUnits(factor), 'paper-deflected', factor ** 2);
    expect(scaled[29]).toBeCloseTo((await bounds(small, 'paper-scaled', 1))[29], 6);
    expect(scaled[0]).toBeCloseTo(unscaled[0], 6);
    expect(scaled[29] - 1).toBeLessThan((unscaled[29] - 1) / 2);
  });

  test('reports its best plan so far, and stops at a gap', async () => {
    const profits: number[] = [];
    const onProgress = ({ profit }: PlanProgress) => profits.push(profit ?? Number.NaN);
    const { gap, profit, iterations } = await plan(small, { method: 'paper-scaled', gap: 0.25, onProgress });
    expect(gap).toBeLessThanOrEqual(0.25);
    expect(iterations.length).toBeLessThan(100);
    expect(profits).toEqual(profits.toSorted((a, b) => a - b));
    expect(profit).toBeGreaterThanOrEqual(profits[profits.length - 1] - 1e-9);
  });
});

test('a stage that has overrun is not paid for again, and the bound of a replan stays true', async () => {
  const overrun = reviseSteps(problemOf(small), (steps, index) =>
    index === 1 ? steps.with(0, { ...steps[0], opens: false, latest: 0 }) : steps,
  );
  const solver = await loadSolver();
  const { profit } = finish(createPlanner('centralized', solver, { gap: 0 }).search(overrun));
  expect(
    finish(createPlanner('paper-scaled', solver, { iterations: 10 }).search(overrun)).bound,
  ).toBeGreaterThanOrEqual(profit);
  const { engineering } = decompose(overrun);
  expect(engineering.stages.transistor[0].every(({ terms }) => terms.size === 0)).toBe(true);
});

test('the growing penalty closes the links between quantities', async () => {
  const { iterations } = await planSmall('paper-augmented');
  expect(iterations[0].links?.sales).toBeGreaterThan(5);
  expect(iterations[99].links?.sales).toBeLessThan(0.05);
  expect(iterations[99].links?.completions).toBeLessThan(0.05);
});

test('an agent whose solver fails keeps its last answer, and the bound stays true', async () => {
  const highs = await loadSolver();
  let calls = 0;
  const solve: typeof highs.solve = (program, options) => {
    // Only the agents' solves have a time limit, even if that is infinite.
    if (options?.timeLimit && ++calls > 20 && calls % 3 === 0) throw new SolverFailure('no answer');
    return highs.solve(program, options);
  };
  const planner = createPlanner('paper-augmented', { name: 'highs', solve }, { iterations: 8 });
  const { iterations } = finish(planner.search(problemOf(small)));
  expect(iterations).toHaveLength(8);
  expect(Math.min(...iterations.map(({ lagrangian }) => Number(lagrangian)))).toBeGreaterThanOrEqual(optimum);
});

test('a paper method can replan in a simulation', async () => {
  const options = { policies: ['every:4'], replications: 1, workers: 1, method: 'paper-deflected' } as const;
  const [{ runs, failedReplans }] = (await simulate(small, options)).policies;
  expect({ replans: runs[0].replans, failedReplans }).toEqual({ replans: 1, failedReplans: 0 });
  expect(runs[0].profit).toBeLessThanOrEqual(optimum + 1e-6);
});
