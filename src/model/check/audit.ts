// Rules 4 to 9, with the checker's own balances and accounts.

import type { Calendar } from '../calendar.ts';
import type { ProductFigures } from '../figures.ts';
import type { ProductPlan } from '../plan.ts';

import { CAPACITY_KINDS, type Resource, type Scenario, type Series } from '../scenario.ts';
import type { StageNeeds } from '../stages.ts';
import { exceeds } from '../tolerance.ts';
import { type Complaint, complaintAbout, describeRelease, figure, type Violation } from './violation.ts';

/** One product's figures, beside what it is said to have done. */
export interface Subject {
  readonly product: ProductFigures;
  readonly development?: StageNeeds;
  readonly plan: ProductPlan;
  /** Before any of it moves. */
  readonly demand: Series;
  /** The periods t in which an attempt at a stage begins. */
  readonly openings: readonly number[];
  /** The index of the generation before it. */
  readonly predecessor: number | null;
}

export interface Audit {
  readonly violations: Violation[];
  readonly profit: number;
  /** All money in and out, whatever its sign: the size that rounding is judged by. */
  readonly turnover: number;
}

type Totals = Record<Resource | 'revenue' | 'holding', Float64Array>;

/** Checks production and the shared resources, taking each product's stages and release as they are given. */
export function audit(
  { cash, capacity, calendar }: Pick<Scenario, 'cash' | 'capacity' | 'calendar'>,
  subjects: readonly Subject[],
): Audit {
  const zeros = () => new Float64Array(capacity.metal.length);
  const totals = {
    transistor: zeros(),
    metal: zeros(),
    engineering: zeros(),
    cash: zeros(),
    revenue: zeros(),
    holding: zeros(),
  };
  const violations: Violation[] = [];
  const ownDemand = subjects.map(({ demand }) => new Float64Array(demand));
  for (const [index, subject] of subjects.entries()) {
    if (subject.predecessor !== null) moveDemand(subject, ownDemand[index], ownDemand[subject.predecessor]);
  }
  for (const [index, subject] of subjects.entries()) {
    checkFlow(subject, ownDemand[index], totals, complaintAbout(subject.plan, violations), calendar);
    addStages(subject, totals);
  }

  let [opening, profit, turnover] = [cash, 0, 0];
  for (let t = 0; t < capacity.metal.length; t++) {
    for (const resource of CAPACITY_KINDS) {
      const [used, limit] = [totals[resource][t], capacity[resource][t]];
      if (!exceeds(used, limit)) continue;
      const message = `The ${resource} load of ${figure(used)} exceeds the capacity of ${figure(limit)}.`;
      violations.push({ rule: resource === 'engineering' ? 4 : 7, period: t + 1, message, resource });
    }
    const [spending, revenue, holding] = [totals.cash[t], totals.revenue[t], totals.holding[t]];
    if (exceeds(spending, Math.max(0, opening))) {
      const message = `Spending of ${figure(spending)} exceeds the opening cash of ${figure(opening)}.`;
      violations.push({ rule: 8, period: t + 1, message, resource: 'cash' });
    }
    opening = opening - spending + revenue;
    profit += revenue - spending - holding;
    turnover += Math.abs(revenue) + Math.abs(spending) + Math.abs(holding);
  }
  return { violations, profit, turnover };
}

/** Rule 6: until a product is on sale, a share of its demand is its predecessor's. */
function moveDemand({ product, plan, demand }: Subject, own: Float64Array, predecessors: Float64Array): void {
  const { substitution, leadTime } = product;
  if (substitution === 0 || plan.released === 0) return;
  const onSale = (plan.released ?? Infinity) + leadTime.transistor + leadTime.metal;
  for (let period = 1; period < onSale && period <= demand.length; period++) {
    own[period - 1] -= substitution * demand[period - 1];
    predecessors[period - 1] += substitution * demand[period - 1];
  }
}

const entry = (list: readonly number[], index: number): number => (index >= 0 && index < list.length ? list[index] : 0);
const sumOf = (list: readonly number[]): number => list.reduce((sum, units) => sum + units, 0);

