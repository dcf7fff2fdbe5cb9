import { afterEach, describe, expect, it, vi } from 'vitest';
import { problemOf } from '../../../src/model/problem.ts';
import { Market } from '../../../src/planning/coordination/market.ts';
import { createPlanner } from '../../../src/planning/methods/methods.ts';
import { finish } from '../../../src/planning/planner.ts';
import { confirmed } from '../../../src/planning/repair/confirm.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { loadSolver } from '../../../src/solver/solver.ts';
import { tracedRuns } from '../../helpers/runs.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

afterEach(() => vi.restoreAllMocks());

/** Makes the market report a share of its true bound. */
function understate(share: number): void {
  const { answer } = Market.prototype;
  vi.spyOn(Market.prototype, 'answer').mockImplementation(function (this: Market) {
    return share * answer.call(this);
  });
}

describe('a fault of the planner stops the program', () => {
  const firm = () => smallFirm(8, [{}, { development: { cycles: 1 } }]);

  it('where the bound is below the plan', async () => {
    understate(0.8);
    await expect(plan(await firm())).rejects.toThrow(/Internal error: the bound/);
  });

  it('in a replan too', async () => {
    const scenario = await firm();
    const shouldReplan = () => {
      vi.restoreAllMocks();
      understate(0.8);
      return true;
    };
    await expect(tracedRuns(scenario, [{ name: 'breaks', shouldReplan }])).rejects.toThrow(/Internal error: the bound/);
  });

  it("where its profit is not the checker's", async () => {
    const problem = problemOf(await firm());
    const solution = finish(createPlanner('augmented', await loadSolver()).search(problem));
    expect(() => confirmed(problem, { ...solution, profit: solution.profit + 1 })).toThrow(/the rule checker/);
  });

  it('where its plan breaks a rule', async () => {
    const problem = problemOf(await firm());
    const solution = finish(createPlanner('augmented', await loadSolver()).search(problem));
    solution.flows[0].sales[0] = 50;
    expect(() => confirmed(problem, solution)).toThrow(/breaks rule 6 in period 1/);
  });
});
