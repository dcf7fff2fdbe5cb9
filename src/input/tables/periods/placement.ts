import { fold, quote } from '../../../support/wording.ts';
import type { CalendarBucket, Reading } from '../request.ts';
import { bucketName, bucketOf, dayOf, firstDayOf } from '../values/calendar.ts';
import { type Label, parseLabel } from '../values/period-label.ts';
import type { LabelReading, PeriodEntry } from './labels.ts';
import type { Timeline } from './timeline.ts';

/** Where a table's periods fall among ours. */
export interface Placement {
  /** Our period, from 0, for each entry. Below 0 it lies before `start`; undefined, it is no period. */
  readonly periods: readonly (number | undefined)[];
  /** The table's own period for each entry, counted from `start` unless the buckets follow the calendar. */
  readonly positions: readonly (number | undefined)[];
  /** A calendar bucket's name. */
  readonly nameOf?: (period: number) => string;
  readonly remarks: readonly string[];
}

/** A column of periods, read one way. */
export interface PeriodAxis {
  readonly entries: readonly PeriodEntry[];
  readonly labels?: LabelReading;
  readonly timeline: Timeline;
  readonly refuse: (cause: string) => Error;
}

const UNITS = ['day', 'week', 'month', 'quarter', 'year'];
/** A week belongs to the month, quarter and year of its Thursday. */
const MONDAY_TO_THURSDAY = 3;

/** A bare 2024 is a year where a date is needed. */
function asDate(label?: Label): Exclude<Label, { unit: 'count' }> | undefined {
  if (label?.unit !== 'count') return label;
  return label.of === '' && label.count >= 1900 && label.count < 2200
    ? { unit: 'year', day: dayOf(label.count, 1) }
    : undefined;
}

/** Applies `start` and `bucket`. */
export function place(axis: PeriodAxis, reading: Reading): Placement {
  const { bucket = 1 } = reading.request;
  if (typeof bucket === 'string') return placeByCalendar(axis, bucket, reading);
  const remarks = axis.timeline.remark ? [axis.timeline.remark] : [];
  const origin = startPosition(axis, reading, remarks);
  const positions = axis.timeline.positions.map((position) => (position === undefined ? undefined : position - origin));
  const periods = positions.map((position) => (position === undefined ? undefined : Math.floor(position / bucket)));
  return { periods, positions, remarks };
}

/** The entry that `start` spells out, and what it means as a label. */
function findStart({ entries, labels, timeline }: PeriodAxis, start: string | number): { at: number; label?: Label } {
  const wanted = fold(start);
  const at = entries.findIndex(({ cell }, index) => timeline.positions[index] !== undefined && fold(cell) === wanted);
  return { at, label: labels?.labels[at] ?? parseLabel(start, labels?.style ?? { order: 'dmy' }) };
}

function startPosition(axis: PeriodAxis, { request: { start }, option }: Reading, remarks: string[]): number {
  if (start === undefined) return 0;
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

function noSuchStart(
  { entries, timeline, refuse }: PeriodAxis,
  start: string | number,
  option: Reading['option'],
): Error {
  const example = entries.find(({ cell }, at) => timeline.positions[at] !== undefined && cell !== '');
  const hint = example
    ? `, whose periods are written like ${quote(example.cell)}`
    : ', which does not name its periods';
  return refuse(`${option('start', quote(start))} is no period of this table${hint}.`);
}

function placeByCalendar(axis: PeriodAxis, bucket: CalendarBucket, { request: { start }, option }: Reading): Placement {
  const { labels, timeline, refuse } = axis;
  const dates = (labels?.labels ?? []).map(asDate);
  const unit = dates.find(Boolean)?.unit;
  if (!unit || labels?.labels.some((label, at) => label && !dates[at])) {
    const remedy = `Give a number of the table's periods instead, such as ${option('bucket', '3')}`;
    throw refuse(`${option('bucket', bucket)} needs dates with a year, and this table has none. ${remedy}.`);
  }
  if (UNITS.indexOf(unit) > UNITS.indexOf(bucket)) {
    throw refuse(`${option('bucket', bucket)} cannot split this table's ${unit}s.`);
  }
  const indexOf = (date: NonNullable<(typeof dates)[number]>) =>
    bucketOf(bucket, date.day + (date.unit === 'week' ? MONDAY_TO_THURSDAY : 0));
  const indexes = dates.map((date) => date && indexOf(date));
  const remarks: string[] = [];
  let origin = indexes.reduce<number>((first, index) => Math.min(first, index ?? first), Infinity);
  if (start !== undefined) {
    const date = asDate(findStart(axis, start).label);
    if (!date) throw noSuchStart(axis, start, option);
    origin = indexOf(date);
    if (date.day > firstDayOf(bucket, origin))
      remarks.push(`period 1 is the whole ${bucket} ${bucketName(bucket, origin)}`);
  }
  return {
    periods: indexes.map((index) => (index === undefined ? undefined : index - origin)),
    positions: timeline.positions,
    nameOf: (period) => bucketName(bucket, origin + period),
    remarks,
  };
}
