import { describe, expect, it } from 'vitest';
import { type Problem, problemOf, reviseProducts } from '../../../../src/model/problem.ts';
import { createPlanner } from '../../../../src/planning/methods/methods.ts';
import { finish } from '../../../../src/planning/planner.ts';
import { confirmAudit } from '../../../../src/planning/repair/confirm.ts';
import { ProductionPlanner } from '../../../../src/planning/repair/production/production.ts';
import { loadSolver } from '../../../../src/solver/solver.ts';
import { randomFirm } from '../../../helpers/firms.ts';
import { realFirm } from '../../../helpers/real-firms.ts';

const solver = await loadSolver();

/** The planner's schedule, with its production planned by one LP and again by a group for each line. */
function bothWays(problem: Problem) {
  const whole = finish(createPlanner('augmented', solver, { iterations: 30 }).search(problem));
  const production = new ProductionPlanner(solver, 1e-3);
  return { whole, inGroups: production.plan(problem, whole.schedule), isExact: production.isExact };
}

describe('production in groups', () => {
  it.each([1, 0.05])('earns nearly what one LP does, with %d of the cash', async (share) => {
    const problem = problemOf(await realFirm({ period: 'month', lines: 6, generations: 3, months: 30 }));
    const { whole, inGroups, isExact } = bothWays({ ...problem, cash: share * problem.cash });
    expect(isExact).toBe(false);
    expect(inGroups?.profit).toBeGreaterThan(0.995 * whole.profit);
  });

  it('keeps every frozen start that the fab can hold', async () => {
    const plain = problemOf(await realFirm({ period: 'month', lines: 4, generations: 2, months: 20 }));
    const share = plain.capacity.transistor[0] / 5;
    const problem = reviseProducts(plain, (product) => ({ ...product, frozenStarts: [product.project ? 0 : share] }));
    const { inGroups, isExact } = bothWays(problem);
    expect(isExact).toBe(false);
    expect(inGroups?.flows.map(({ starts }) => starts[0])).toEqual(
      problem.products.map(({ project }) => expect.closeTo(project ? 0 : share)),
    );
  });

  it('keeps the rules on odd firms, and never beats one LP', () => {
    for (let seed = 0; seed < 60; seed++) {
      const problem = problemOf(randomFirm(seed, { real: true, openCycles: false }));
      const { whole, inGroups } = bothWays(problem);
      if (!inGroups) throw new Error(`Firm ${seed} got no plan.`);
      const { turnover } = confirmAudit(problem, inGroups);
      expect(inGroups.profit).toBeLessThanOrEqual(whole.profit + 1e-6 * turnover);
    }
  });
});
