import { describe, expect, it } from 'vitest';
import { type Design, generateScenario } from '../../../src/input/scenario/generate.ts';
import { type Problem, problemOf } from '../../../src/model/problem.ts';
import { createPlanner } from '../../../src/planning/methods/methods.ts';
import { finish } from '../../../src/planning/planner.ts';
import { loadSolver } from '../../../src/solver/solver.ts';
import { sum } from '../../../src/support/collections.ts';
import { recordedCase } from '../../helpers/cases.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const solver = await loadSolver();
const weekly = problemOf(await recordedCase('planner', 'weekly'));

function planned(problem: Problem) {
  const planner = createPlanner('augmented', solver);
  return { whole: finish(planner.search(problem)), near: planner.planNear?.(problem, 0, 4) };
}

const generated = (design: Partial<Design>) =>
  problemOf(generateScenario({ timing: 'sync', capacity: 1, teams: 9, cycles: 3, seed: 1, ...design }));

describe('a near plan', () => {
  it('schedules the whole horizon, and sells in its first periods what a whole plan does', () => {
    const { whole, near } = planned(weekly);
    if (!near) throw new Error('A large firm with ample cash got no near plan.');
    expect(near.problem.periods).toBeLessThan(weekly.periods / 8);
    expect(near.schedule.map(({ length }) => length)).toEqual(whole.schedule.map(({ length }) => length));
    const revenue = ({ flows }: typeof near | typeof whole) =>
      sum(
        flows.flatMap(({ sales }, index) =>
          sales.slice(0, 4).map((units, t) => units * weekly.products[index].price[t]),
        ),
      );
    expect(revenue(near) / revenue(whole)).toBeCloseTo(1, 2);
  });

  it('builds ahead for a shutdown that lies beyond its periods', async () => {
    const products = new Array(30).fill({ holdingCost: { finished: 0.1, wip: 0.1 } });
    const closingStock = async (isShut: (t: number) => boolean) => {
      const fab = Array.from({ length: 40 }, (_, t) => (isShut(t) ? 0 : 4000));
      const capacity = { transistor: fab, metal: fab, engineering: 1 };
      const { near } = planned(problemOf(await smallFirm(40, products, { capacity })));
      return sum(near?.flows.map(({ completions, sales }) => sum(completions) - sum(sales)) ?? [NaN]);
    };
    expect(await closingStock(() => false)).toBeCloseTo(0);
    expect(await closingStock((t) => t >= 9 && t < 12)).toBeGreaterThan(3000);
  });

  it.each<[string, () => Problem]>([
    ['is small', () => generated({})],
    ['is short of cash', () => ({ ...generated({ divisions: 6 }), cash: 1e6 })],
    ['has too few engineers', () => generated({ divisions: 6, teams: 2, cycles: 4 })],
  ])('is not made for a firm that %s', (_, problem) => {
    expect(planned(problem()).near).toBeNull();
  });
});
