import { lengthPhrase, periodPhrase, periodsPhrase } from '../../model/calendar.ts';
import { onSaleFrom, startToSale } from '../../model/demand.ts';
import { developmentFigures, figuresOf, predecessorsOf } from '../../model/figures.ts';
import { productsOf, type Scenario } from '../../model/scenario.ts';
import { stagesLeft, workLeft } from '../../model/stages.ts';
import { formatMoney, formatPercent } from '../../support/format.ts';
import type { Evidence } from './evidence.ts';
import { type Cause, type ProductExplanation, RESOURCE_NAMES } from './explanation.ts';
import { findObstacle, lastMissedPeriod, type PlannedProject } from './obstacle.ts';

type Reason = readonly [cause: Cause, sentence: string];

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
export function explainProducts(evidence: Evidence): ProductExplanation[] {
  return linksOf(evidence).flatMap((link) => explainLink(evidence, link) ?? []);
}

function linksOf({ scenario, products: plans }: Evidence): Link[] {
  const labels = productLabels(scenario);
  const products = productsOf(scenario);
  const links = new Map<number | null, Link>();
  for (const [index, before] of predecessorsOf(scenario).entries()) {
    const stated = products[index].development;
    if (!stated || stagesLeft(stated) === 0) continue;
    const development = developmentFigures(stated);
    const predecessor = links.get(before);
    links.set(index, {
      product: figuresOf(products[index]),
      older: before === null ? undefined : figuresOf(products[before]),
      development,
      plan: plans[index],
      label: labels[index],
      opens: predecessor ? (predecessor.plan.released ?? Infinity) + 1 : 1,
      soonest: (predecessor?.soonest ?? 0) + workLeft(development),
      predecessor,
    });
  }
  return [...links.values()];
}

function explainLink(evidence: Evidence, link: Link): ProductExplanation | undefined {
  const { division, name, released } = link.plan;
  const { demand } = link.product;
  const missedDemand = total(demand.slice(0, lastMissedPeriod(link)));
  if (released !== null && missedDemand === 0) return undefined;

  const due = demand.findIndex((units) => units > 0) - startToSale(link.product);
  const [cause, why] = reasonFor(evidence, link, due);
  const facts = { division, name, missedDemand, cause };
  if (released === null)
    return { ...facts, outcome: 'dropped', periodsLate: null, text: `${link.label} is dropped. ${why}` };
  const text = `${lateText(evidence, link, released, released - due, missedDemand / total(demand))} ${why}`;
  return { ...facts, outcome: 'late', periodsLate: released - due, text };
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
  const lastUseful = product.demand.findLastIndex((units) => units > 0) - startToSale(product);
  if (total(product.demand) === 0) return ['economics', 'It has no demand within the horizon.'];
  if (plan.released === soonest)
    return ['lead-time', 'Development never pauses, so no resource would bring it sooner.'];
  if (plan.released === null && soonest > lastUseful) {
    return ['lead-time', `It could not be released before ${when(soonest)}, too late for any of its demand.`];
  }
  const earliest = link.opens - 1 + workLeft(link.development);
  if (predecessor && (earliest === plan.released || (plan.released === null && earliest > lastUseful))) {
    const { released } = predecessor.plan;
    const fate = released === null ? 'is dropped' : `is released only in ${when(released)}`;
    return ['predecessor', `It cannot begin before ${predecessor.label} is finished, and that ${fate}.`];
  }
  return obstacleReason(evidence, link, Math.max(due, earliest));
}

function obstacleReason(evidence: Evidence, link: Link, target: number): Reason {
  const { cause, margin, cost, blocked } = findObstacle(evidence, link, target);
  const { calendar, currency } = evidence.scenario;
  const stake = `A release in ${periodPhrase(calendar, target)} would reach demand with a margin of ${formatMoney(margin, currency)}`;
  if (cause === 'economics') {
    if (margin === 0) return [cause, 'The demand that it could still reach does not pay its unit cost.'];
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
  ];
}

const total = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);
