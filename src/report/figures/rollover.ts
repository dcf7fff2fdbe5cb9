import { inventoryOf } from '../../model/ledger.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { productsOf, type Scenario } from '../../model/scenario.ts';
import type { Band, StudyResult } from '../../study/results.ts';
import { sum } from '../../support/collections.ts';
import { formatCompact, formatPercent, inQuotes } from '../../support/format.ts';
import { type ChartSeries, type ChartSpec, type LineSeries, periodAxis } from '../charts/spec.ts';
import { DASHED, NAMED_COLOUR_COUNT, namedColour } from '../charts/theme.ts';
import type { Figure, View } from '../report.ts';
import { highestBy, largest } from './common.ts';
import { ranked } from './policies.ts';

/** The product-periods that a page carries, at nine numbers each: about 2 MB. The tables have the rest. */
const PAGE_BUDGET = 100_000;

/** A plan has one path; a study has a band around its median. */
type Trajectory = Pick<Band, 'median'> & Partial<Band>;

interface Generation {
  division: string;
  name: string;
  demand: Trajectory;
  sales: Trajectory;
  stock: Trajectory;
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
      divisionCharts(scenario, bands?.products ?? [], `At the median, ${inQuotes(policy)}`).map(({ name, chart }) => ({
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
    // Where demand has bands too, they get a panel of their own, or they would blur those of sales.
    const apart = generations.some(({ demand }) => spreads(demand));
    const panels = apart ? ['Demand', 'Sales', 'Stock'] : ['Demand and sales', 'Stock'];
    const chart = {
      title: `Rollover in ${name}`,
      finding: rolloverFinding(generations, actor),
      x: periodAxis(scenario.periods),
      y: panels.map((title) => ({ title: `${title}\n(units)`, fromZero: true, weight: title === 'Stock' ? 0.6 : 1 })),
      series: generations.flatMap((generation, index) =>
        generationSeries(generation, index, generations.length, apart),
      ),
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

const spreads = ({ low, high }: Trajectory) => low && high?.some((value, t) => value > low[t]);

function generationSeries(
  { name, demand, sales, stock }: Generation,
  index: number,
  count: number,
  apart: boolean,
): ChartSeries[] {
  const shared = { name, colour: namedColour(index), unlisted: count > NAMED_COLOUR_COUNT };
  const draw = (
    trajectory: Trajectory,
    panel: number,
    style: Pick<LineSeries, 'group' | 'dash' | 'thin'>,
    banded = true,
  ): ChartSeries[] => {
    const { median, low = median, high = median } = trajectory;
    // Only its own stretch of the horizon, so that generations do not pile up on the zero line.
    const [first, last] = [high.findIndex((units) => units > 0), high.findLastIndex((units) => units > 0)];
    const start = Math.max(0, first - 1);
    const life = (values: readonly number[]) => (first < 0 ? [] : values.slice(start, last + 2));
    const place = { ...shared, panel, from: start + 1, group: style.group };
    const peak = trajectory === demand && panel === 0 ? life(median).indexOf(largest(median)) : -1;
    const labels = peak < 0 ? undefined : [...new Array(peak).fill(null), name];
    const line: ChartSeries = {
      mark: 'line',
      ...place,
      ...style,
      y: life(median),
      labels,
      notes: banded ? undefined : [],
    };
    return banded && spreads(trajectory) ? [line, { mark: 'band', ...place, y: life(low), high: life(high) }] : [line];
  };
  const dashed = { group: 'Demand', dash: DASHED, thin: true };
  return [
    ...draw(sales, apart ? 1 : 0, { group: 'Sales' }),
    ...draw(demand, 0, dashed),
    ...(apart ? draw(demand, 1, dashed, false) : []),
    ...draw(stock, apart ? 2 : 1, { group: 'Stock', thin: true }),
  ];
}
