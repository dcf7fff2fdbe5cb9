import type { ProductPlan } from '../../model/plan.ts';
import { productsOf, type Scenario, STAGE_KINDS } from '../../model/scenario.ts';
import { productLabels } from '../../planning/explain/products.ts';
import type { ProductTrace } from '../../simulation/run-result.ts';
import type { ExampleRun } from '../../study/results.ts';
import { sum } from '../../support/collections.ts';
import { capitalised, formatCompact, formatCount, inQuotes } from '../../support/format.ts';
import { type Boxes, type ChartSeries, type ChartSpec, type Dots, periodAxis } from '../charts/spec.ts';
import { COLOURS, DOTTED, STAGE_COLOURS } from '../charts/theme.ts';
import type { Figure } from '../report.ts';
import { pagesOf } from './common.ts';

/** Where a row's bars lie, from its centre line; a row is 1 high. */
type Lane = readonly [top: number, bottom: number];
const ALONE: Lane = [-0.27, 0.27];
const PLANNED: Lane = [-0.36, -0.18];
const ACTUAL: Lane = [-0.12, 0.34];
/** Leaves a hairline between the stages of neighbouring periods. */
const HALF_STAGE = 0.46;

interface Row<Plan extends ProductPlan = ProductPlan> {
  label: string;
  plan: Plan;
  /** Its place among all the scenario's products. */
  index: number;
}

function projectRows<Plan extends ProductPlan>(scenario: Scenario, plans: readonly Plan[]): Row<Plan>[] {
  const labels = productLabels(scenario);
  return productsOf(scenario).flatMap((_, index) =>
    plans[index].released === 0 ? [] : { label: labels[index], plan: plans[index], index },
  );
}

function gantt<Plan extends ProductPlan>(
  id: string,
  scenario: Scenario,
  rows: Row<Plan>[],
  text: Pick<ChartSpec, 'title' | 'finding'>,
  seriesOf: (rows: Row<Plan>[]) => ChartSeries[],
): Figure {
  const views = pagesOf(rows).map(({ name, items }) => {
    const categories = items.map(({ label, plan }) => (plan.released === null ? `${label} (not released)` : label));
    const chart = {
      ...text,
      x: periodAxis(scenario.periods),
      y: [{ title: 'Product', categories }],
      series: seriesOf(items),
    };
    return { choice: [name], chart, slide: name };
  });
  return { kind: 'figure', id, pickers: ['Products'], views };
}

export function planGantt(scenario: Scenario, plans: readonly ProductPlan[]): Figure {
  const rows = projectRows(scenario, plans);
  const released = rows.filter(({ plan }) => plan.released !== null).length;
  const finding = `The plan releases ${released} of ${formatCount(rows.length, 'new product')}. A product can sell from the second period after its release.`;
  const products = productsOf(scenario);
  return gantt('development', scenario, rows, { title: 'The development schedule', finding }, (page) => [
    marks(page, ALONE, 'Release', ({ plan }) => (plan.released ? [plan.released] : []), {
      shape: 'rectRot',
      colour: COLOURS.ink,
    }),
    marks(page, ALONE, 'Demand opens', ({ index }) => firstDemand(products[index].demand), {
      hollow: true,
      radius: 4,
      colour: COLOURS.ink,
    }),
    ...stageBars(page, ALONE),
  ]);
}

const firstDemand = (demand: readonly number[]) =>
  [demand.findIndex((units) => units > 0) + 1].filter((period) => period > 0);

export function runGantt(scenario: Scenario, run: ExampleRun, which: 'typical' | 'bad', policy: string): Figure {
  const rows = projectRows(scenario, run.products);
  const count = (pick: (trace: ProductTrace) => number[]) => sum(run.products.map((trace) => pick(trace).length));
  const late = rows.filter(
    ({ plan, index }) => (plan.released ?? Infinity) > (run.firstPlan[index].released ?? Infinity),
  ).length;
  const finding =
    `This run (future ${run.replication}) earned ${formatCompact(run.profit)}, with ${formatCount(
      count(({ slips }) => slips),
      'slip',
    )}, ` +
    `${formatCount(
      count(({ respins }) => respins),
      'respin',
    )} and ${formatCount(run.epochs.length, 'replan')}. ` +
    `${formatCount(late, 'product')} missed the date in the first plan.`;
  const text = { title: `Development in a ${which} run under ${inQuotes(policy)}`, finding };
  const figure = gantt(`development-${which}`, scenario, rows, text, (page) => {
    const planned = page.map((row) => ({ ...row, plan: run.firstPlan[row.index] }));
    const replans = run.epochs.map(({ period }) => period - 0.5);
    return [
      { ...bars(planned, PLANNED, 'First plan', () => true), colour: COLOURS.other },
      ...stageBars(page, ACTUAL),
      marks(page, ACTUAL, 'Slip', ({ plan }) => plan.slips, { shape: 'crossRot', radius: 4.5, colour: COLOURS.ink }),
      marks(page, ACTUAL, 'Respin', ({ plan }) => plan.respins, {
        shape: 'triangle',
        radius: 6,
        colour: COLOURS.bad,
        outlined: true,
      }),
      marks(page, ACTUAL, 'Release', ({ plan }) => (plan.released ? [plan.released] : []), {
        shape: 'rectRot',
        colour: COLOURS.ink,
      }),
      { mark: 'rules', name: 'Replan', colour: COLOURS.tied, axis: 'x', at: replans, dash: DOTTED },
    ];
  });
  const guide =
    'The thin grey bars are the first plan; the coloured ones are what happened. A slip repeats a stage, and a respin adds a whole cycle.';
  return { ...figure, guide: which === 'typical' ? guide : undefined };
}

function stageBars(rows: readonly Row[], lane: Lane): Boxes[] {
  return STAGE_KINDS.map((kind) => ({
    ...bars(rows, lane, `${capitalised(kind)} stage`, (stage) => stage === kind),
    colour: STAGE_COLOURS[kind],
  }));
}

function bars(rows: readonly Row[], [top, bottom]: Lane, name: string, wanted: (stage: string) => boolean) {
  const cells = rows.flatMap(({ label, plan }, row) =>
    plan.stages.flatMap((stage, t) => (stage && wanted(stage) ? { label, stage, row, period: t + 1 } : [])),
  );
  return {
    mark: 'boxes' as const,
    name,
    boxes: cells.map(({ row, period }) => [period - HALF_STAGE, period + HALF_STAGE, row + top, row + bottom] as const),
    notes: cells.map(
      ({ label, stage, period }) =>
        `${label}: ${stage} stage${top === PLANNED[0] ? ' planned' : ''} in period ${period}`,
    ),
  };
}

function marks<Plan extends ProductPlan>(
  rows: readonly Row<Plan>[],
  [top, bottom]: Lane,
  name: string,
  periodsOf: (row: Row<Plan>) => readonly number[],
  style: Pick<Dots, 'colour' | 'shape' | 'radius' | 'hollow' | 'outlined'>,
): Dots {
  const points = rows.flatMap((own, row) => periodsOf(own).map((period) => ({ label: own.label, period, row })));
  return {
    mark: 'dots',
    name,
    ...style,
    x: points.map(({ period }) => period),
    y: points.map(({ row }) => row + (top + bottom) / 2),
    notes: points.map(({ label, period }) => `${label}: ${name.toLowerCase()} in period ${period}`),
  };
}
