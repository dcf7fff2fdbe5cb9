import { lengthPhrase, periodPhrase, periodsPhrase } from '../../model/calendar.ts';
import { movedShare, onSaleFrom, startToSale } from '../../model/demand.ts';
import { developmentFigures, figuresOf, predecessorsOf } from '../../model/figures.ts';
import { CAPACITY_KINDS, productsOf, RESOURCES, type Resource, type Scenario } from '../../model/scenario.ts';
import { stagesLeft, workLeft } from '../../model/stages.ts';
import { sum } from '../../support/collections.ts';
import { formatMoney, formatPercent } from '../../support/format.ts';
import type { Evidence } from './evidence.ts';
import { type Cause, type ProductExplanation, RESOURCE_NAMES } from './explanation.ts';
import { barredPeriods, findObstacle } from './obstacle.ts';
import { lastMissedPeriod, ordersReached, type PlannedProject, supplyCosts } from './stake.ts';

type Reason = readonly [cause: Cause, sentence: string, blocked?: number[]];

/** A resource that stands in the way of a late or dropped product, and the periods in which it does. */
export interface HoldUp {
  readonly resource: Resource;
  readonly label: string;
  readonly periods: number[];
  /** A stage needs more than the firm has in all. It then bids nothing, so the resource's prices leave it out. */
  readonly barred: boolean;
}

/** A project's place in its line. */
interface Link extends PlannedProject {
  readonly label: string;
  /** The period of release if the whole line were worked without a pause. */
  readonly soonest: number;
  readonly predecessor?: Link;
}

/** Each product's name, in the scenario's order. Where two divisions use the same name, all carry their division's. */
export function productLabels(scenario: Scenario): string[] {
  const names = productsOf(scenario).map(({ name }) => name);
  if (new Set(names).size === names.length) return names;
  return scenario.divisions.flatMap((division) => division.products.map(({ name }) => `${division.name} ${name}`));
}

/** Why each late or dropped product is so. */
export function explainProducts(evidence: Evidence): { products: ProductExplanation[]; holdUps: HoldUp[] } {
  const found = linksOf(evidence).flatMap((link) => explainLink(evidence, link) ?? []);
  return { products: found.map(({ product }) => product), holdUps: found.flatMap(({ holdUps }) => holdUps) };
}

function linksOf({ scenario, products: plans }: Evidence): Link[] {
  const labels = productLabels(scenario);
  const products = productsOf(scenario);
  const links = new Map<number | null, Link>();
  const planned = products.map((product, index) => ({ product: figuresOf(product), plan: plans[index] }));
  const predecessors = predecessorsOf(scenario);
  for (const [index, before] of predecessors.entries()) {
    const stated = products[index].development;
    if (!stated || stagesLeft(stated) === 0) continue;
    const development = developmentFigures(stated);
    const predecessor = links.get(before);
    const { product } = planned[index];
    const newer = planned[predecessors.indexOf(index, index)];
    const movedIn = (t: number) =>
      newer ? newer.product.demand[t] * movedShare(newer.product, newer.plan.released, t) : 0;
    links.set(index, {
      ...planned[index],
      older: before === null ? undefined : planned[before],
      inherited: product.demand.map((_, t) => movedIn(t) + (t === 0 ? product.waiting : 0)),
      development,
      label: labels[index],
      opens: predecessor ? (predecessor.plan.released ?? Infinity) + 1 : 1,
      soonest: (predecessor?.soonest ?? 0) + workLeft(development),
      predecessor,
    });
  }
  return [...links.values()];
}

function explainLink(evidence: Evidence, link: Link): { product: ProductExplanation; holdUps: HoldUp[] } | undefined {
  const { division, name, released } = link.plan;
  const { demand } = link.product;
  const missedDemand = sum(demand.slice(0, lastMissedPeriod(link)));
  if (released !== null && missedDemand === 0) return undefined;

  const due = demand.findIndex((units) => units > 0) - startToSale(link.product);
  const [cause, why, blocked = []] = reasonFor(evidence, link, due);
  const fate =
    released === null
      ? ({ outcome: 'dropped', periodsLate: null, text: `${link.label} is dropped. ${why}` } as const)
      : ({
          outcome: 'late',
          periodsLate: released - due,
          text: `${lateText(evidence, link, released, released - due, missedDemand / sum(demand))} ${why}`,
        } as const);
  return {
    product: { division, name, missedDemand, cause, ...fate },
    holdUps: holdUpsOf(evidence, link, cause, blocked),
  };
}

