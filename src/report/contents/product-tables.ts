import { lengthPhrase, periodLabel } from '../../model/calendar.ts';
import { onSalePeriod } from '../../model/demand.ts';
import { figuresOf, launchOf } from '../../model/figures.ts';
import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import type { Service } from '../../model/service.ts';
import { exceeds } from '../../model/tolerance.ts';
import { productLabels } from '../../planning/explain/products.ts';
import type { PolicySummary, StudyResult } from '../../study/results.ts';
import { formatCompact, formatNumber, formatPercent } from '../../support/format.ts';
import { amountHeading, rangeText } from '../common.ts';
import { namedLines } from '../findings/lines.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { launchesByRisk, withLabels } from '../findings/risks.ts';
import { demandIn, FATE_NAMES, possibleFates, rampText } from '../findings/service.ts';
import { hasWorstTenth } from '../findings/standings.ts';
import type { PageTable } from '../report.ts';

// The page's tables that have a row for each product.

/** A period as a cell. What lies past the horizon has no date. */
const dateCell = ({ calendar, periods }: Scenario, period: number | null, otherwise: string): string =>
  period === null || period > periods ? otherwise : periodLabel(calendar, period);

export function plannedLaunchTable(scenario: Scenario, plans: readonly ProductPlan[]): PageTable | null {
  const [labels, products] = [productLabels(scenario), productsOf(scenario)];
  const projects = namedLines(scenario).flatMap(({ members }) =>
    members.filter((index) => plans[index].released !== 0),
  );
  const ramps = projects.map((index) => rampText(scenario, figuresOf(products[index]), plans[index].released));
  const hasRamps = ramps.some(Boolean);
  const rows = projects.map((index, row) => {
    const { released } = plans[index];
    const [onSale, launch] = [onSalePeriod(products[index], released), launchOf(products[index])];
    const late = onSale - (launch ?? onSale);
    return [
      labels[index],
      dateCell(scenario, released, 'dropped'),
      dateCell(scenario, onSale, released === null ? '' : 'past the horizon'),
      launch === null ? '' : periodLabel(scenario.calendar, launch),
      released === null ? '' : late > 0 ? `${lengthPhrase(scenario.calendar, late)} late` : 'in time',
      ...(hasRamps ? [ramps[row]] : []),
    ];
  });
  const header = [
    'Product',
    'Release',
    'On sale',
    'Meant to launch',
    'Against that',
    ...(hasRamps ? ['Yield over the ramp'] : []),
  ];
  return rows.length > 0 ? { kind: 'table', title: 'New products', header, rows } : null;
}

export function launchRiskTable(study: StudyResult, policy: PolicySummary): PageTable | null {
  const { scenario } = study;
  const title = `Launch risk under ${new PolicyWords(study).quoted(policy.policy)}`;
  const launches = launchesByRisk(scenario, policy.releases);
  if (launches.length === 0) return plannedAgainstActual(scenario, policy, title);

  const percent = (share: number) => formatPercent(share, 0);
  const rows = launches.map(({ label, launch, inTime, onSale, revenueAtRisk }) => [
    label,
    launch === null ? '' : periodLabel(scenario.calendar, launch),
    formatPercent(inTime?.mean, 0),
    inTime ? rangeText(inTime, percent) : '',
    ...[onSale.median, onSale.percentile90].map((period) => dateCell(scenario, period, 'not by the end')),
    formatCompact(revenueAtRisk?.mean),
  ]);
  const header = [
    'Product',
    'Meant to launch',
    'On sale by then',
    '95% interval',
    'On sale, median',
    hasWorstTenth(policy) ? 'On sale in 9 runs of 10' : 'On sale, latest run',
    amountHeading('Revenue at risk', scenario.currency),
  ];
  const recovered =
    possibleFates(scenario).length > 2 ? ' Customers who wait, or buy the old part, bring some of it back.' : '';
  const note = `Revenue at risk is the demand that comes before a product is on sale, at its price, in an average run.${recovered}`;
  return { kind: 'table', title, header, rows, note };
}

/** All that an older result without traces can say. */
function plannedAgainstActual(scenario: Scenario, { releases }: PolicySummary, title: string): PageTable | null {
  const rows = withLabels(scenario, releases).map(({ label, planned, onTime, released, meanPeriod }) => [
    label,
    dateCell(scenario, planned, 'dropped'),
    formatPercent(onTime?.mean, 0),
    formatPercent(released, 0),
    formatNumber(meanPeriod, 1),
  ]);
  const header = ['Product', 'Planned release', 'Released by then', 'Released at all', 'Mean period of release'];
  const note =
    'This result does not say when each run went on sale. To judge launches against their dates, run the study again.';
  return rows.length > 0 ? { kind: 'table', title, header, rows, note } : null;
}

export function transitionTable(
  scenario: Scenario,
  title: string,
  services: readonly Service[],
  basis = '',
): PageTable {
  const [labels, products, fates] = [productLabels(scenario), productsOf(scenario), possibleFates(scenario)];
  const goesOn = (index: number) =>
    products[index].demand[scenario.periods - 1] > 0 && services[index].lastStart !== null;
  const units = (count: number) => formatCompact(exceeds(count, 0) ? count : 0);
  const order = namedLines(scenario).flatMap(({ members }) => members);
  const rows = order.map((index) => [
    labels[index],
    units(demandIn(services[index])),
    ...fates.map((fate) => units(services[index][fate])),
    dateCell(scenario, services[index].lastStart, 'none') + (goesOn(index) ? '*' : ''),
    units(services[index].unsold),
  ]);
  const note = [
    basis,
    'Left unsold is the stock and WIP at the end.',
    order.some(goesOn) ? '* It still has demand when the horizon ends, so this need not be its last build.' : '',
  ];
  const header = ['Product', 'Demand', ...fates.map((fate) => FATE_NAMES[fate]), 'Last start', 'Left unsold'];
  return { kind: 'table', title: `${title}, in units`, header, rows, note: note.filter(Boolean).join(' ') };
}
