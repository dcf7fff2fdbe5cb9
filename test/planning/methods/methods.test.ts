import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { problemOf } from '../../../src/model/problem.ts';
import { createPlanner } from '../../../src/planning/methods/methods.ts';
import { finish } from '../../../src/planning/planner.ts';
import { loadSolver } from '../../../src/solver/solver.ts';

const problemFor = (seed: number) =>
  problemOf(generateScenario({ timing: 'sync', capacity: 0.8, teams: 2, cycles: 3, seed }));

describe('a warm planner', () => {
  it('reaches nearly the same plan in fewer rounds', async () => {
    const planner = createPlanner('augmented', await loadSolver());
    const cold = finish(planner.search(problemFor(1)));
    const warm = finish(planner.search(problemFor(1), 0));
    expect(warm.iterations.length).toBeLessThan(cold.iterations.length / 2);
    expect(warm.profit / cold.profit).toBeGreaterThan(0.998);
  });

  it('is not changed by what its forks go on to learn', async () => {
    const planner = createPlanner('augmented', await loadSolver());
    finish(planner.search(problemFor(1)));
    const before = finish(planner.fork().search(problemFor(2), 0));
    finish(planner.fork().search(problemFor(3), 0));
    expect(finish(planner.search(problemFor(2), 0))).toEqual(before);
  });
});
