import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateScenario } from '../../../../src/input/scenario/generate.ts';
import { parseScenario } from '../../../../src/input/scenario/read.ts';
import { problemOf } from '../../../../src/model/problem.ts';
import type { Step } from '../../../../src/model/stages.ts';
import { createPlanner } from '../../../../src/planning/methods/methods.ts';
import { finish } from '../../../../src/planning/planner.ts';
import { plan } from '../../../../src/planning/result/plan.ts';
import { loadSolver, SOLVER_NAMES } from '../../../../src/solver/solver.ts';
import { bestKnown, recordedCase } from '../../../helpers/cases.ts';
import { firms } from '../../../helpers/firms.ts';

/** Released in period 3, it sells 10 units at a margin of 6 in each of periods 5 to 8, after stages that cost 15. */
const oneProject = (money = 1, units = 1) =>
  parseScenario({
    format: 1,
    name: 'one-project',
    periods: 8,
    cash: 55 * money * units,
    capacity: { transistor: 20 * units, metal: 20 * units, engineering: 1 },
    divisions: [
      {
        name: 'A',
        products: [
          {
            name: 'A1',
            demand: 10 * units,
            price: 10 * money,
            unitCost: 4 * money,
            development: { cycles: 1, stageCost: 5 * money * units },
          },
        ],
      },
    ],
  });

describe.each(SOLVER_NAMES)('on %s', (solver) => {
  const exact = { method: 'centralized', solver, gap: 0 } as const;

  test.each([
    [1, 1],
    [1000, 1],
    [1, 1e8],
    [0.01, 0.01],
    [1e4, 1e8],
  ])('finds the optimum with money × %d and quantities × %d', async (money, units) => {
    const { profit, bound, products } = await plan(await oneProject(money, units), exact);
    expect(profit / money / units).toBeCloseTo(225, 5);
    expect((bound ?? 0) / money / units).toBeCloseTo(225, 5);
    expect(products[0].released).toBe(3);
    expect(products[0].starts.slice(0, 3)).toEqual([0, 0, 0]);
  });

  test.each<[string, (stages: Step[]) => unknown, number[], number]>([
    ['waits for an earliest period', (stages) => Object.assign(stages[0], { earliest: 1 }), [1, 2, 3], 165],
    ['meets a deadline at a loss', (stages) => Object.assign(stages[0], { earliest: 6, latest: 6 }), [6], -5],
    [
      'works a spare stage for nothing',
      (stages) => stages.push({ ...stages[2], opens: false, spare: true }),
      [0, 1, 2, 3],
      165,
    ],
  ])('%s', async (_, change, worked, profit) => {
    const problem = problemOf(await oneProject());
    change(problem.products[0].project?.steps as Step[]);
    const solution = finish(createPlanner('centralized', await loadSolver(solver), { gap: 0 }).search(problem));
    expect(solution.schedule).toEqual([worked]);
    expect(solution.profit).toBeCloseTo(profit, 5);
  });

  test('stopped at once, it gives a plan, and a true bound or none', async () => {
    const scenario = generateScenario({ timing: 'sync', capacity: 0.8, teams: 2, cycles: 3, seed: 1, generations: 2 });
    const { profit, bound } = await plan(scenario, { method: 'centralized', solver, timeLimit: 0.01 });
    expect(profit).toBeGreaterThanOrEqual(0);
    expect(bound ?? Infinity).toBeGreaterThanOrEqual((await plan(scenario)).profit);
  });

  test("on any firm its bound meets its checked profit, and the default method's plan is no better", async () => {
    await fc.assert(
      fc.asyncProperty(firms({ maxPeriods: 10 }), async (scenario) => {
        const { profit, bound, idleBreaches } = await plan(scenario, exact);
        const slack = 1e-6 * Math.abs(profit) + 1e-4;
        if (idleBreaches === 0) expect(bound).toBeLessThanOrEqual(profit + slack);
        expect((await plan(scenario, { solver })).profit).toBeLessThanOrEqual(profit + slack);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test.each([9, 17, 23, 35, 42, 56, 94, 116, 130, 134])('solves oddity %d', async (number) => {
    const best = bestKnown('odd')[`oddity-${number}`].profit;
    const { profit } = await plan(await recordedCase('odd', `oddity-${number}`), exact);
    expect(Math.abs(profit - best)).toBeLessThanOrEqual(1e-6 * Math.abs(best));
  });
});
