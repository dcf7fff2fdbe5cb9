import { earliestReleases } from '../../input/scenario/checks/product-warnings.ts';
import { dateLabel } from '../../model/calendar.ts';
import { justInTimeCost, onSaleFrom } from '../../model/demand.ts';
import { figuresOf } from '../../model/figures.ts';
import type { Product, Scenario, Series } from '../../model/scenario.ts';
import { CAPACITY_KINDS, productsOf } from '../../model/scenario.ts';
import { sum } from '../../support/collections.ts';
import { formatCount, formatNumber, printable } from '../../support/format.ts';
import { textTable } from './text-table.ts';

/** About a screenful. */
const MOST_ROWS = 40;

function between(series: Series): string {
  const [low, high] = [Math.min(...series), Math.max(...series)];
  return low === high ? formatNumber(low) : `${formatNumber(low)} to ${formatNumber(high)}`;
}

/** A table that ends after a screenful, unless all of it is asked for. */
export function screenful(header: readonly string[], rows: readonly (string | number)[][], all: boolean): string {
  if (all || rows.length <= MOST_ROWS) return textTable(header, rows);
  return `${textTable(header, rows.slice(0, MOST_ROWS))}\n… and ${formatNumber(rows.length - MOST_ROWS)} more. --all shows them.`;
}

/** What `check` prints: enough to see that the file says what was meant. */
export function summarise(scenario: Scenario, all = false): string {
  const { name, periods, calendar, currency, cash, replanCost, capacity, uncertainty, divisions } = scenario;
  const money = (amount: number) => printable([formatNumber(amount), currency].filter(Boolean).join(' '));
  const risks = Object.values(uncertainty)
    .flatMap((group) => Object.entries<number | readonly number[]>(group))
    .filter(([, value]) => value !== 0)
    .map(([key, value]) =>
      key === 'duration'
        ? `for ${formatCount(Number(value), calendar?.period ?? 'period')}`
        : `${key} ${[value].flat().join(' then ')}`,
    );
  const ownRisks = productsOf(scenario).filter((product) => product.uncertainty).length;
  const size = [
    formatCount(divisions.length, 'division'),
    formatCount(productsOf(scenario).length, 'product'),
    formatCount(periods, calendar?.period ?? 'period') +
      (calendar ? ` from ${dateLabel(calendar, 1)} to ${dateLabel(calendar, periods)}` : ''),
  ];
  return [
    `${printable(name)} is valid: ${size.join(', ')}.`,
    `Cash ${money(cash)}; a replan costs ${money(replanCost)}.`,
    `Capacity: ${CAPACITY_KINDS.map((kind) => `${kind} ${between(capacity[kind])}`).join('; ')}.`,
    `Uncertainty: ${risks.join(', ') || 'none'}${ownRisks > 0 ? `; other settings for ${formatCount(ownRisks, 'product')}` : ''}.`,
    '',
    productTable(scenario, all),
  ].join('\n');
}

function productTable(scenario: Scenario, all: boolean): string {
  const { calendar } = scenario;
  const products = productsOf(scenario);
  const divisions = scenario.divisions.flatMap(({ name, products }) => products.map(() => name));
  const releases = earliestReleases(scenario);
  const when = (period: number) => (calendar ? dateLabel(calendar, period) : String(period));
  const any = (key: keyof Product) => products.some((product) => product[key] !== undefined);
  const life = (demand: Series) =>
    `${when(demand.findIndex(Boolean) + 1)} to ${when(demand.findLastIndex(Boolean) + 1)}`;
  const fullCost = (product: Product) => {
    const figures = figuresOf(product);
    const costs = product.demand
      .flatMap((units, t) => (units > 0 ? [justInTimeCost(figures, null, t)] : []))
      .filter(Number.isFinite);
    return costs.length > 0 ? between(costs) : '-';
  };
  const ifProject = (at: number, period: number) => (releases[at] ? when(period) : '-');
  const columns: [heading: string | false, cell: (product: Product, at: number) => string | number][] = [
    ['Division', (_, at) => divisions[at]],
    [any('line') && 'Line', ({ line }) => line ?? '-'],
    ['Product', ({ name }) => name],
    [calendar ? 'In demand' : 'Periods', ({ demand }) => (demand.some(Boolean) ? life(demand) : '-')],
    ['Demand', ({ demand }) => sum(demand)],
    [any('actualDemand') && 'Orders', ({ actualDemand }) => (actualDemand ? sum(actualDemand) : '-')],
    ['Price', ({ price }) => between(price)],
    any('startCost') ? ['Cost of a good unit', fullCost] : ['Unit cost', ({ unitCost }) => between(unitCost)],
    ['Earliest release', (_, at) => ifProject(at, releases[at])],
    [
      any('leadTime') && 'Earliest sale',
      (product, at) => ifProject(at, onSaleFrom(figuresOf(product), releases[at]) + 1),
    ],
  ];
  const shown = columns.filter(([heading]) => heading);
  return screenful(
    shown.map(([heading]) => String(heading)),
    products.map((product, at) => shown.map(([, cell]) => cell(product, at))),
    all,
  );
}
