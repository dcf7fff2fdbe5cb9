import type { Calendar } from '../../model/calendar.ts';
import { periodNoun } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { capitalised } from '../../support/format.ts';
import { COLOURS } from './theme.ts';

/** A chart as plain data. The page and the PNG files both draw it through `chartConfig`. */
export interface ChartSpec {
  readonly title: string;
  /** What the chart shows, in a sentence or two: its caption and its text alternative. */
  readonly finding: string;
  readonly x: Axis;
  /** One panel for each, top down, above the same x axis. */
  readonly y: readonly Axis[];
  readonly series: readonly ChartSeries[];
}

export interface Axis {
  readonly title: string;
  /** The default is abbreviated numbers. */
  readonly format?: 'percent' | 'whole';
  /** Makes it an axis of categories, at 0, 1, 2… Rows run from the top. */
  readonly categories?: readonly string[];
  /** The only places with a tick, and what each says. */
  readonly ticks?: readonly (readonly [at: number, text: string])[];
  /** Its values are periods, and are shown as dates. */
  readonly calendar?: Calendar;
  readonly log?: boolean;
  readonly fromZero?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** A panel's share of the height, against 1 for the others. */
  readonly weight?: number;
}

export type Shape = 'circle' | 'rect' | 'rectRot' | 'triangle' | 'crossRot';
export type Values = readonly (number | null)[];

interface Marks {
  /** Series of one name share a legend entry and are hidden together. */
  readonly name: string;
  readonly colour: string;
  readonly unlisted?: boolean;
  /** A second legend entry that hides it, for a chart with two dimensions, such as generation and measure. */
  readonly group?: string;
  readonly panel?: number;
}

interface Points extends Marks {
  /** Without it, `y` has one value for each period from `from` (default 1) on. */
  readonly x?: readonly number[];
  readonly from?: number;
  readonly y: Values;
  /** What hovering over each says. Without notes, hovering lists every series' value at that x. */
  readonly notes?: readonly string[];
  /** Written beside each, where there is room. Earlier series have first claim. */
  readonly labels?: readonly (string | null)[];
}

export interface LineSeries extends Points {
  readonly mark: 'line';
  readonly dash?: readonly number[];
  readonly step?: boolean;
  readonly thin?: boolean;
  /** Marks each point. */
  readonly shape?: Shape;
}

export interface Dots extends Points {
  readonly mark: 'dots';
  readonly shape?: Shape;
  readonly hollow?: boolean;
  /** A white edge, to stand out on a bar. */
  readonly outlined?: boolean;
  readonly radius?: number;
}

/** Columns in one panel are stacked. */
export interface Columns extends Points {
  readonly mark: 'columns';
}

/** The area from `y` up to `high`. */
export interface BandSeries extends Points {
  readonly mark: 'band';
  readonly high: Values;
}

/** Left, right, and the two edges in y. */
export type Box = readonly [number, number, number, number];

/** Bars, Gantt stages and the cells of a heat map. */
export interface Boxes extends Marks {
  readonly mark: 'boxes';
  readonly boxes: readonly Box[];
  /** One for each box, where they differ from `colour`. */
  readonly colours?: readonly string[];
  readonly notes?: readonly string[];
  readonly labels?: readonly (string | null)[];
}

/** Straight strokes from one point to another, such as intervals. */
export interface Strokes extends Marks {
  readonly mark: 'strokes';
  readonly strokes: readonly (readonly [x1: number, y1: number, x2: number, y2: number])[];
}

/** Lines across a whole panel, at these values of one axis. */
export interface Rules extends Marks {
  readonly mark: 'rules';
  readonly axis: 'x' | 'y';
  readonly at: readonly number[];
  readonly dash?: readonly number[];
  readonly label?: string;
}

export type ChartSeries = LineSeries | Dots | Columns | BandSeries | Boxes | Strokes | Rules;

export const periodAxis = ({ periods, calendar }: Pick<Scenario, 'periods' | 'calendar'>): Axis => ({
  title: capitalised(periodNoun(calendar)),
  format: 'whole',
  calendar,
  min: 0.5,
  max: periods + 0.5,
});

/** `gap` is what stands before the unit: a line break where panels are low. */
export const moneyTitle = (what: string, currency: string | undefined, gap = ' '): string =>
  `${what}${gap}(${currency ?? 'currency units'})`;

export const zeroRule = (axis: Rules['axis'], panel?: number): Rules => ({
  mark: 'rules',
  name: 'Zero',
  unlisted: true,
  colour: COLOURS.other,
  axis,
  panel,
  at: [0],
});

export function isEmpty(series: ChartSeries): boolean {
  if (series.mark === 'boxes') return series.boxes.length === 0;
  if (series.mark === 'strokes') return series.strokes.length === 0;
  return series.mark === 'rules' ? series.at.length === 0 : series.y.every((value) => value === null);
}