/** Rules 5 and 6. What a breach takes too much is forgiven in later periods, so that one fault is reported once. */
function checkFlow(
  { product, plan }: Subject,
  demand: Float64Array,
  totals: Totals,
  complain: Complaint,
  calendar?: Calendar,
): void {
  const { leadTime, underWay, ramp } = product;
  const goodUnits = (t: number) => {
    if (t < 0) return 0;
    const age = plan.released ? t - plan.released : -1;
    return plan.starts[t] * product.diePerWafer * product.yield[t] * (age >= 0 && age < ramp.length ? ramp[age] : 1);
  };
  let { wip: ready, finished } = product.stock;
  let wip = ready + sumOf(underWay.wip) + sumOf(underWay.finished);
  let carried = product.waiting;
  let [readyForgiven, stockForgiven] = [0, 0];
  for (let t = 0; t < demand.length; t++) {
    const starts = plan.starts[t];
    const completions = plan.completions[t];
    const sales = plan.sales[t];
    if (t < (plan.released ?? Infinity) && exceeds(starts, 0)) {
      complain(
        3,
        t + 1,
        `starts ${figure(starts)} ${product.diePerWafer === 1 ? 'units' : 'wafers'} although it is ${describeRelease(plan.released, calendar)}`,
      );
    }
    if (exceeds(-starts, 0)) complain(5, t + 1, `has negative starts, ${figure(starts)}`);
    if (exceeds(-completions, 0)) complain(5, t + 1, `has negative completions, ${figure(completions)}`);
    if (exceeds(-sales, 0)) complain(6, t + 1, `has negative sales, ${figure(sales)}`);

    ready += goodUnits(t - leadTime.transistor) + entry(underWay.wip, t);
    if (exceeds(completions, Math.max(0, ready + readyForgiven))) {
      const state =
        wip > ready && (leadTime.transistor > 1 || leadTime.metal > 1) ? 'ready for the metal stage' : 'in process';
      complain(5, t + 1, `completes ${figure(completions)} units with only ${figure(ready + readyForgiven)} ${state}`);
      readyForgiven = completions - ready;
    }
    ready -= completions;

    const stocked = entry(plan.completions, t - leadTime.metal + 1) + entry(underWay.finished, t);
    finished += stocked;
    if (exceeds(sales, Math.max(0, finished + stockForgiven))) {
      complain(6, t + 1, `sells ${figure(sales)} units with only ${figure(finished + stockForgiven)} in stock`);
      stockForgiven = sales - finished;
    }
    const open = demand[t] + carried;
    if (exceeds(sales, open)) complain(6, t + 1, `sells ${figure(sales)} units against a demand of ${figure(open)}`);
    carried = product.backlog * Math.max(0, open - sales);
    wip += goodUnits(t) - stocked;
    finished -= sales;

    totals.transistor[t] += product.usage.transistor[t] * starts;
    totals.metal[t] += product.usage.metal[t] * completions;
    totals.cash[t] += product.unitCost[t] * completions + product.startCost[t] * starts;
    totals.revenue[t] += product.price[t] * sales;
    totals.holding[t] += product.holdingCost.wip[t] * wip + product.holdingCost.finished[t] * finished;
  }
}

function addStages({ development, plan, openings }: Subject, totals: Totals): void {
  if (!development) return;
  plan.stages.forEach((stage, t) => {
    if (stage) totals.engineering[t] += development.engineering[stage][t];
  });
  for (const t of openings) {
    const stage = plan.stages[t];
    totals.cash[t] += development.stageCost[t];
    if (stage && stage !== 'debug') totals[stage][t] += development.prototypeLoad[stage][t];
  }
}

/** Two sums of the same accounts differ by less than this share of their turnover. */
const ACCOUNTS_ROUNDING = 1e-7;

/** Stops the program if a profit, reckoned elsewhere, is not the checker's. */
export function confirmProfit({ profit, turnover }: Audit, claimed: number, claimant: string): void {
  if (Math.abs(claimed - profit) <= ACCOUNTS_ROUNDING * turnover + 1e-9) return;
  throw new Error(`Internal error: ${claimant} has a profit of ${claimed}, and the rule checker ${profit}.`);
}
