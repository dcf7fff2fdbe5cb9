import type { Scenario } from '../model/scenario.ts';
import { resourceUse, tightPeriods } from '../model/usage.ts';
import { type PlanOptions, plan } from '../planning/plan.ts';
import { loadSolver } from '../solver/solver.ts';
import type { Trial } from '../study/experiment/result.ts';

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
