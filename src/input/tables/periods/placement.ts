import { fold, quote } from '../../../support/wording.ts';
import { listOf, type Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { asDate, type Label, parseLabel } from '../values/period-label.ts';
import { nameOf, type PeriodEntry } from './entries.ts';
import type { LabelReading } from './labels.ts';
import type { Timeline } from './timeline.ts';

/** A column of periods, read one way. */
export interface PeriodAxis {
  readonly heading: Cell;
  readonly entries: readonly PeriodEntry[];
  readonly labels?: LabelReading;
  readonly timeline: Timeline;
  readonly refuse: (cause: string) => Error;
}

/** The part of a table's period that falls into our period t. */
export interface Share {
  readonly t: number;
  readonly share: number;
  /** The days that they have in common, where the table's period is spread. */
  readonly days?: number;
}

/** Where a table's periods fall among ours. */
export interface Placement {
  /** For each entry, in rising order. Below 0 a share lies before our first period. An entry that is no period has none. */
  readonly shares: readonly (readonly Share[])[];
  /** The table's own period for each entry, counted from `start` unless it is placed by its date. */
  readonly positions: readonly (number | undefined)[];
  /** The day on which our first period begins, if the table has dates. */
  readonly firstDay?: number;
  /** Present if the entries are placed by their dates. */
  readonly byDate?: {
    readonly unit: string;
    /** Whether the table's periods are longer than ours. */
    readonly spread: boolean;
    /** A name for our period t. */
    readonly nameOf: (t: number) => string;
    /** Whether the table begins or ends within our period t. */
    readonly isPartial: (t: number) => boolean;
  };
  readonly remarks: readonly string[];
  readonly doubts: readonly string[];
}

/** Counts the table's own periods from the one at `origin`, so many to each of ours. */
export function placeByCount(axis: PeriodAxis, reading: Reading, calendarStart?: number): Placement {
  const { bucket, start } = reading.request;
  const { timeline } = axis;
  const { grain, spans, unsure } = timeline;
  const size = typeof bucket === 'number' ? bucket : 1;
  const remarks = unsure ? [] : listOf(timeline.remark);
  const doubts = listOf(timeline.doubt);
  if (unsure)
    doubts.push(
      `${unsure}. If the dates are right, say how long a period is, as in ${reading.option('bucket', 'month')}`,
    );
  let origin = start === undefined ? 0 : startPosition(axis, start, reading, remarks);
  if (start === undefined && grain && calendarStart !== undefined) {
    const holding = spans.findIndex((span) => span && span.from <= calendarStart && calendarStart < span.to);
    origin = timeline.positions[holding] ?? timeline.locate({ unit: 'day', day: calendarStart }) ?? 0;
  }
  const positions = timeline.positions.map((position) => (position === undefined ? undefined : position - origin));
  return {
    shares: positions.map((position) => (position === undefined ? [] : [{ t: Math.floor(position / size), share: 1 }])),
    positions,
    firstDay:
      spans[positions.indexOf(0)]?.from ??
      (grain && start !== undefined ? asDate(findStart(axis, start).label)?.day : undefined),
    remarks,
    doubts,
  };
}

/** The entry that `start` spells out, and what it means as a label. */
export function findStart(
  { entries, labels, timeline }: PeriodAxis,
  start: string | number,
): { at: number; label?: Label } {
  const wanted = fold(start);
  const spelling = (text: (entry: PeriodEntry) => Cell) =>
    entries.flatMap((entry, at) => (timeline.positions[at] !== undefined && fold(text(entry)) === wanted ? [at] : []));
  // A month that stands in several years is meant in the earliest.
  const [at = -1] = [...spelling(nameOf), ...spelling(({ cell }) => cell)].sort(
    (a, b) => (timeline.positions[a] ?? 0) - (timeline.positions[b] ?? 0),
  );
  return {
    at,
    label: labels?.labels[at] ?? labels?.read(start) ?? parseLabel(start, labels?.style ?? { order: 'dmy' }),
  };
}

export function startPosition(
  axis: PeriodAxis,
  start: string | number,
  { option }: Reading,
  remarks: string[],
): number {
  const { timeline } = axis;
  const { at, label } = findStart(axis, start);
  const date = asDate(label);
  const position = timeline.positions[at] ?? (label && timeline.locate(label)) ?? (date && timeline.locate(date));
  if (position !== undefined) return position;
  const counted = axis.labels?.labels.find(Boolean)?.unit === 'count';
  if (counted || label?.unit !== 'count' || label.of !== '' || label.count < 1) throw noSuchStart(axis, start, option);
  remarks.push(`${option('start', String(start))} is read as the table's period number ${start}`);
  return label.count - 1;
}

export function noSuchStart(
  { entries, timeline, refuse }: PeriodAxis,
  start: string | number,
  option: Reading['option'],
): Error {
  const example = entries.find(({ cell }, at) => timeline.positions[at] !== undefined && cell !== '');
  const hint = example
    ? `, whose periods are written like ${quote(nameOf(example))}`
    : ', which does not name its periods';
  return refuse(`${option('start', quote(start))} is no period of this table${hint}.`);
}
