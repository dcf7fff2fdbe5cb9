import { onSaleFrom, startToSale, unitMargin } from '../../model/demand.ts';
import type { DevelopmentFigures, ProductFigures } from '../../model/figures.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { RESOURCES, type Resource, STAGE_KINDS } from '../../model/scenario.ts';
import { progressAtOutset, stepNeed, stepsLeft } from '../../model/stages.ts';
import { exceeds } from '../../model/tolerance.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { Evidence } from './evidence.ts';

/** A resource whose prices take less than this share of the gain is not what decided the matter. */
const DECISIVE_SHARE = 0.05;

export interface PlannedProject {
  readonly product: ProductFigures;
  readonly development: DevelopmentFigures;
  /** The generation before it, which serves the demand that moves. */
  readonly older: ProductFigures | undefined;
  readonly plan: ProductPlan;
  /** The first period in which it may be worked. */
  readonly opens: number;
}

export interface Obstacle {
  readonly cause: Resource | 'economics' | 'unknown';
  /** What the demand that a release in the target period would reach earns, less what it earns by waiting or moving. */
  readonly margin: number;
  /** What that release would add to the cost of stages. */
  readonly cost: number;
  /** The periods in which the project waited and a stage did not fit what was left of the cause. */
  readonly blocked: number[];
}

/** Why a project is not released in period `target`, which its stages alone would allow. */
export function findObstacle(evidence: Evidence, project: PlannedProject, target: number): Obstacle {
  const reached = periodsBetween(onSaleFrom(project.product, target) + 1, lastMissedPeriod(project));
  const margin = sum(reached, (t) => project.product.demand[t] * gainPerUnit(project, target, t));
  const cost = extraForStages(project, target, 'cash', () => 1);
  if (margin <= cost) return { cause: 'economics', margin, cost, blocked: [] };

  // The search may have left that much on the table, so no resource can be blamed for it.
  if (margin - cost <= (evidence.shortfall ?? 0)) return { cause: 'unknown', margin, cost, blocked: [] };

  const suspects = RESOURCES.map((resource) => ({
    cause: resource,
    charge: extraCharge(evidence, project, target, reached, resource),
    blocked: blockedPeriods(evidence, project, resource),
  }));
  const gain = margin - cost;
  const otherCharges = sum(suspects, ({ cause, charge }) => (cause === 'engineering' ? 0 : Math.max(0, charge)));
  // A prototype can push sales out of the fab, at a price. No price frees an engineer, so a full team comes first.
  const found =
    suspects.find(({ cause, blocked }) => cause === 'engineering' && blocked.length > 0 && otherCharges < gain) ??
    suspects.filter(({ charge }) => charge > DECISIVE_SHARE * gain).sort((a, b) => b.charge - a.charge)[0] ??
    suspects.filter(({ blocked }) => blocked.length > 0).sort((a, b) => b.blocked.length - a.blocked.length)[0];
  return { cause: found?.cause ?? 'unknown', margin, cost, blocked: found?.blocked ?? [] };
}

/** The last period in which the product has nothing to sell. */
export function lastMissedPeriod({ product, plan }: PlannedProject): number {
  return Math.min(plan.stages.length, onSaleFrom(product, plan.released));
}

function gainPerUnit({ product, older, plan }: PlannedProject, target: number, t: number): number {
  const onSale = onSaleFrom(product, plan.released);
  const moved = older ? product.substitution * unitMargin(older, null, t) : 0;
  const waits = onSale < product.demand.length ? (1 - product.substitution) * product.backlog ** (onSale - t) : 0;
  const late = waits > 0 ? waits * unitMargin(product, plan.released, onSale) : 0;
  return Math.max(0, unitMargin(product, target, t) - moved - late);
}

/** What the earlier release, and the units that it would sell, would pay for one resource at the agreed prices. */
function extraCharge(
  { prices }: Evidence,
  project: PlannedProject,
  target: number,
  reached: number[],
  resource: Resource,
) {
  if (!prices) return 0;
  const rate = resource === 'cash' ? sumsToEnd(prices.cash) : prices[resource];
  const { product } = project;
  const { demand, price, unitCost, startCost, usage } = product;
  const perUnit = (t: number) => {
    const [started, completed] = [t - startToSale(product), t - product.leadTime.metal + 1];
    const starts = 1 / goodPerStart(product, target, started);
    if (resource === 'transistor') return starts * usage.transistor[started] * rate[started];
    if (resource === 'metal') return usage.metal[completed] * rate[completed];
    if (resource === 'engineering') return 0;
    const spent = starts * startCost[started] * rate[started] + unitCost[completed] * rate[completed];
    return spent - price[t] * (rate[t + 1] ?? 0);
  };
  const production = sum(reached, (t) => {
    const gain = gainPerUnit(project, target, t);
    return gain > 0 ? demand[t] * Math.max(0, Math.min(perUnit(t), gain)) : 0;
  });
  return production + extraForStages(project, target, resource, (t) => rate[t]);
}

/** The bill for working without a pause up to `target`, less the bill for the stages as planned. */
function extraForStages(
  { development, plan }: PlannedProject,
  target: number,
  resource: Resource,
  rate: (t: number) => number,
) {
  const steps = stepsLeft(progressAtOutset(development), development);
  const early = periodsBetween(target - steps.length + 1, target);
  const bill = (t: number, k: number) => stepNeed(development, steps[k], resource, t) * rate(t);
  const planned = [...plan.stages.keys()].filter((t) => plan.stages[t]);
  return sum(early, bill) - sum(planned, bill);
}

function blockedPeriods({ used, limit }: Evidence, { development, plan, opens }: PlannedProject, resource: Resource) {
  const waiting = periodsBetween(opens, plan.released ?? plan.stages.length).filter((t) => !plan.stages[t]);
  // A cycle cannot pause for long, so any of its stages that has no room holds it up.
  const lacksRoom = (t: number) => {
    const need = Math.max(...STAGE_KINDS.map((kind) => stepNeed(development, { kind, opens: true }, resource, t)));
    return need > 0 && exceeds(used[resource][t] + need, limit[resource][t]);
  };
  return waiting.filter(lacksRoom).map((t) => t + 1);
}

/** Money spent in one period is missing in every later one. */
function sumsToEnd(values: readonly number[]): number[] {
  const sums = [...values];
  for (let t = sums.length - 2; t >= 0; t--) sums[t] += sums[t + 1];
  return sums;
}

/** The indices, from 0, of periods `first` to `last`. */
const periodsBetween = (first: number, last: number) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first - 1 + index);

const sum = <Item>(items: readonly Item[], value: (item: Item, index: number) => number) =>
  items.reduce((total, item, index) => total + value(item, index), 0);
