import type { Audit } from '../../model/check/audit.ts';
import { audit, confirmProfit } from '../../model/check/audit.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { type Problem, releasePeriod } from '../../model/problem.ts';
import { confirmedBound } from '../coordination/bound.ts';
import type { FeasiblePlan, Solution } from '../planner.ts';

/** A plan in the form that users and the rule checker read. Spare steps are never worked, so they do not show. */
export function productPlans(
  problem: Problem,
  { schedule, flows }: Pick<FeasiblePlan, 'schedule' | 'flows'>,
): ProductPlan[] {
  return problem.products.map((product, index) => {
    const { division, name, project } = product;
    const stages: ProductPlan['stages'] = new Array(problem.periods).fill(null);
    for (const [k, t] of schedule[index].entries())
      if (project && !project.steps[k].spare) stages[t] = project.steps[k].kind;
    const { starts, completions, sales } = flows[index];
    return { division, name, released: releasePeriod(product, schedule[index]), stages, starts, completions, sales };
  });
}

/** Has the rule checker audit a planner's answer. A broken rule or another profit stops the program. */
export function confirmAudit(problem: Problem, solution: FeasiblePlan): Audit {
  const plans = productPlans(problem, solution);
  const audited = audit(
    problem,
    problem.products.map((product, index) => ({
      product,
      development: product.project,
      plan: plans[index],
      demand: product.demand,
      openings: solution.schedule[index].filter((_, k) => product.project?.steps[k].opens),
      predecessor: product.predecessor,
    })),
  );
  const [fault] = audited.violations;
  if (fault)
    throw new Error(`Internal error: a plan breaks rule ${fault.rule} in period ${fault.period}. ${fault.message}`);
  confirmProfit(audited, solution.profit, 'the planner');
  return audited;
}

/** The solution, once audited. A false bound stops the program too. */
export function confirmed(problem: Problem, solution: Solution): Solution {
  const audited = confirmAudit(problem, solution);
  if (solution.bound === null) return solution;
  const confirm = (bound: number) => confirmedBound(bound, solution.value, audited.turnover);
  const iterations = solution.iterations.map((round) => ({ ...round, bound: confirm(round.bound) }));
  return { ...solution, bound: confirm(solution.bound), iterations };
}
