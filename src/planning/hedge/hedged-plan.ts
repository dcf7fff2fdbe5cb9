import type { ProductPlan } from '../../model/plan.ts';
import { problemOf } from '../../model/problem.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { Solver } from '../../solver/interface.ts';
import type { Planner, Search } from '../planner.ts';
import { productPlans } from '../repair/confirm.ts';
import { dueReleases, searchHedged, withHedge } from './hedge.ts';
import { magnified, risksOf } from './risks.ts';
import { EVERY_PERIOD } from './stock.ts';

/** `auto`, or the multiple of the uncertainty that a planner believes in. */
export type HedgeSetting = 'auto' | number;

/**
 * The hedged plan of a firm that decides its production in every period, as it plays out on the forecast. Null where
 * there is nothing to hedge.
 */
export function* searchHedgedPlan(
  scenario: Scenario,
  setting: HedgeSetting,
  planner: Planner,
  solver: Solver,
): Search<ProductPlan[] | null> {
  if (setting === 0) return null;
  const problem = problemOf(scenario);
  const outlook = { risks: magnified(risksOf(scenario), setting === 'auto' ? 1 : setting), rhythm: EVERY_PERIOD };
  if (withHedge(problem, { ...outlook, releases: dueReleases(problem) }) === problem) return null;
  const hedged = yield* searchHedged(problem, outlook, planner, solver);
  return productPlans(hedged.problem, hedged.solution);
}
