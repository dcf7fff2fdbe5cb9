import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { problemOf } from '../../../src/model/problem.ts';
import { slice } from '../../../src/planning/agents/slices.ts';
import { convergedBound } from '../../../src/planning/coordination/bound.ts';
import { Market } from '../../../src/planning/coordination/market.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { firms } from '../../helpers/firms.ts';

describe('the Lagrangian', () => {
  it('equals the optimum when nothing is scarce, so every response is exact', async () => {
    const property = fc.asyncProperty(firms({ openCycles: false, maxPeriods: 12 }), async (firm) => {
      const ample = firm.capacity.metal.map(() => 1e12);
      const scenario = { ...firm, cash: 1e15, capacity: { transistor: ample, metal: ample, engineering: ample } };
      const { profit } = await plan(scenario, { method: 'centralized', gap: 0 });
      const lagrangian = new Market(slice(problemOf(scenario))).answer();
      expect(Math.abs(lagrangian - profit)).toBeLessThanOrEqual(1e-6 * Math.abs(profit) + 1e-6);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('converges to about 0.1 % of its limit', async () => {
    for (const cycles of [3, 4]) {
      const scenario = generateScenario({ timing: 'sync', capacity: 0.8, teams: 2, cycles, seed: 2 });
      const { bound } = await plan(scenario, { iterations: 1000 });
      expect(convergedBound(problemOf(scenario)) / Number(bound)).toBeLessThan(1.002);
    }
  });
});
