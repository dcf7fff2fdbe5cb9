import { lengthPhrase } from '../../model/calendar.ts';
import type { ProductFigures } from '../../model/figures.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import type { Fate, Service } from '../../model/service.ts';
import { FATES } from '../../model/service.ts';
import { goodPerStart } from '../../model/transition.ts';
import { sum } from '../../support/collections.ts';
import { formatCompact, formatList, formatPercent } from '../../support/format.ts';
import { highestBy } from '../common.ts';

export const FATE_NAMES: Record<Fate, string> = {
  onTime: 'Served on time',
  late: 'Served late',
  moved: 'Moved to the old part',
  lost: 'Lost',
};

export const demandIn = (service: Record<Fate, number>): number => sum(FATES.map((fate) => service[fate]));

/** Customers wait or move only where the scenario lets them. */
export function possibleFates(scenario: Scenario): Fate[] {
  const products = productsOf(scenario);
  const possible = {
    onTime: true,
    late: products.some(({ backlog, waiting }) => backlog || waiting),
    moved: products.some(({ substitution }) => substitution),
    lost: true,
  };
  return FATES.filter((fate) => possible[fate]);
}

const FATE_VERBS: Record<Fate, string> = {
  onTime: 'is served on time',
  late: 'is served late',
  moved: 'moves to the old part',
  lost: 'is lost',
};

/** What became of these products' demand, and which of them loses the most. */
export function serviceText(scenario: Scenario, services: readonly Service[], labels: readonly string[]): string {
  const demand = sum(services.map(demandIn));
  if (demand <= 0) return 'There is no demand.';
  const shares = possibleFates(scenario).flatMap((fate) => {
    const share = sum(services.map((service) => service[fate])) / demand;
    return share < 0.0005 ? [] : `${formatPercent(share)} ${FATE_VERBS[fate]}`;
  });
  const worst = highestBy(services, ({ lost }) => lost);
  const most =
    services.length > 1 && worst.lost >= 0.005 * demand
      ? ` ${labels[services.indexOf(worst)]} loses the most, ${formatCompact(worst.lost)} units.`
      : '';
  return `Of ${formatCompact(demand)} units of demand, ${formatList(shares)}.${most}`;
}

/** The share of a start in period t that comes out good. */
export const yieldAt = (product: ProductFigures, released: number | null, t: number): number =>
  goodPerStart(product, released, t) / product.diePerWafer;

/** "from 47% to 86% in 26 weeks", as far as the horizon shows it. Nothing for a product that has no ramp to climb. */
export function rampText({ periods, calendar }: Scenario, product: ProductFigures, released: number | null): string {
  if (!released || released >= periods - 1 || product.ramp.length === 0) return '';
  const end = Math.min(periods - 1, released + product.ramp.length);
  const [from, to] = [released, end].map((t) => formatPercent(yieldAt(product, released, t), 0));
  return `from ${from} to ${to} in ${lengthPhrase(calendar, end - released)}`;
}
