import { startToSale } from '../../model/demand.ts';
import { RESOURCES, type Resource } from '../../model/scenario.ts';
import { progressAtOutset, stepNeed, stepsLeft } from '../../model/stages.ts';
import { exceeds } from '../../model/tolerance.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { Evidence } from './evidence.ts';
import { marginUnder, ordersReached, type PlannedProject, supplyCosts } from './stake.ts';

/** A resource whose prices take less than this share of the gain is not what decided the matter. */
const DECISIVE_SHARE = 0.05;

/** A release sooner than the plan's, which the project's stages alone would allow. */
interface Alternative {
  readonly target: number;
  /** What it would add to the margin of the product's orders, beyond what they earn by waiting or moving. */
  readonly margin: number;
  /** What it would add to the cost of stages. */
  readonly cost: number;
}

export interface Obstacle extends Alternative {
  readonly cause: Resource | 'economics' | 'unknown';
  /** The periods in which the project waited and a stage did not fit what was left of the cause. */
  readonly blocked: number[];
}

/** A difference of two margins below this share of them is rounding. */
const ROUNDING = 1e-9;

/** Why a project is not released in period `due`, or in another from `earliest` on if only that would pay. */
export function findObstacle(evidence: Evidence, project: PlannedProject, earliest: number, due: number): Obstacle {
  const alternative = alternativeTo(project, earliest, due);
  const { margin, cost } = alternative;
  if (margin <= Math.max(0, cost)) return { ...alternative, cause: 'economics', blocked: [] };

  // The search may have left that much on the table, so no resource can be blamed for it.
  if (margin - cost <= (evidence.shortfall ?? 0)) return { ...alternative, cause: 'unknown', blocked: [] };

  const suspects = RESOURCES.map((resource) => ({
    cause: resource,
    charge: extraCharge(evidence, project, alternative, resource),
    blocked: blockedPeriods(evidence, project, resource),
  }));
  const gain = margin - cost;
  const otherCharges = sum(suspects, ({ cause, charge }) => (cause === 'engineering' ? 0 : Math.max(0, charge)));
  // A prototype can push sales out of the fab, at a price. No price frees an engineer, so a full team comes first.
  const found =
    suspects.find(({ cause, blocked }) => cause === 'engineering' && blocked.length > 0 && otherCharges < gain) ??
    suspects.filter(({ charge }) => charge > DECISIVE_SHARE * gain).sort((a, b) => b.charge - a.charge)[0] ??
    suspects.filter(({ blocked }) => blocked.length > 0).sort((a, b) => b.blocked.length - a.blocked.length)[0];
  return { ...alternative, cause: found?.cause ?? 'unknown', blocked: found?.blocked ?? [] };
}

/** A ramp may call for a release before the product is due, and a predecessor that sells well for one after. */
function alternativeTo(project: PlannedProject, earliest: number, due: number): Alternative {
  const { released, stages } = project.plan;
  const planned = marginUnder(project, released);
  const at = (target: number) => {
    const added = marginUnder(project, target) - planned;
    const margin = added > ROUNDING * planned ? added : 0;
    return { target, margin, cost: extraForStages(project, target, 'cash', () => 1) };
  };
  const gain = ({ margin, cost }: Alternative) => margin - Math.max(0, cost);
  const onTime = at(due);
  if (gain(onTime) > 0) return onTime;
  const others = periodsBetween(earliest, (released ?? stages.length) - 1).map((t) => at(t + 1));
  return others.reduce((best, other) => (gain(other) > Math.max(0, gain(best)) ? other : best), onTime);
}

/** What the earlier release, and the units that it would sell, would pay for one resource at the agreed prices. */
function extraCharge(
  { prices }: Evidence,
  project: PlannedProject,
  { target, margin }: Alternative,
  resource: Resource,
) {
  if (!prices) return 0;
  const rate = resource === 'cash' ? sumsToEnd(prices.cash) : prices[resource];
  const { product } = project;
  const { price, unitCost, startCost, usage } = product;
  const perUnit = (t: number) => {
    let started = t - startToSale(product);
    while (goodPerStart(product, target, started) === 0) started--;
    const completed = t - product.leadTime.metal + 1;
    const starts = 1 / goodPerStart(product, target, started);
    if (resource === 'transistor') return starts * usage.transistor[started] * rate[started];
    if (resource === 'metal') return usage.metal[completed] * rate[completed];
    if (resource === 'engineering') return 0;
    const spent = starts * startCost[started] * rate[started] + unitCost[completed] * rate[completed];
    return spent - price[t] * (rate[t + 1] ?? 0);
  };
  const costs = supplyCosts(product, target);
  const production = sum(ordersReached(project, target), (units, t) =>
    units > 0 && price[t] > costs[t] ? units * Math.max(0, Math.min(perUnit(t), price[t] - costs[t])) : 0,
  );
  return Math.min(production, margin) + extraForStages(project, target, resource, (t) => rate[t]);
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

function blockedPeriods({ used, limit }: Evidence, project: PlannedProject, resource: Resource) {
  return periodsWithoutRoom(project, resource, (t, need) => exceeds(used[resource][t] + need, limit[resource][t]));
}

/** The periods, from 1, in which a project waits and a stage of it needs more than the firm has in all. */
export function barredPeriods({ limit }: Evidence, project: PlannedProject, resource: Resource): number[] {
  return periodsWithoutRoom(project, resource, (t, need) => exceeds(need, limit[resource][t]));
}

function periodsWithoutRoom(
  { development, plan, opens }: PlannedProject,
  resource: Resource,
  isTooMuch: (t: number, need: number) => boolean,
) {
  const waiting = periodsBetween(opens, plan.released ?? plan.stages.length).filter((t) => !plan.stages[t]);
  const left = stepsLeft(progressAtOutset(development), development);
  // Steps of one kind need the same, and a long project has hundreds.
  const steps = [...new Map(left.map((step) => [`${step.kind} ${step.opens}`, step])).values()];
  // A cycle cannot pause for long, so any of its stages that has no room holds it up.
  const lacksRoom = (t: number) => {
    const need = steps.reduce((most, step) => Math.max(most, stepNeed(development, step, resource, t)), 0);
    return need > 0 && isTooMuch(t, need);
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
