import { periodPhrase, periodsPhrase } from '../../model/calendar.ts';
import { missesLaunch, onSalePeriod } from '../../model/demand.ts';
import { developmentFigures, launchOf } from '../../model/figures.ts';
import type { ProductPlan } from '../../model/plan.ts';
import type { Product, Scenario, StageKind } from '../../model/scenario.ts';
import { productsOf, STAGE_KINDS } from '../../model/scenario.ts';
import { stageWork } from '../../model/stages.ts';
import { productLabels } from '../../planning/explain/products.ts';
import type { ProductTrace } from '../../simulation/run-result.ts';
import type { ExampleRun } from '../../study/results.ts';
import { range, sum } from '../../support/collections.ts';
import { capitalised, formatCount, formatList, formatMoney } from '../../support/format.ts';
import type { Boxes, ChartSeries, ChartSpec, Dots } from '../charts/spec.ts';
import { periodAxis } from '../charts/spec.ts';
import { COLOURS, DOTTED, STAGE_COLOURS, translucent } from '../charts/theme.ts';
import { pagesOf } from '../common.ts';
import { namedLines } from '../findings/lines.ts';
import type { Figure } from '../report.ts';
import type { MarkStyle } from './marks.ts';
import { LAUNCH_MARK, periodMarks } from './marks.ts';

/** Where a row's bars lie, from its centre line; a row is 1 high. */
type Lane = readonly [top: number, bottom: number];
const ALONE: Lane = [-0.27, 0.27];
const PLANNED: Lane = [-0.38, -0.22];
const ACTUAL: Lane = [-0.16, 0.28];
const OVERRUN: Lane = [0.28, 0.4];
/** Leaves a hairline between neighbouring stages. */
const HALF_PERIOD = 0.44;
/** More replans than this would hatch the whole chart. */
const MOST_REPLANS = 24;

interface Row<Plan extends ProductPlan = ProductPlan> {
  label: string;
  product: Product;
  plan: Plan;
  /** Its place among all the scenario's products. */
  index: number;
}

/** Line by line, so that each product stands below the one that it waits for. */
function projectRows<Plan extends ProductPlan>(scenario: Scenario, plans: readonly Plan[]): Row<Plan>[] {
  const [labels, products] = [productLabels(scenario), productsOf(scenario)];
  return namedLines(scenario)
    .flatMap(({ members }) => members.filter((index) => plans[index].released !== 0))
    .map((index) => ({ label: labels[index], product: products[index], plan: plans[index], index }));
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
    const chart = { ...text, x: periodAxis(scenario), y: [{ title: 'Product', categories }], series: seriesOf(items) };
    return { choice: [name], chart, slide: name };
  });
  return { kind: 'figure', id, pickers: ['Products'], views };
}

export function planGantt(scenario: Scenario, plans: readonly ProductPlan[]): Figure {
  const rows = projectRows(scenario, plans);
  const released = rows.filter(({ plan }) => plan.released !== null).length;
  const finding = `The plan releases ${released} of ${formatCount(rows.length, 'new product')}. ${launchesMet(rows)}`;
  const figure = gantt('development', scenario, rows, { title: 'The development schedule', finding }, (page) => [
    ...stageBars(scenario, page, ALONE),
    ...milestones(scenario, page, ALONE),
  ]);
  return {
    ...figure,
    guide: 'A product is on sale once the first starts after its release have come through the fab.',
  };
}

export function runGantt(scenario: Scenario, run: ExampleRun, which: 'typical' | 'bad', policy: string): Figure {
  const rows = projectRows(scenario, run.products);
  const count = (key: 'slips' | 'overruns' | 'respins') => sum(run.products.map((trace) => trace[key]?.length ?? 0));
  const events = [
    formatCount(count('slips'), 'slip'),
    ...(count('overruns') > 0 ? [formatCount(count('overruns'), 'overrun')] : []),
    formatCount(count('respins'), 'respin'),
    formatCount(run.epochs.length, 'replan'),
  ];
  const finding = `This run (future ${run.replication}) earned ${formatMoney(run.profit, scenario.currency)}, with ${formatList(events)}. ${launchesMet(rows)}`;

  const text = { title: `Development in a ${which} run under ${policy}`, finding };
  const figure = gantt(`development-${which}`, scenario, rows, text, (page) => {
    const planned = page.map((row) => ({ ...row, plan: run.firstPlan[row.index] }));
    const replans = run.epochs.length > MOST_REPLANS ? [] : run.epochs.map(({ period }) => period - 0.5);
    const marksAt = (name: string, key: 'slips' | 'respins', style: MarkStyle) =>
      marks(scenario, page, ACTUAL, name, ({ plan }) => plan[key], style);
    return [
      { ...bars(scenario, planned, PLANNED, 'First plan', stretchesOf), colour: COLOURS.other },
      ...stageBars(scenario, page, ACTUAL),
      { ...bars(scenario, page, OVERRUN, 'Overrun', overrunsOf), colour: COLOURS.bad },
      marksAt('Slip', 'slips', { shape: 'crossRot', radius: 4.5, colour: COLOURS.ink }),
      marksAt('Respin', 'respins', { shape: 'triangle', radius: 6, colour: COLOURS.bad, outlined: true }),
      ...milestones(scenario, page, ACTUAL),
      { mark: 'rules', name: 'Replan', colour: COLOURS.tied, axis: 'x', at: replans, dash: DOTTED },
      outageBoxes(scenario, run.outages, page.length),
    ];
  });
  const guide =
    'The thin grey bars are the first plan; the coloured ones are what happened. A slip repeats a stage, an overrun lengthens it, and a respin adds a whole cycle.';
  return { ...figure, guide: which === 'typical' ? guide : undefined };
}

