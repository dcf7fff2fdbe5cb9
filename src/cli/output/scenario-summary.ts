import { earliestReleases } from '../../input/scenario/checks/warnings.ts';
import { CAPACITY_KINDS, productsOf, type Scenario, type Series } from '../../model/scenario.ts';
import { formatCount, formatNumber, printable } from '../../support/format.ts';
import { textTable } from './text-table.ts';

/** About a screenful. */
const MOST_ROWS = 40;

const total = (series: Series) => series.reduce((sum, value) => sum + value, 0);

function between(series: Series): string {
  const [low, high] = [Math.min(...series), Math.max(...series)];
  return low === high ? formatNumber(low) : `${formatNumber(low)} to ${formatNumber(high)}`;
}

/** What `check` prints: enough to see that the file says what was meant. */
export function summarise(scenario: Scenario): string {
  const { name, periods, cash, replanCost, capacity, uncertainty, divisions } = scenario;
  const products = productsOf(scenario);
  const backTest = products.some(({ actualDemand }) => actualDemand);
  const rows = divisions.flatMap((division) => {
    const releases = earliestReleases(division.products);
    return division.products.map(({ name, demand, actualDemand, price, unitCost }, index) => [
      division.name,
      name,
      demand.some(Boolean) ? `${demand.findIndex(Boolean) + 1} to ${demand.findLastIndex(Boolean) + 1}` : '-',
      total(demand),
      ...(backTest ? [actualDemand ? total(actualDemand) : '-'] : []),
      between(price),
      between(unitCost),
      releases[index] || '-',
    ]);
  });
  const header = [
    'Division',
    'Product',
    'Periods',
    'Demand',
    ...(backTest ? ['Orders'] : []),
    'Price',
    'Unit cost',
    'Earliest release',
  ];
  const risks = Object.values(uncertainty)
    .flatMap((group) => Object.entries(group))
    .filter(([, value]) => value !== 0)
    .map(([key, value]) => `${key} ${value}`);
  const size = [
    formatCount(divisions.length, 'division'),
    formatCount(products.length, 'product'),
    formatCount(periods, 'period'),
  ];
  return [
    `${printable(name)} is valid: ${size.join(', ')}.`,
    `Cash ${formatNumber(cash)}; a replan costs ${formatNumber(replanCost)}.`,
    `Capacity: ${CAPACITY_KINDS.map((kind) => `${kind} ${between(capacity[kind])}`).join('; ')}.`,
    `Uncertainty: ${risks.join(', ') || 'none'}.`,
    '',
    textTable(header, rows.slice(0, MOST_ROWS)),
    ...(rows.length > MOST_ROWS ? [`… and ${formatCount(rows.length - MOST_ROWS, 'more product')}.`] : []),
  ].join('\n');
}