function holdUpsOf(evidence: Evidence, link: Link, cause: Cause, blocked: number[]): HoldUp[] {
  const { label } = link;
  const blamed = RESOURCES.filter((resource) => resource === cause);
  if (blamed.length === 0 && cause !== 'unknown') return [];
  return [
    ...CAPACITY_KINDS.map((resource) => ({
      resource,
      label,
      periods: barredPeriods(evidence, link, resource),
      barred: true,
    })),
    ...blamed.map((resource) => ({ resource, label, periods: blocked, barred: false })),
  ].filter(({ periods }) => periods.length > 0);
}

function lateText({ scenario }: Evidence, link: Link, released: number, late: number, share: number): string {
  const { calendar } = scenario;
  const { label, product } = link;
  const part = `${share < 0.001 ? 'under 0.1%' : formatPercent(share)} of its demand`;
  const onSale = periodPhrase(calendar, onSaleFrom(product, released) + 1);
  const recovers = product.backlog > 0 || product.substitution > 0;
  return (
    `${label} is released in ${periodPhrase(calendar, released)} and on sale from ${onSale}, ` +
    `${lengthPhrase(calendar, late)} late for its first orders. ` +
    (recovers ? `Until then, ${part} has to wait, move or go.` : `It misses ${part}.`)
  );
}

function reasonFor(evidence: Evidence, link: Link, due: number): Reason {
  const when = (period: number) => periodPhrase(evidence.scenario.calendar, period);
  const { product, plan, predecessor, soonest } = link;
  const reachesNothing = (released: number) => sum(ordersReached(link, released)) === 0;
  if (sum(product.demand) + sum(link.inherited) === 0) return ['economics', 'It has no demand within the horizon.'];
  if (plan.released === soonest)
    return ['lead-time', 'Development never pauses, so no resource would bring it sooner.'];
  if (reachesNothing(soonest)) {
    const missed = plan.released === null ? 'its demand' : 'that demand';
    return ['lead-time', `It could not be released before ${when(soonest)}, too late for any of ${missed}.`];
  }
  const earliest = link.opens - 1 + workLeft(link.development);
  if (predecessor && reachesNothing(earliest)) {
    const { released } = predecessor.plan;
    const fate = released === null ? 'is dropped' : `is released only in ${when(released)}`;
    return ['predecessor', `It cannot begin before ${predecessor.label} is finished, and that ${fate}.`];
  }
  return obstacleReason(evidence, link, earliest, Math.max(due, earliest));
}

function obstacleReason(evidence: Evidence, link: Link, earliest: number, due: number): Reason {
  const { target, cause, margin, cost, blocked } = findObstacle(evidence, link, earliest, due);
  const { calendar, currency } = evidence.scenario;
  const { backlog, substitution, ramp } = link.product;
  const release = `A release in ${periodPhrase(calendar, target)}`;
  const earn = backlog > 0 || substitution > 0 || ramp.length > 0 ? 'add' : 'reach demand with';
  const stake = `${release} would ${earn} a margin of ${formatMoney(margin, currency)}`;
  if (cause === 'economics') {
    if (margin === 0) return [cause, whyNoMargin(link, target, release)];
    return [cause, `${stake}, which does not cover ${formatMoney(cost, currency)} more in development cost.`];
  }
  if (cause === 'unknown' && margin - cost <= (evidence.shortfall ?? 0)) {
    return [cause, `${stake}. That is less than the plan's gap, so no cause can be named: try a smaller --gap.`];
  }
  if (cause === 'unknown') return [cause, `${stake}, and no one resource stands in its way: try a smaller --gap.`];
  if (blocked.length === 0) return [cause, `${stake}, but the ${RESOURCE_NAMES[cause]} it needs earns more elsewhere.`];
  return [
    cause,
    `${stake}, but there is no ${RESOURCE_NAMES[cause]} to spare for it in ${periodsPhrase(calendar, blocked)}.`,
    blocked,
  ];
}

function whyNoMargin(link: Link, target: number, release: string): string {
  const { price, startCost } = link.product;
  const costs = supplyCosts(link.product, target);
  const reached = [...ordersReached(link, target).entries()].filter(([, units]) => units > 0).map(([t]) => t);
  if (reached.some((t) => price[t] > costs[t]))
    return `${release} would earn no more than its orders do by waiting, or by moving to the older generation.`;
  if (reached.every((t) => costs[t] === Infinity))
    return `${release} would give no good units in time for the demand that it could still reach.`;
  const cost = sum(startCost) > 0 ? 'the cost of a good unit' : 'its unit cost';
  return `The demand that it could still reach does not pay ${cost}.`;
}