function launchesMet(rows: readonly Row[]): string {
  const late = rows.filter(({ product, plan }) => missesLaunch(product, plan.released));
  if (late.length === 0) return 'No launch date is missed.';
  return `Not on sale by the launch date: ${formatList(
    late.map(({ label }) => label),
    6,
  )}.`;
}

/** Periods in a row, from 1, that belong to one attempt at a stage. */
interface Stretch {
  readonly kind: StageKind;
  readonly first: number;
  last: number;
}

function stretchesOf({ product: { development }, plan }: Row): Stretch[] {
  const stretches: Stretch[] = [];
  const work = development ? stageWork(developmentFigures(development), plan) : [];
  for (const [t, step] of work.entries()) {
    const open = stretches.at(-1);
    if (step && !step.opens && open?.last === t) open.last = t + 1;
    else if (step) stretches.push({ kind: step.kind, first: t + 1, last: t + 1 });
  }
  return stretches;
}

/** The periods after the one in which an attempt was to have ended. */
function overrunsOf(row: Row<ProductTrace>): Stretch[] {
  return stretchesOf(row).flatMap(({ kind, first, last }) => {
    const due = row.plan.overruns?.find((period) => period >= first && period < last);
    return due === undefined ? [] : { kind, first: due + 1, last };
  });
}

function stageBars(scenario: Scenario, rows: readonly Row[], lane: Lane): Boxes[] {
  return STAGE_KINDS.map((kind) => ({
    ...bars(scenario, rows, lane, `${capitalised(kind)} stage`, (row) =>
      stretchesOf(row).filter((each) => each.kind === kind),
    ),
    colour: STAGE_COLOURS[kind],
  }));
}

function bars<Plan extends ProductPlan>(
  { calendar }: Scenario,
  rows: readonly Row<Plan>[],
  [top, bottom]: Lane,
  name: string,
  stretches: (row: Row<Plan>) => Stretch[],
) {
  const all = rows.flatMap((own, row) => stretches(own).map((stretch) => ({ ...stretch, label: own.label, row })));
  const aside = name.endsWith('stage') ? '' : ` (${name.toLowerCase()})`;
  return {
    mark: 'boxes' as const,
    name,
    boxes: all.map(
      ({ row, first, last }) => [first - HALF_PERIOD, last + HALF_PERIOD, row + top, row + bottom] as const,
    ),
    notes: all.map(
      ({ label, kind, first, last }) =>
        `${label}: ${kind} stage in ${periodsPhrase(calendar, range(first, last + 1))}${aside}`,
    ),
  };
}

function outageBoxes({ calendar }: Scenario, outages: readonly number[], rows: number): Boxes {
  return {
    mark: 'boxes',
    name: 'Fab outage',
    colour: translucent(COLOURS.muted, 0.16),
    boxes: outages.map((period) => [period - 0.5, period + 0.5, -0.5, rows - 0.5]),
    notes: outages.map((period) => `Fab outage in ${periodPhrase(calendar, period)}`),
  };
}

function milestones(scenario: Scenario, rows: readonly Row[], lane: Lane): ChartSeries[] {
  const onSale = ({ product, plan }: Row) => onSalePeriod(product, plan.released);
  const middle = (lane[0] + lane[1]) / 2;
  const waits = rows.flatMap((own, row) =>
    own.plan.released
      ? [[own.plan.released, row + middle, Math.min(scenario.periods + 0.5, onSale(own)), row + middle] as const]
      : [],
  );
  return [
    marks(scenario, rows, lane, 'Release', ({ plan }) => [plan.released], { shape: 'rectRot', colour: COLOURS.ink }),
    marks(scenario, rows, lane, 'On sale', (row) => [onSale(row)], { radius: 3.5, colour: COLOURS.lead }),
    { mark: 'strokes', name: 'On sale', colour: COLOURS.lead, strokes: waits },
    marks(scenario, rows, lane, 'Meant to launch', ({ product }) => [launchOf(product)], LAUNCH_MARK),
  ];
}

function marks<Plan extends ProductPlan>(
  scenario: Scenario,
  rows: readonly Row<Plan>[],
  [top, bottom]: Lane,
  name: string,
  periodsOf: (row: Row<Plan>) => readonly (number | null)[],
  style: MarkStyle,
): Dots {
  const places = rows.flatMap((own, row) =>
    periodsOf(own).map((period) => ({ label: own.label, period, y: row + (top + bottom) / 2 })),
  );
  return periodMarks(scenario, name, style, places);
}
