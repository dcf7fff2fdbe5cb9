import { checkPlan, type Findings } from '../../model/check/checker.ts';
import type { Scenario } from '../../model/scenario.ts';
import { parsePlan } from './plan-file.ts';

export interface VerifyResult extends Findings {
  format: 1;
  kind: 'verify';
  /** Whether the plan keeps every rule. */
  feasible: boolean;
  profit: number;
}

/** Checks a plan from any source, such as a `PlanResult`. `source` names it in the error if its form is wrong. */
export function verify(scenario: Scenario, plan: unknown, source?: string): VerifyResult {
  const { violations, ledger } = checkPlan(scenario, parsePlan(plan, scenario, source));
  return { format: 1, kind: 'verify', feasible: violations.length === 0, profit: ledger.profit, violations, ledger };
}
