import { describe, expect, test } from 'vitest';
import { generateScenario, type PlanOptions, plan, readScenario, type Scenario, verify } from '../../src/index.ts';
import { DESIGN } from '../../src/study/experiment/published.ts';
import { type BestKnown, bestKnown, recordedCase } from '../helpers/cases.ts';
import { hasShared, sharedPath } from '../helpers/shared.ts';

interface Case {
  scenario: Scenario;
  best: BestKnown;
}

const recorded = (set: 'reference' | 'odd' | 'real'): Promise<Case[]> =>
  Promise.all(
    Object.entries(bestKnown(set)).map(async ([name, best]) => ({ scenario: await recordedCase(set, name), best })),
  );

const generated = DESIGN.map(({ configuration }): Case => {
  const scenario = generateScenario({ ...configuration, seed: 1 });
  return { scenario, best: bestKnown('generated')[scenario.name] };
});
const [reference, odd] = [await recorded('reference'), await recorded('odd')];

/** Plans a case, and holds the plan and its bound against what is known. */
async function planAgainstBest({ scenario, best }: Case, options?: PlanOptions) {
  const { name } = scenario;
  const result = await plan(scenario, options);
  expect((await verify(scenario, result)).violations, name).toEqual([]);
  expect(result.bound, name).toBeGreaterThanOrEqual(best.profit - 1e-9 * Math.abs(best.profit));
  if (best.bound !== null) expect(result.profit, name).toBeLessThanOrEqual(best.bound + 1e-6 * Math.abs(best.bound));
  const shortfall = (best.profit - result.profit) / (Math.abs(best.profit) || 1);
  expect(shortfall, name).toBeLessThanOrEqual(0.005);
  return { shortfall, gap: result.gap };
}

describe('plans are feasible and near the best known, under true bounds', () => {
  test.each([
    { set: 'generated', cases: generated, count: 16 },
    { set: 'reference', cases: reference, count: 19 },
  ])('on the $set firms, to 0.1 % on average', async ({ cases, count }) => {
    expect(cases).toHaveLength(count);
    let total = 0;
    for (const each of cases) total += (await planAgainstBest(each)).shortfall;
    expect(total / count).toBeLessThanOrEqual(0.001);
  });

  test('on small odd firms', async () => {
    expect(odd).toHaveLength(12);
    for (const each of odd) await planAgainstBest(each);
  });

  test('on firms with lead times, long stages, ramps, and demand that waits or moves', async () => {
    const real = await recorded('real');
    expect(real).toHaveLength(32);
    for (const each of real) await planAgainstBest(each);
  });

  test.skipIf(!hasShared)('on the Intel back-test', async () => {
    const scenario = await readScenario(sharedPath('data/intel/scenario.json'));
    await planAgainstBest({ scenario, best: { profit: 20_525_786_970, bound: 20_525_786_970 } });
  });
});

test('1 % is proved where the relaxation is weakest', async () => {
  const weakest = reference.filter(({ scenario }) => scenario.name.includes('teams2-cycles4'));
  expect(weakest).toHaveLength(4);
  for (const each of weakest) {
    expect((await planAgainstBest(each, { gap: 0.01 })).gap, each.scenario.name).toBeLessThanOrEqual(0.01);
  }
});
