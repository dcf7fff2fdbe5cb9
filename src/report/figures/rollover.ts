import { formatCompact, formatPercent } from '../../format.ts';
import { inventoryOf } from '../../model/ledger.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { productsOf, type Scenario } from '../../scenario/scenario.ts';
import type { Band, StudyResult } from '../../study/results.ts';
import { type ChartSpec, periodAxis, type Series } from '../charts/spec.ts';
import { DASHED, NAMED_COLOUR_COUNT, namedColour } from '../charts/theme.ts';
import type { Figure, View } from '../report.ts';
import { highestBy, largest, sum } from './common.ts';
import { ranked } from './policies.ts';

/** The product-periods that a page carries, at nine numbers each: about 2 MB. The tables have the rest. */
const PAGE_BUDGET = 100_000;

/** A plan has one path; a study has a band around its median. */
type Course = Pick<Band, 'median'> & Partial<Band>;

interface Generation {
  division: string;
  name: string;
  demand: Course;
  sales: Course;
  stock: Course;
}

export function planRollover(scenario: Scenario, plans: readonly ProductPlan[]): Figure {
  const generations = productsOf(scenario).map((product, index) => ({
    ...plans[index],
    demand: { median: [...product.demand] },
    sales: { median: plans[index].sales },
    stock: { median: inventoryOf(product, plans[index]).stock },
  }));
  const views = divisionCharts(scenario, generations, 'The plan').map(({ name, chart }) => ({
    choice: [name],
    chart,
    slide: name,
  }));
  return { kind: 'figure', id: 'rollover', pickers: ['Division'], views };
}

export function studyRollover(study: StudyResult): Figure {
  const { scenario } = study;
  const affordable = Math.max(1, Math.floor(PAGE_BUDGET / (productsOf(scenario).length * scenario.periods)));
  const views = ranked(study)
    .slice(0, affordable)
    .flatMap(({ policy, bands }, rank): View[] =>
      divisionCharts(scenario, bands?.products ?? [], `At the median, ${policy}`).map(({ name, chart }) => ({
        choice: [name, policy],
        chart,
        slide: rank === 0 ? name : undefined,
      })),
    );
  const guide = 'Lines are medians across runs. Shaded bands hold eight runs in ten.';
  return { kind: 'figure', id: 'rollover', guide, pickers: ['Division', 'Policy'], views };
}

function divisionCharts(scenario: Scenario, all: readonly Generation[], actor: string) {
  const charts: { name: string; chart: ChartSpec }[] = [];
  let first = 0;
  for (const { name, products } of scenario.divisions) {
    const generations = all.slice(first, first + products.length);
    if (first * scenario.periods > PAGE_BUDGET || generations.length === 0) break;
    first += products.length;
    const chart = {
      title: `Rollover in ${name}`,
      finding: rolloverFinding(generations, actor),
      x: periodAxis(scenario.periods),
      y: [
        { title: 'Demand and sales\n(units)', fromZero: true, weight: 2 },
        { title: 'Stock\n(units)', fromZero: true },
      ],
      series: generations.flatMap((generation, index) => generationSeries(generation, index, generations.length)),
    };
    charts.push({ name, chart });
  }
  return charts;
}

function rolloverFinding(generations: readonly Generation[], actor: string): string {
  const unmet = ({ demand, sales }: Generation) => sum(demand.median) - sum(sales.median);
  const demand = sum(generations.map((generation) => sum(generation.demand.median)));
  if (demand <= 0) return 'This division has no demand.';
  const worst = highestBy(generations, unmet);
  const served = `${actor} serves ${formatPercent(1 - sum(generations.map(unmet)) / demand, 0)} of this division's demand.`;
  return unmet(worst) < 0.005 * demand
    ? served
    : `${served} The largest shortfall is on ${worst.name}, at ${formatCompact(unmet(worst))} units.`;
}

function generationSeries({ name, demand, sales, stock }: Generation, index: number, count: number): Series[] {
  // Only its own stretch of the horizon, so that generations do not pile up on the zero line.
  const alive = demand.median.map((_, t) => [demand, sales, stock].some(({ median, high = median }) => high[t] > 0));
  const [start, end] = [Math.max(0, alive.indexOf(true) - 1), alive.includes(true) ? alive.lastIndexOf(true) + 2 : 0];
  const life = (values: readonly number[]) => values.slice(start, end);
  const shared = { name, colour: namedColour(index), from: start + 1, unlisted: count > NAMED_COLOUR_COUNT };
  const band = ({ low, high }: Course, group: string, panel: number): Series[] =>
    low && high?.some((value, t) => value > low[t])
      ? [{ mark: 'band', ...shared, group, panel, y: life(low), high: life(high) }]
      : [];
  const peak = life(demand.median).indexOf(largest(demand.median));
  const labels = [...new Array(Math.max(0, peak)).fill(null), name];
  return [
    { mark: 'line', ...shared, group: 'Sales', y: life(sales.median) },
    { mark: 'line', ...shared, group: 'Demand', y: life(demand.median), dash: DASHED, thin: true, labels },
    { mark: 'line', ...shared, group: 'Stock', panel: 1, y: life(stock.median), thin: true },
    ...band(sales, 'Sales', 0),
    ...band(stock, 'Stock', 1),
  ];
}
