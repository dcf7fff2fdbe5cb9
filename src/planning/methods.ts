import type { Solver } from '../solver/solver.ts';
import { searchAugmented } from './augmented.ts';
import { searchCentralized } from './centralized/centralized.ts';
import type { MethodName, Planner, PlanningTask, Search, StoppingRule } from './planner.ts';
import { settleDeadlines } from './repair/deadlines.ts';

const SEARCHES: Partial<Record<MethodName, (task: PlanningTask) => Search>> = {
  augmented: searchAugmented,
  centralized: searchCentralized,
};

export function createPlanner(method: MethodName, solver: Solver, stop: StoppingRule = {}): Planner {
  const search = SEARCHES[method];
  if (!search) throw new Error(`The method ${method} is not available.`);
  return {
    search(given) {
      const { problem, fallback } = settleDeadlines(given, solver);
      return search({ problem, solver, fallback, stop });
    },
    fork: () => createPlanner(method, solver, stop),
  };
}
