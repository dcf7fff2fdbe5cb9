import { periodPhrase } from '../../model/calendar.ts';
import { inventoryOf } from '../../model/ledger.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { productsOf, type Scenario } from '../../model/scenario.ts';
import { exceeds } from '../../model/tolerance.ts';
import type { Band, StudyResult } from '../../study/results.ts';
import { capitalised, formatList } from '../../support/format.ts';
import { type ChartSeries, type ChartSpec, type LineSeries, periodAxis } from '../charts/spec.ts';
import { DASHED, NAMED_COLOUR_COUNT, namedColour } from '../charts/theme.ts';
import { largest } from '../common.ts';
import { lineNoun, linesToDraw, PAGE_BUDGET } from '../findings/lines.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { possibleFates } from '../findings/service.ts';
import { ranked } from '../findings/standings.ts';
import type { Figure, View } from '../report.ts';

/** A plan has one path; a study has a band around its median. */
type Trajectory = Pick<Band, 'median'> & Partial<Band>;

interface Generation {
  name: string;
  demand: Trajectory;
  sales: Trajectory;
  stock: Trajectory;
  /** A study keeps none. */
  wip?: Trajectory;
}

export function planRollover(scenario: Scenario, plans: readonly ProductPlan[]): Figure {
  const generations = productsOf(scenario).map((product, index) => {
    const { stock, wip } = inventoryOf(product, plans[index]);
    return {
      name: product.name,
      demand: { median: [...product.demand] },
      sales: { median: plans[index].sales },
      stock: { median: stock },
      wip: { median: wip },
    };
  });
  const views = lineCharts(scenario, generations, 'In the plan').map(({ name, chart }) => ({
    choice: [name],
    chart,
    slide: name,
  }));
  return {
    kind: 'figure',
    id: 'rollover',
    guide: excessNote(scenario),
    pickers: [capitalised(lineNoun(scenario))],
    views,
  };
}

export function studyRollover(study: StudyResult): Figure {
  const { scenario } = study;
  const words = new PolicyWords(study);
  const affordable = Math.max(1, Math.floor(PAGE_BUDGET / (productsOf(scenario).length * scenario.periods)));
  const views = ranked(study)
    .slice(0, affordable)
    .flatMap(({ policy, bands }, rank): View[] =>
      (bands ? lineCharts(scenario, bands.products, `Under ${words.quoted(policy)}, at the median`) : []).map(
        ({ name, chart }) => ({
          choice: [name, words.label(policy)],
          chart,
          slide: rank === 0 ? name : undefined,
        }),
      ),
    );
  const guide =
    `Lines are medians across runs. Shaded bands go from the 10th to the 90th percentile. ${excessNote(scenario) ?? ''}`.trim();
  return { kind: 'figure', id: 'rollover', guide, pickers: [capitalised(lineNoun(scenario)), 'Policy'], views };
}

const excessNote = (scenario: Scenario) =>
  possibleFates(scenario).some((fate) => fate === 'late' || fate === 'moved')
    ? "Sales above a product's demand go to customers who waited, or who came from its late successor."
    : undefined;

function lineCharts(scenario: Scenario, all: readonly Generation[], setting: string) {
  return linesToDraw(scenario).map(({ name, members }) => {
    const generations = members.map((index) => all[index]);
    // Where demand has bands too, they get a panel of their own, or they would blur those of sales.
    const apart = generations.some(({ demand }) => spreads(demand));
    const flows = apart ? ['Demand', 'Sales'] : ['Demand and sales'];
    const stocks = generations[0].wip ? ['Stock', 'WIP'] : ['Stock'];
    const chart: ChartSpec = {
      title: `Rollover in ${name}`,
      finding: rolloverFinding(scenario, generations, setting),
      x: periodAxis(scenario),
      y: [...flows, ...stocks].map((title) => ({
        title: `${title}\n(units)`,
        fromZero: true,
        weight: flows.includes(title) ? 1 : 0.55,
      })),
      series: generations.flatMap((generation, index) =>
        generationSeries(generation, index, generations.length, apart),
      ),
    };
    return { name, chart };
  });
}

/** When each generation takes the lead in sales from the one before. */
function rolloverFinding({ calendar }: Scenario, generations: readonly Generation[], setting: string): string {
  const handovers = generations.slice(1).flatMap(({ name, sales }, age) => {
    const older = generations[age];
    const t = sales.median.findIndex((units, at) => exceeds(units, older.sales.median[at]));
    if (t === 0) return `${name} outsells ${older.name} from the start`;
    return t < 0 ? [] : `${name} first outsells ${older.name} in ${periodPhrase(calendar, t + 1)}`;
  });
  return `${setting}, ${formatList(handovers, 3) || 'no product overtakes an older one'}.`;
}

const spreads = ({ low, high }: Trajectory) => low && high?.some((value, t) => value > low[t]);

function generationSeries(
  { name, demand, sales, stock, wip }: Generation,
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
    const [first, last] = [
      high.findIndex((units) => exceeds(units, 0)),
      high.findLastIndex((units) => exceeds(units, 0)),
    ];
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
    ...(wip ? draw(wip, 2, { group: 'WIP', thin: true }) : []),
  ];
}
