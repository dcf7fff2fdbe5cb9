// The judge of every plan and run. It reads the scenario for itself and shares no logic with any planner.

import type { Calendar } from '../calendar.ts';
import { figuresOf } from '../figures.ts';
import { type Ledger, ledgerOf } from '../ledger.ts';
import type { ProductPlan } from '../plan.ts';
import { type CapacityKind, type Product, productsOf, type Scenario, type Series, type SeriesBy } from '../scenario.ts';
import { audit, confirmProfit, type Subject } from './audit.ts';
import type { StageFindings } from './development-rules.ts';
import { checkAttemptedStages, checkPlannedStages, endOfOpenCycle } from './development-rules.ts';
import { type Complaint, complaintAbout, describeRelease, type Violation } from './violation.ts';

export type { Violation };

export interface Findings {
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
export function checkPlan(scenario: Scenario, products: readonly ProductPlan[]): Findings {
  const run = { capacity: scenario.capacity, products, replans: 0 };
  return check(scenario, run, (product, plan, complain) => {
    const { released, openings } = checkPlannedStages(product, plan.stages, complain);
    if (released !== plan.released) {
      const [listed, worked] = [plan.released, released].map((period) => describeRelease(period, scenario.calendar));
      complain(3, released || plan.released || 1, `is listed as ${listed}, but by its stages it is ${worked}`);
    }
    return { released, openings, demand: product.demand };
  });
}

/** Checks a run against every rule but 2, which chance can break. */
export function checkRun(scenario: Scenario, run: RunRecord): Findings {
  return check(scenario, run, (product, trace, complain) => {
    return { ...checkAttemptedStages(product, trace, complain), demand: trace.demand };
  });
}

/** A plan's violations without its pauses in cycles that were open at the outset, which may have been stuck already. */
export function unexcused(scenario: Scenario, plans: readonly ProductPlan[], found: readonly Violation[]): Violation[] {
  const products = productsOf(scenario);
  return found.filter(({ rule, period, division, product }) => {
    if (rule !== 2) return true;
    const index = plans.findIndex((plan) => plan.division === division && plan.name === product);
    return period > endOfOpenCycle(products[index], plans[index].stages);
  });
}

function check<Plan extends ProductPlan>(
  scenario: Scenario,
  { capacity, products: plans, replans }: Omit<RunRecord, 'products'> & { products: readonly Plan[] },
  checkStages: (product: Product, plan: Plan, complain: Complaint) => StageFindings & { demand: Series },
): Findings {
  const violations: Violation[] = [];
  const subjects: Subject[] = [];
  for (const { name: division, products } of scenario.divisions) {
    const newestOfLine = new Map<string | undefined, number>();
    for (const product of products) {
      const given = plans[subjects.length];
      const complain = complaintAbout({ division, name: product.name }, violations);
      const { released, openings, demand } = checkStages(product, given, complain);
      const plan = { ...given, division, name: product.name, released };
      const predecessor = newestOfLine.get(product.line) ?? null;
      if (predecessor !== null) checkSuccession(plan, subjects[predecessor].plan.released, complain, scenario.calendar);
      newestOfLine.set(product.line, subjects.length);
      const { development } = product;
      subjects.push({ product: figuresOf(product), development, plan, demand, openings, predecessor });
    }
  }
  const audited = audit({ cash: scenario.cash, capacity, calendar: scenario.calendar }, subjects);
  const ledger = ledgerOf(
    scenario,
    subjects.map(({ plan }) => plan),
    replans,
  );
  if (audited.violations.length === 0 && violations.every(({ rule }) => rule === 2)) {
    const replanning = replans * scenario.replanCost;
    confirmProfit({ ...audited, turnover: audited.turnover + replanning }, ledger.profit + replanning, 'the ledger');
  }
  const all = [...violations, ...audited.violations];
  return { violations: all.sort((a, b) => a.period - b.period || a.rule - b.rule), ledger };
}

/** Rule 3: a product's first stage follows its predecessor's release. */
function checkSuccession(
  { stages }: ProductPlan,
  predecessor: number | null,
  complain: Complaint,
  calendar?: Calendar,
): void {
  const firstStage = stages.findIndex((stage) => stage !== null) + 1;
  if (firstStage > 0 && firstStage <= (predecessor ?? Infinity)) {
    complain(
      3,
      firstStage,
      `begins development although the generation before it is ${describeRelease(predecessor, calendar)}`,
    );
  }
}
