import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readScenario } from '../../src/input/scenario/read.ts';
import { checkPlan } from '../../src/model/check/checker.ts';
import { plan } from '../../src/planning/plan.ts';
import { hasShared, sharedPath } from '../helpers/shared.ts';

const known: Record<string, { profit: number; bound: number }> = hasShared
  ? JSON.parse(readFileSync(sharedPath('cases/best.json'), 'utf8'))
  : {};

const read = (name: string) =>
  readScenario(sharedPath(name === 'intel-backtest' ? 'data/intel/scenario.json' : `cases/${name}.json`));

describe.skipIf(!hasShared)('the reference cases', () => {
  it('get feasible plans near the best known, under true bounds', async () => {
    const shortfalls: number[] = [];
    for (const [name, best] of Object.entries(known)) {
      const scenario = await read(name);
      const result = await plan(scenario);
      expect(checkPlan(scenario, result.products).violations, name).toEqual([]);
      expect(result.bound, name).toBeGreaterThanOrEqual(best.profit);
      expect(result.profit, name).toBeLessThanOrEqual(best.bound + 1e-6 * Math.abs(best.bound));
      const shortfall = (best.profit - result.profit) / (Math.abs(best.profit) || 1);
      expect(shortfall, name).toBeLessThanOrEqual(0.005);
      if (name.endsWith('seed1')) shortfalls.push(shortfall);
    }
    expect(shortfalls).toHaveLength(19);
    expect(shortfalls.reduce((sum, shortfall) => sum + shortfall) / 19).toBeLessThanOrEqual(0.001);
  });

  it('are proved to 1 % where the relaxation is weakest', async () => {
    const weakest = Object.keys(known).filter((name) => name.includes('teams2-cycles4'));
    expect(weakest).toHaveLength(4);
    for (const name of weakest) {
      const result = await plan(await read(name), { gap: 0.01 });
      expect(result.gap, name).toBeLessThanOrEqual(0.01);
      expect(result.bound, name).toBeGreaterThanOrEqual(known[name].profit);
    }
  });
});
