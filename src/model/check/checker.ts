// The judge of every plan and run. It reads the scenario for itself and shares no logic with any planner.

import { type Ledger, ledgerOf } from '../ledger.ts';
import type { ProductPlan } from '../plan.ts';
import {
  CAPACITY_KINDS,
  type CapacityKind,
  type Product,
  type Scenario,
  type Series,
  type SeriesBy,
} from '../scenario.ts';
import { exceeds } from '../tolerance.ts';
import { resourceUse } from '../usage.ts';
import { checkAttemptedStages, checkPlannedStages, describeRelease, overlongPauses } from './development-rules.ts';
import { type Complaint, figure, type Violation } from './violation.ts';

export type { Violation };

export interface Verdict {
  /** In order of period. Empty if every rule holds. */
  violations: Violation[];
  ledger: Ledger;
}

/** What happened in a run, with the demand and capacity that it really had. */
export interface RunRecord {
  readonly capacity: SeriesBy<CapacityKind>;
  readonly products: readonly (ProductPlan & { readonly demand: Series })[];
  readonly replans: number;
}

/** Checks a plan, which lists the scenario's products in order, against rules 1 to 8. */
export function checkPlan(scenario: Scenario, products: readonly ProductPlan[]): Verdict {
  const violations = checkProducts(scenario, products, (product, plan, complain) => {
    const released = checkPlannedStages(product, plan.stages, complain);
    if (released !== plan.released) {
      const fault = `is listed as ${describeRelease(plan.released)}, but by its stages it is ${describeRelease(released)}`;
      complain(3, released || plan.released || 1, fault);
    }
    for (const period of product.development ? overlongPauses(product.development, plan.stages) : []) {
      complain(2, period, 'is idle for more than one period inside a cycle');
    }
    checkFlow(product, plan, product.demand, complain);
    return released;
  });
  return verdictOf(scenario, { capacity: scenario.capacity, products, replans: 0 }, violations);
}

/** Checks a run against every rule but 2, which chance can break. */
export function checkRun(scenario: Scenario, run: RunRecord): Verdict {
  const violations = checkProducts(scenario, run.products, (product, trace, complain) => {
    checkAttemptedStages(product, trace, complain);
    checkFlow(product, trace, trace.demand, complain);
    return trace.released;
  });
  return verdictOf(scenario, run, violations);
}

/** Runs `check`, which returns the period of release, and then rule 3 on each product. */
function checkProducts<Plan extends ProductPlan>(
  scenario: Scenario,
  plans: readonly Plan[],
  check: (product: Product, plan: Plan, complain: Complaint) => number | null,
): Violation[] {
  const violations: Violation[] = [];
  let index = 0;
  for (const { name: division, products } of scenario.divisions) {
    let predecessorReleased: number | null = 0;
    for (const product of products) {
      const plan = plans[index++];
      const complain: Complaint = (rule, period, fault) => {
        const message = `${product.name} of ${division} ${fault}.`;
        violations.push({ rule, period, message, division, product: product.name });
      };
      const released = check(product, plan, complain);
      checkReleaseOrder(plan, released, predecessorReleased, complain);
      predecessorReleased = released;
    }
  }
  return violations;
}

/** Rule 3: starts follow the product's release, and its first stage follows its predecessor's. */
function checkReleaseOrder(plan: ProductPlan, own: number | null, predecessor: number | null, complain: Complaint) {
  const firstStage = plan.stages.findIndex((stage) => stage !== null) + 1;
  if (firstStage > 0 && firstStage <= (predecessor ?? Infinity)) {
    complain(3, firstStage, `begins development although the generation before it is ${describeRelease(predecessor)}`);
  }
  plan.starts.forEach((starts, t) => {
    if (t + 1 <= (own ?? Infinity) && exceeds(starts, 0)) {
      complain(3, t + 1, `starts ${figure(starts)} units although it is ${describeRelease(own)}`);
    }
  });
}

/** Rules 5 and 6. A balance is set right after a breach, so that one fault is reported once. */
function checkFlow(product: Product, plan: ProductPlan, demand: Series, complain: Complaint): void {
  let { wip, finished } = product.stock;
  for (let t = 0; t < demand.length; t++) {
    const [starts, completions, sales] = [plan.starts[t], plan.completions[t], plan.sales[t]];
    if (exceeds(-starts, 0)) complain(5, t + 1, `has negative starts, ${figure(starts)}`);
    if (exceeds(-completions, 0)) complain(5, t + 1, `has negative completions, ${figure(completions)}`);
    if (exceeds(-sales, 0)) complain(6, t + 1, `has negative sales, ${figure(sales)}`);
    if (exceeds(completions, Math.max(0, wip))) {
      complain(5, t + 1, `completes ${figure(completions)} units with only ${figure(wip)} in process`);
      wip = completions;
    }
    finished += completions;
    if (exceeds(sales, Math.max(0, finished))) {
      complain(6, t + 1, `sells ${figure(sales)} units with only ${figure(finished)} in stock`);
      finished = sales;
    }
    if (exceeds(sales, demand[t])) {
      complain(6, t + 1, `sells ${figure(sales)} units against a demand of ${figure(demand[t])}`);
    }
    wip += starts - completions;
    finished -= sales;
  }
}

/** Adds rules 4, 7 and 8, which bind all products together. */
function verdictOf(
  scenario: Scenario,
  { capacity, products, replans }: Omit<RunRecord, 'products'> & { products: readonly ProductPlan[] },
  violations: Violation[],
): Verdict {
  const ledger = ledgerOf(scenario, products, replans);
  const use = resourceUse(scenario, products);
  for (let t = 0; t < scenario.periods; t++) {
    for (const resource of CAPACITY_KINDS) {
      const [used, limit] = [use[resource][t], capacity[resource][t]];
      if (!exceeds(used, limit)) continue;
      const message = `The ${resource} load of ${figure(used)} exceeds the capacity of ${figure(limit)}.`;
      violations.push({ rule: resource === 'engineering' ? 4 : 7, period: t + 1, message, resource });
    }
    if (exceeds(ledger.spending[t], Math.max(0, ledger.cash[t]))) {
      const message = `Spending of ${figure(ledger.spending[t])} exceeds the opening cash of ${figure(ledger.cash[t])}.`;
      violations.push({ rule: 8, period: t + 1, message, resource: 'cash' });
    }
  }
  return { violations: violations.sort((a, b) => a.period - b.period || a.rule - b.rule), ledger };
}
