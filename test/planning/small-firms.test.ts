import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkPlan } from '../../src/model/check/checker.ts';
import { problemOf } from '../../src/model/problem.ts';
import type { Scenario } from '../../src/model/scenario.ts';
import { createPlanner } from '../../src/planning/methods/methods.ts';
import { finish } from '../../src/planning/planner.ts';
import { plan } from '../../src/planning/result/plan.ts';
import { loadSolver } from '../../src/solver/solver.ts';
import { firms, randomFirm } from '../helpers/firms.ts';

const optimumOf = async (scenario: Scenario) => (await plan(scenario, { method: 'centralized', gap: 0 })).profit;

const rounding = (profit: number) => 1e-7 * Math.abs(profit) + 1e-9;

describe('small firms where anything may be scarce, free or zero', () => {
  it.each([
    ['highs', 150],
    ['glpk', 30],
  ] as const)('always get a feasible plan with %s', async (solver, numRuns) => {
    const property = fc.asyncProperty(firms(), async (scenario) => {
      const result = await plan(scenario, { solver });
      const { violations } = checkPlan(scenario, result.products);
      expect(violations.map(({ rule }) => rule)).toEqual(new Array(result.idleBreaches).fill(2));
      const planned = finish(createPlanner('augmented', await loadSolver(solver)).search(problemOf(scenario)));
      expect(Math.abs(result.profit - planned.profit)).toBeLessThanOrEqual(100 * rounding(planned.profit));
    });
    await fc.assert(property, { seed: 1, numRuns });
  });

  it('get a plan where HiGHS fails from the last basis', async () => {
    const scenario = randomFirm(752);
    const optimum = await optimumOf(scenario);
    expect((await plan(scenario)).profit).toBeCloseTo(optimum, 4);
  });

  it('break no rule at all unless a cycle is open at the outset', async () => {
    const property = fc.asyncProperty(firms({ openCycles: false }), async (scenario) => {
      expect(checkPlan(scenario, (await plan(scenario)).products).violations).toEqual([]);
    });
    await fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it('get plans near the optimum, and a bound above it however early the search stops', async () => {
    const seeds = Array.from({ length: 80 }, (_, index) => 5000 + index);
    let shortfall = 0;
    for (const seed of seeds) {
      const scenario = randomFirm(seed);
      const optimum = await optimumOf(scenario);
      for (const stop of [{}, { iterations: 1 }, { iterations: 2 }, { iterations: 5 }, { timeLimit: 1e-6 }]) {
        const { bound, iterations } = await plan(scenario, stop);
        const lowest = Math.min(bound ?? Infinity, ...iterations.map((round) => round.bound));
        expect(lowest, `${scenario.name} ${JSON.stringify(stop)}`).toBeGreaterThanOrEqual(optimum - rounding(optimum));
      }
      const { profit } = await plan(scenario);
      if (optimum - profit > rounding(optimum)) shortfall += (optimum - profit) / Math.abs(optimum);
    }
    expect(shortfall / seeds.length).toBeLessThanOrEqual(0.005);
  });

  it('get the gap that is asked for, and it is a true one', async () => {
    const property = fc.asyncProperty(firms({ openCycles: false, maxPeriods: 14 }), async (scenario) => {
      const [result, optimum] = [await plan(scenario, { gap: 0.001 }), await optimumOf(scenario)];
      expect(result.gap).toBeLessThanOrEqual(0.001 + 1e-8);
      expect(result.bound).toBeGreaterThanOrEqual(optimum - rounding(optimum));
    });
    await fc.assert(property, { seed: 3, numRuns: 50 });
  });
});

describe('small firms with every key of the model', () => {
  it('get a plan near the optimum of the MILP, and each method bounds the other', async () => {
    for (let seed = 0; seed < 80; seed++) {
      const scenario = randomFirm(seed, { real: true });
      const [ours, milp] = [await plan(scenario), await plan(scenario, { method: 'centralized', gap: 0 })];
      expect(ours.bound, scenario.name).toBeGreaterThanOrEqual(milp.profit - rounding(milp.profit));
      expect(milp.bound, scenario.name).toBeGreaterThanOrEqual(ours.profit - 10 * rounding(ours.profit));
      expect(milp.profit - ours.profit, scenario.name).toBeLessThanOrEqual(0.005 * Math.abs(milp.profit) + 1e-9);
    }
  });

  it('get a plan with GLPK too', async () => {
    const property = fc.asyncProperty(firms({ real: true, openCycles: false }), async (scenario) => {
      expect(checkPlan(scenario, (await plan(scenario, { solver: 'glpk' })).products).violations).toEqual([]);
    });
    await fc.assert(property, { seed: 4, numRuns: 20 });
  });
});
