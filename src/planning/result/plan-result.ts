import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { Explanation } from '../explain/explanation.ts';
import type { Iteration, RawSolution, ResourcePrices } from '../planner.ts';

export interface PlanResult {
  format: 1;
  kind: 'plan';
  method: string;
  solver: string;
  profit: number;
  bound: number | null;
  /** (bound − profit) ÷ |bound| */
  gap: number | null;
  iterations: Iteration[];
  products: ProductPlan[];
  /** Only a hedged plan has it: the multiple of the uncertainty, and what the plan without a hedge earns on the forecast. */
  hedge?: { times: number; unhedgedProfit: number };
  /** Pauses that break rule 2 because a cycle that was open at the outset could not go on. */
  idleBreaches: number;
  prices: ResourcePrices | null;
  /** The paper's methods only. */
  raw?: RawSolution;
  explanation: Explanation;
  /** What was planned, so that a report can be drawn from the result alone. */
  scenario: Scenario;
}
