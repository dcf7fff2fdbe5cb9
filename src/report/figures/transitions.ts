import { periodNoun } from '../../model/calendar.ts';
import type { ProductFigures } from '../../model/figures.ts';
import { figuresOf } from '../../model/figures.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import type { Course, Fate, Service } from '../../model/service.ts';
import { FATES, serviceOf, serviceTotals } from '../../model/service.ts';
import { exceeds } from '../../model/tolerance.ts';
import { productLabels } from '../../planning/explain/products.ts';
import { range, sum } from '../../support/collections.ts';
import { capitalised, formatCompact, formatPercent } from '../../support/format.ts';
import type { Boxes, ChartSpec, Columns, LineSeries } from '../charts/spec.ts';
import { periodAxis } from '../charts/spec.ts';
import { COLOURS, FATE_COLOURS, namedColour } from '../charts/theme.ts';
import { pagesOf } from '../common.ts';
import { lineNoun, linesToDraw, namedLines } from '../findings/lines.ts';
import { demandIn, FATE_NAMES, possibleFates, rampText, serviceText, yieldAt } from '../findings/service.ts';
import type { Figure } from '../report.ts';
import { periodMarks } from './marks.ts';
import type { PlanOrRun } from './resources.ts';

/** The fate of each product's demand in a plan, or under one policy. */
export interface ServiceView {
  readonly name: string;
  readonly title: string;
  /** In the scenario's order. */
  readonly services: readonly Service[];
}

export function serviceFigure(scenario: Scenario, all: readonly ServiceView[]): Figure {
  const labels = productLabels(scenario);
  const order = namedLines(scenario).flatMap(({ members }) => members);
  const views = all.flatMap(({ name, title, services }, rank) =>
    pagesOf(order).map(({ name: page, items }) => {
      const rows = items.map((index) => ({ label: labels[index], service: services[index] }));
      const chart: ChartSpec = {
        title,
        finding: serviceText(scenario, services, labels),
        x: { title: "Share of the product's demand", format: 'percent', min: 0, max: 1 },
        y: [{ title: 'Product', categories: rows.map(({ label }) => label), weight: 0.8 }],
        series: possibleFates(scenario).map((fate) => fateBars(fate, rows)),
      };
      return { choice: [name, page], chart, slide: rank === 0 ? page : undefined };
    }),
  );
  return { kind: 'figure', id: 'service', pickers: ['Policy', 'Products'], views };
}

function fateBars(fate: Fate, rows: readonly { label: string; service: Service }[]): Boxes {
  const bars = rows.flatMap(({ label, service }, row) => {
    const demand = demandIn(service);
    if (!exceeds(service[fate], 0)) return [];
    const left = sum(FATES.slice(0, FATES.indexOf(fate)).map((before) => service[before])) / demand;
    const share = service[fate] / demand;
    return {
      box: [left, left + share, row - 0.36, row + 0.36] as const,
      text: formatPercent(share, 0),
      note: `${label}, ${FATE_NAMES[fate].toLowerCase()}: ${formatCompact(service[fate])} units, ${formatPercent(share)}`,
    };
  });
  const [boxes, labels, notes] = [
    bars.map(({ box }) => box),
    bars.map(({ text }) => text),
    bars.map(({ note }) => note),
  ];
  return { mark: 'boxes', name: FATE_NAMES[fate], colour: FATE_COLOURS[fate], boxes, labels, notes };
}

interface Generation {
  readonly label: string;
  readonly colour: string;
  readonly product: ProductFigures;
  readonly course: Course;
  readonly service: Service<number[]>;
}

/** Each line over time: what became of its demand, what it started and at what yield. */
export function transitionFigure(scenario: Scenario, plansOrRuns: readonly PlanOrRun[]): Figure {
  const products = productsOf(scenario).map(figuresOf);
  const views = plansOrRuns.flatMap(({ name, products: courses }, rank) => {
    const services = serviceOf(scenario, courses);
    return linesToDraw(scenario, plansOrRuns.length).map((line) => {
      const generations = line.members.map((index, age) => ({
        label: products[index].name,
        colour: namedColour(age),
        product: products[index],
        course: courses[index],
        service: services[index],
      }));
      const chart = transitionChart(scenario, `Transitions in ${line.name}, in ${name}`, generations);
      return { choice: [line.name, capitalised(name)], chart, slide: rank === 0 ? line.name : undefined };
    });
  });
  const guide = `Each column is one ${periodNoun(scenario.calendar)}'s demand, split by what became of it in the end.`;
  return { kind: 'figure', id: 'transition', guide, pickers: [capitalised(lineNoun(scenario)), 'Show'], views };
}

function transitionChart(scenario: Scenario, title: string, generations: readonly Generation[]): ChartSpec {
  const inWafers = generations.filter(({ product }) => product.diePerWafer !== 1).length;
  const unit = inWafers === 0 ? 'units' : inWafers === generations.length ? 'wafers' : 'wafers or units';
  const hasYield = generations.some(
    ({ product }) => product.ramp.length > 0 || product.yield.some((share) => share < 1),
  );
  const columns = possibleFates(scenario).map(
    (fate): Columns => ({
      mark: 'columns',
      name: FATE_NAMES[fate],
      colour: FATE_COLOURS[fate],
      y: range(0, scenario.periods).map((t) => sum(generations.map(({ service }) => service[fate][t]))),
    }),
  );
  const lastStarts = generations.map(({ label, course, service: { lastStart } }) => ({
    label,
    period: lastStart,
    y: lastStart ? course.starts[lastStart - 1] : 0,
  }));
  return {
    title,
    finding: transitionFinding(scenario, generations),
    x: periodAxis(scenario),
    y: [
      { title: 'Demand\n(units)', fromZero: true, weight: 1.4 },
      { title: `Starts\n(${unit})`, fromZero: true },
      ...(hasYield ? [{ title: 'Yield', format: 'percent', weight: 0.7 } as const] : []),
    ],
    series: [
      ...columns.filter(({ y }, index) => index === 0 || y.some((units) => exceeds(units ?? 0, 0))),
      ...generations.flatMap((generation) => productionLines(generation, hasYield)),
      periodMarks(scenario, 'Last start', { shape: 'rectRot', colour: COLOURS.ink, panel: 1 }, lastStarts),
    ],
  };
}

/** From its release to its last start. */
function productionLines({ label, colour, product, course, service }: Generation, hasYield: boolean): LineSeries[] {
  const life = range(course.released ?? 0, service.lastStart ?? 0);
  const shared = { mark: 'line', name: label, colour, from: (course.released ?? 0) + 1 } as const;
  const yields = hasYield ? life.map((t) => yieldAt(product, course.released, t)) : [];
  return [
    { ...shared, panel: 1, step: true, thin: true, y: life.map((t) => course.starts[t]) },
    { ...shared, panel: hasYield ? 2 : 1, y: yields },
  ];
}

function transitionFinding(scenario: Scenario, generations: readonly Generation[]): string {
  const totals = generations.map(({ service }) => serviceTotals(service));
  const [ramp = ''] = generations.flatMap(({ label, product, course }) => {
    const text = rampText(scenario, product, course.released);
    return text ? ` The yield of ${label} goes ${text}.` : [];
  });
  return (
    serviceText(
      scenario,
      totals,
      generations.map(({ label }) => label),
    ) + ramp
  );
}
