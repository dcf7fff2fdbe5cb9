import type { Scenario } from '../model/scenario.ts';
import { resourceUse, tightPeriods } from '../model/usage.ts';
import type { RawSolution } from '../planning/planner.ts';
import { type PlanOptions, plan } from '../planning/result/plan.ts';
import { loadSolver } from '../solver/solver.ts';

/** The counts of the paper's Figure 1, for a plan or as means. */
export interface PlanCounts {
  fabTight: number;
  engineeringTight: number;
  notIntroduced: number;
}

/** What one method did on one instance. The counts are those of its feasible plan. */
export interface Trial extends PlanCounts {
  profit: number;
  bound: number | null;
  /** By the wall clock. */
  seconds: number;
  iterations: number;
  /** The paper's methods only. */
  raw?: RawSolution;
}

/** Plans one instance with one method, and takes the measures of the paper's Figure 1. */
export async function runTrial(scenario: Scenario, options: PlanOptions): Promise<Trial> {
  // Loaded before the clock starts, so that a worker's first trial is not charged for it.
  await loadSolver(options.solver);
  const started = performance.now();
  const { profit, bound, iterations, products, raw } = await plan(scenario, options);
  return {
    profit,
    bound,
    seconds: (performance.now() - started) / 1000,
    ...tightPeriods(resourceUse(scenario, products), scenario.capacity),
    notIntroduced: products.filter(({ released }) => released === null).length,
    iterations: iterations.length,
    raw,
  };
}
