import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../src/input/scenario/read.ts';
import { type Problem, problemOf, type Schedule } from '../../../../src/model/problem.ts';
import type { Step } from '../../../../src/model/stages.ts';
import { settleDeadlines } from '../../../../src/planning/repair/deadlines/deadlines.ts';
import { planProduction } from '../../../../src/planning/repair/production/production.ts';
import { loadSolver, SOLVER_NAMES, type Solver } from '../../../../src/solver/solver.ts';
import { firms } from '../../../helpers/firms.ts';

const noSolver: Solver = {
  name: 'highs',
  solve: () => {
    throw new Error('The solver was called');
  },
};

const project = (name: string, development: object, price = 10) => ({
  name,
  products: [{ name, demand: 10, price, unitCost: 1, development: { cycles: 2, ...development } }],
});

async function firm(divisions: object[], engineering: number | number[], cash = 1000): Promise<Problem> {
  const capacity = { transistor: 100, metal: 100, engineering };
  return problemOf(await parseScenario({ format: 1, name: 'firm', periods: 8, cash, capacity, divisions }));
}

const stagesOf = (problem: Problem): (readonly Step[])[] => problem.products.map((p) => p.project?.steps ?? []);

/** The deadlines and pauses that a schedule misses, and the periods for which they are overdue. */
function lateness(problem: Problem, schedule: Schedule): { misses: number; overdue: number } {
  const overdue = stagesOf(problem).flatMap((stages, product) =>
    stages.flatMap(({ latest, maxPause }, k) => {
      const worked = schedule[product][k] ?? problem.periods;
      return [worked - latest, worked - (schedule[product][k - 1] ?? Infinity) - maxPause - 1].filter((by) => by > 0);
    }),
  );
  return { misses: overdue.length, overdue: overdue.reduce((sum, periods) => sum + periods, 0) };
}

describe('without a solver', () => {
  test('a firm with no open cycle works nothing and keeps its problem', async () => {
    const problem = await firm([project('A', { done: 3 })], 1);
    expect(settleDeadlines(problem, noSolver)).toEqual({ problem, fallback: [[]], relaxed: false });
  });

  test('the most urgent open cycle goes first, and no further cycle begins', async () => {
    const problem = await firm([project('A', { done: 1 }), project('B', { done: 2, idle: 1 })], 1);
    expect(settleDeadlines(problem, noSolver)).toEqual({ problem, fallback: [[1, 2], [0]], relaxed: false });
  });

  test('a pause that is already broken ends at once', async () => {
    const settled = settleDeadlines(await firm([project('A', { done: 2, idle: 5 })], 1), noSolver);
    expect(settled).toMatchObject({ fallback: [[0]], relaxed: true });
    expect(stagesOf(settled.problem)[0][0].latest).toBe(0);
  });

  test('a deadline on a later stage forces those before it and what falls due after it', async () => {
    const problem = await firm([project('A', {})], 1);
    Object.assign(stagesOf(problem)[0][3], { earliest: 5, latest: 5 });
    expect(settleDeadlines(problem, noSolver).fallback).toEqual([[0, 1, 2, 5, 6]]);
  });
});

describe.each(SOLVER_NAMES)('on %s', async (name) => {
  const solver = await loadSolver(name);

  test('a stage waits where going early would break the next pause', async () => {
    const problem = await firm([project('A', { done: 1 })], [1, 1, 0, 1, 1, 1, 1, 1]);
    Object.assign(stagesOf(problem)[0][1], { earliest: 3 });
    expect(settleDeadlines(problem, solver)).toEqual({ problem, fallback: [[1, 3]], relaxed: false });
  });

  test.each([
    [5, 50, [[1], [0]]],
    [50, 5, [[0], [1]]],
  ])('of two stages due at once, with prices %d and %d, the less valuable waits', async (a, b, fallback) => {
    const due = { done: 2, idle: 1 };
    const settled = settleDeadlines(await firm([project('A', due, a), project('B', due, b)], 1), solver);
    expect(settled).toMatchObject({ fallback, relaxed: true });
    expect(stagesOf(settled.problem).map(([first]) => first.latest)).toEqual(fallback.flat());
  });

  test('a stage that never fits loses its deadline', async () => {
    const settled = settleDeadlines(await firm([project('A', { done: 1 })], 0), solver);
    expect(settled).toMatchObject({ fallback: [[]], relaxed: true });
    expect(stagesOf(settled.problem)[0][0].latest).toBe(Infinity);
  });

  test('revenue pays for a stage that opening cash cannot', async () => {
    const earner = {
      name: 'B',
      products: [{ name: 'B', demand: 10, price: 10, unitCost: 1, stock: { finished: 10 } }],
    };
    const problem = await firm([project('A', { done: 2, stageCost: 90 }), earner], 1, 0);
    expect(settleDeadlines(problem, solver)).toEqual({ problem, fallback: [[1], []], relaxed: false });
  });

  test('twelve cycles that are open with one team miss no more than they must', async () => {
    const divisions = Array.from({ length: 12 }, (_, index) => project(`P${index}`, { done: 2 }, 2 + index));
    const problem = await firm(divisions, 1);
    const { fallback } = settleDeadlines(problem, solver);
    expect(lateness(problem, fallback).misses).toBe(10);
    expect(fallback.slice(0, 4).flat()).toEqual([]);
  });

  test('a replan queues long stages without a solver, and misses no more deadlines than the MILP', async () => {
    const long = (name: string, debug: number) => project(name, { done: 2, duration: { debug }, maxPause: 2 });
    const problem = await firm([long('A', 4), long('B', 1), long('C', 2), long('D', 1)], 1);
    const misses = ({ fallback }: { fallback: Schedule }) => lateness(problem, fallback).misses;
    expect(misses(settleDeadlines(problem, solver))).toBe(1);
    expect(misses(settleDeadlines(problem, noSolver, true))).toBe(1);
  });

  test('any firm with long stages gets a fallback that has a plan, in a replan too', () => {
    fc.assert(
      fc.property(firms({ maxDivisions: 5, real: true }), (scenario) => {
        const { problem, fallback } = settleDeadlines(problemOf(scenario), solver, true);
        expect(lateness(problem, fallback).misses).toBe(0);
        expect(planProduction(problem, fallback, solver)).not.toBeNull();
      }),
      { seed: 2, numRuns: 60 },
    );
  });

  test('any firm gets a fallback that has a plan and keeps the settled deadlines', () => {
    fc.assert(
      fc.property(firms({ maxDivisions: 5 }), (scenario) => {
        const { problem, fallback } = settleDeadlines(problemOf(scenario), solver);
        expect(lateness(problem, fallback).misses).toBe(0);
        expect(planProduction(problem, fallback, solver)).not.toBeNull();
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
