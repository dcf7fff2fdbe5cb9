import type { Problem } from '../../model/problem.ts';
import type { Solver } from '../../solver/interface.ts';
import type { MethodName, Planner, PlanningTask, Search, StoppingRule } from '../planner.ts';
import { confirmed } from '../repair/confirm.ts';
import { settleDeadlines } from '../repair/deadlines/deadlines.ts';
import { AugmentedSearch } from './augmented/augmented.ts';
import { LARGE_FIRM, nearPeriods, planNear } from './augmented/near-plan.ts';
import { advanced, type WarmStart } from './augmented/warm-start.ts';
import { searchCentralized } from './centralized/centralized.ts';
import {
  searchPaperAugmented,
  searchPaperDeflected,
  searchPaperScaled,
  searchPaperSubgradient,
} from './paper/paper.ts';
import { withSellableDemand } from './sellable-demand.ts';

/** The methods that start afresh each time. */
const BASELINES: Record<Exclude<MethodName, 'augmented'>, (task: PlanningTask) => Search> = {
  centralized: searchCentralized,
  'paper-subgradient': searchPaperSubgradient,
  'paper-deflected': searchPaperDeflected,
  'paper-augmented': searchPaperAugmented,
  'paper-scaled': searchPaperScaled,
};

export function createPlanner(method: MethodName, solver: Solver, stop: StoppingRule = {}): Planner {
  const taskFor = (given: Problem, isReplan = false): PlanningTask => {
    const { problem, fallback } = settleDeadlines(withSellableDemand(given), solver, isReplan);
    return { problem, solver, fallback, stop };
  };
  if (method === 'augmented') return augmentedPlanner(taskFor, null);
  const search = BASELINES[method];
  const planner: Planner = {
    *search(problem) {
      return confirmed(problem, yield* search(taskFor(problem)));
    },
    fork: () => planner,
  };
  return planner;
}

function augmentedPlanner(
  taskFor: (problem: Problem, isReplan: boolean) => PlanningTask,
  learnt: WarmStart | null,
): Planner {
  let last = learnt;
  return {
    *search(problem, elapsed) {
      const warm = last && elapsed !== undefined ? advanced(last, elapsed, problem.periods) : null;
      const search = new AugmentedSearch(taskFor(problem, warm !== null), warm);
      const solution = yield* search.run();
      last = { ...search.warmStart, isLarge: warm?.isLarge ?? problem.products.length * problem.periods >= LARGE_FIRM };
      return confirmed(problem, solution);
    },
    planNear(problem, elapsed, inForce) {
      const periods = nearPeriods(problem, inForce);
      if (!last?.isLarge || periods >= problem.periods || last.production.watchesCash) return null;
      // A window moves with the clock, so its best basis is more like the last window's than like its own periods' in that.
      const warm = { ...advanced(last, elapsed, problem.periods), production: last.production.advanced(0) };
      const near = planNear(taskFor(problem, true), warm, periods);
      if (near) last = near.warm;
      return near?.plan ?? null;
    },
    fork: () => augmentedPlanner(taskFor, last),
  };
}
