import type { ProductPlan } from '../../model/plan.ts';
import {
  type Development,
  type Product,
  RELEASE_TO_SALE,
  RESOURCES,
  type Resource,
  STAGE_KINDS,
  stagesLeft,
} from '../../model/scenario.ts';
import { stageAfter, stepNeed } from '../../model/stages.ts';
import { exceeds } from '../../model/tolerance.ts';
import type { Evidence } from './evidence.ts';

/** A resource whose prices take less than this share of the gain is not what decided the matter. */
const DECISIVE_SHARE = 0.05;

export interface PlannedProject {
  readonly product: Product;
  readonly development: Development;
  readonly plan: ProductPlan;
  /** The first period in which it may be worked. */
  readonly opens: number;
}

export interface Obstacle {
  readonly cause: Resource | 'economics' | 'unknown';
  /** What the demand that a release in the target period would reach earns over its unit cost. */
  readonly margin: number;
  /** What that release would add to the cost of stages. */
  readonly cost: number;
  /** The periods in which the project waited and a stage did not fit what was left of the cause. */
  readonly blocked: number[];
}

/** Why a project is not released in period `target`, which its stages alone would allow. */
export function findObstacle(evidence: Evidence, project: PlannedProject, target: number): Obstacle {
  const reached = periodsBetween(target + RELEASE_TO_SALE, lastMissedPeriod(project.plan));
  const { demand, price, unitCost } = project.product;
  const margin = sum(reached, (t) => demand[t] * Math.max(0, price[t] - unitCost[t - 1]));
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
export function lastMissedPeriod({ released, stages }: ProductPlan): number {
  return Math.min(stages.length, (released ?? Infinity) + RELEASE_TO_SALE - 1);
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
  const { demand, price, unitCost, usage } = project.product;
  const perUnit = (t: number) => {
    if (resource === 'transistor') return usage.transistor[t - 2] * rate[t - 2];
    if (resource === 'metal') return usage.metal[t - 1] * rate[t - 1];
    return resource === 'cash' ? unitCost[t - 1] * rate[t - 1] - price[t] * (rate[t + 1] ?? 0) : 0;
  };
  const production = sum(reached, (t) => demand[t] * Math.max(0, Math.min(perUnit(t), price[t] - unitCost[t - 1])));
  return production + extraForStages(project, target, resource, (t) => rate[t]);
}

/** The bill for working without a pause up to `target`, less the bill for the stages as planned. */
function extraForStages(
  { development, plan }: PlannedProject,
  target: number,
  resource: Resource,
  rate: (t: number) => number,
) {
  const early = periodsBetween(target - stagesLeft(development) + 1, target);
  const bill = (t: number, worked: number) =>
    stepNeed(development, { kind: nextStage(development, worked) }, resource, t) * rate(t);
  const planned = [...plan.stages.keys()].filter((t) => plan.stages[t]);
  return sum(early, bill) - sum(planned, bill);
}

function blockedPeriods({ used, limit }: Evidence, { development, plan, opens }: PlannedProject, resource: Resource) {
  const waiting = periodsBetween(opens, plan.released ?? plan.stages.length).filter((t) => !plan.stages[t]);
  // A cycle cannot pause for long, so any of its stages that has no room holds it up.
  const lacksRoom = (t: number) => {
    const need = Math.max(...STAGE_KINDS.map((kind) => stepNeed(development, { kind }, resource, t)));
    return need > 0 && exceeds(used[resource][t] + need, limit[resource][t]);
  };
  return waiting.filter(lacksRoom).map((t) => t + 1);
}

const nextStage = ({ done }: Development, worked: number) => stageAfter(done + worked);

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
