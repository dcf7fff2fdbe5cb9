import { type Calendar, firstDayOf as firstDayOfPeriod, periodHolding } from '../../../model/calendar.ts';
import { range } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import { type CalendarBucket, listOf, type Reading } from '../request.ts';
import { bucketName, bucketOf, DAY_MS, dateOf, dayOf, firstDayOf, isoDate, mondayOf } from '../values/calendar.ts';
import { asDate, countedBy, type DatedLabel } from '../values/period-label.ts';
import { nameOf } from './entries.ts';
import { findStart, noSuchStart, type PeriodAxis, type Placement, placeByCount, startPosition } from './placement.ts';
import { around, DAYS_IN, quarterOpening, type Span, spanOfLabel } from './spans.ts';

/** Our periods, as days. */
interface Frame {
  readonly unit: CalendarBucket;
  readonly holding: (day: number) => number;
  readonly firstDay: (t: number) => number;
  readonly nameOf: (t: number) => string;
}

/** A table's periods, as days. */
interface Spans {
  readonly spans: readonly (Span | undefined)[];
  /** Their average length. */
  readonly days: number;
  readonly remarks?: readonly string[];
  readonly doubts?: readonly string[];
}

/** A month of five weeks is still a month. */
const isLonger = (days: number, unit: CalendarBucket) => days > 1.2 * DAYS_IN[unit];
/** Working days leave a long weekend uncovered. */
const WEEKEND = 3;

/** Applies the calendar, `start` and `bucket`. */
export function place(axis: PeriodAxis, reading: Reading): Placement {
  const { calendar, request, option } = reading;
  const { bucket } = request;
  if (!calendar)
    return typeof bucket === 'string' ? placeInBuckets(axis, bucket, reading) : placeByCount(axis, reading);
  if (typeof bucket === 'number') return placeByCount(axis, reading, frameOf(calendar).firstDay(0));
  if (bucket !== undefined && bucket !== calendar.period) {
    throw axis.refuse(`${option('bucket', bucket)} does not fit a calendar of ${calendar.period}s. Leave it out.`);
  }
  const { grain, spans } = axis.timeline;
  if (!grain) return placeUndated(axis, calendar, reading);
  const doubts = axis.labels?.fiscal
    ? ["its fiscal years are read as the calendar's. If they begin in another month, give dates"]
    : [];
  return placeSpans(axis, { spans, days: grain.days, doubts }, frameOf(fromStart(axis, spans, calendar, reading)));
}

function frameOf(calendar: Calendar): Frame {
  const firstDay = (t: number) => firstDayOfPeriod(calendar, t).getTime() / DAY_MS;
  const holding = (day: number) => periodHolding(calendar, new Date(day * DAY_MS));
  return { unit: calendar.period, firstDay, holding, nameOf: (t) => isoDate(firstDay(t)) };
}

/** `start` moves the table in time: its date takes the place of the calendar's. */
function fromStart(axis: PeriodAxis, spans: Spans['spans'], calendar: Calendar, reading: Reading): Calendar {
  const { start } = reading.request;
  if (start === undefined) return calendar;
  const { at, label } = findStart(axis, start);
  const date = asDate(label);
  const span =
    spans[at] ??
    (date ? spanOfLabel(date) : spans[axis.timeline.positions.indexOf(startPosition(axis, start, reading, []))]);
  if (!span) throw noSuchStart(axis, start, reading.option);
  const day = frameOf(calendar).firstDay(0);
  return span.from <= day && day < span.to ? calendar : { ...calendar, start: isoDate(span.from) };
}

/** A period no longer than ours goes into one of them whole. A longer one is shared out by days. */
function placeSpans(axis: PeriodAxis, { spans, days, remarks = [], doubts = [] }: Spans, frame: Frame): Placement {
  const { unit, holding, firstDay, nameOf } = frame;
  const spread = isLonger(days, unit);
  const sharesOf = ({ from, to, anchor }: Span) =>
    spread && isLonger(to - from, unit)
      ? range(holding(from), holding(to - 1) + 1).map((t) => {
          const common = Math.min(to, firstDay(t + 1)) - Math.max(from, firstDay(t));
          return { t, share: common / (to - from), days: common };
        })
      : [{ t: holding(anchor), share: 1 }];
  const covered = spans.reduce<{ from: number; to: number }>(
    (all, span) => (span ? { from: Math.min(all.from, span.from), to: Math.max(all.to, span.to) } : all),
    { from: Infinity, to: -Infinity },
  );
  const slack = spread ? 0 : Math.max(WEEKEND, days - 1);
  const isPartial = (t: number) => {
    const [from, to] = [firstDay(t), firstDay(t + 1)];
    return (covered.from > from + slack && covered.from < to) || (covered.to < to - slack && covered.to > from);
  };
  return {
    shares: spans.map((span) => (span ? sharesOf(span) : [])),
    positions: axis.timeline.positions,
    firstDay: firstDay(0),
    byDate: { unit, spread, nameOf, isPartial },
    remarks,
    doubts: [...new Set([...doubts, ...listOf(axis.timeline.doubt)])],
  };
}

/** Named months take their year from the calendar. Other periods without dates begin where it does. */
function placeUndated(axis: PeriodAxis, calendar: Calendar, reading: Reading): Placement {
  const counted = placeByCount(axis, reading);
  const at = axis.timeline.positions.indexOf(0);
  const first = axis.labels?.labels[at];
  const unit = first?.unit === 'count' ? countedBy(first.of, axis.heading) : undefined;
  const doubts = [...counted.doubts, ...undatedDoubts(axis, calendar, reading)];
  if (first?.unit !== 'count' || unit === undefined) return { ...counted, doubts };
  const { cell } = axis.entries[at];
  const frame = frameOf(calendar);
  const indexes = (axis.labels?.labels ?? []).map((label, index) => label && axis.timeline.positions[index]);
  const next = axis.labels?.labels[axis.timeline.positions.indexOf(1)];
  const step = next?.unit === 'count' && next.count > first.count ? next.count - first.count : 1;
  if (unit === 'month' && /^\D+$|[月월]$/.test(String(cell)) && reading.request.start === undefined) {
    const opening = bucketOf('month', frame.firstDay(0) + (calendar.period === 'week' ? WEEKEND : 0));
    const length = step === 3 ? 'quarter' : 'month';
    const origin = opening - ((opening - (step === 3 ? quarterOpening(first.count - 1) : first.count - 1)) % 12);
    const monthAt = (index: number): DatedLabel => ({ unit: length, day: firstDayOf('month', origin + step * index) });
    const spans = indexes.map((index) => (index === undefined ? undefined : spanOfLabel(monthAt(index))));
    const told = [
      `the months have no year, and ${quote(cell)} is read as ${bucketName(length, bucketOf(length, monthAt(0).day))}`,
    ];
    return placeSpans(axis, { spans, days: DAYS_IN[length], [origin === opening ? 'remarks' : 'doubts']: told }, frame);
  }
  const remarks =
    reading.request.start === undefined && doubts.length === counted.doubts.length
      ? [`the ${unit}s have no dates, and ${quote(cell)} is read as the calendar's first`]
      : [];
  if (unit === calendar.period || step > 1) return { ...counted, remarks: [...counted.remarks, ...remarks], doubts };
  const own = frameOf({ start: calendar.start, period: unit });
  const spans = counted.positions.map((position) =>
    position === undefined ? undefined : around(own.firstDay(position), own.firstDay(position + 1)),
  );
  return placeSpans(axis, { spans, days: DAYS_IN[unit], remarks, doubts }, frame);
}

/**
 * Periods that count from 1 begin with the calendar. Any others may be dates that were not understood, and a year in the
 * first that is not the calendar's shows that they begin elsewhere.
 */
function undatedDoubts(axis: PeriodAxis, calendar: Calendar, { request, option }: Reading): string[] {
  const at = axis.timeline.positions.indexOf(0);
  const [entry, label] = [axis.entries[at], axis.labels?.labels[at]];
  if (request.start !== undefined || !entry || !/\d/.test(nameOf(entry))) return [];
  const opening = frameOf(calendar).firstDay(0) + WEEKEND;
  const { year } = dateOf(opening);
  const name = nameOf(entry);
  const remedy = `Give dates, or name the calendar's first ${calendar.period} with ${option('start')}`;
  const ownYear = /(?<!\d)(19|20)\d\d(?!\d)/.exec(name)?.[0];
  if (ownYear && Number(ownYear) !== year)
    throw axis.refuse(`${quote(name)} is not read as a date, and is not in the calendar's first year. ${remedy}.`);
  if (label?.unit === 'count' && !ownYear && (label.year ?? 0) < 10) {
    const unit = countedBy(label.of, axis.heading);
    const yearOpens = unit === 'week' ? mondayOf(year, 1) : dayOf(year, 1);
    if (label.count <= 1 || (unit && label.count === bucketOf(unit, opening) - bucketOf(unit, yearOpens) + 1))
      return [];
  }
  return [`the periods have no dates, and ${quote(name)} is read as the calendar's first. ${remedy}`];
}

/** Without a calendar, `bucket` may name a unit of time, and period 1 is the one that holds the table's first date. */
function placeInBuckets(axis: PeriodAxis, bucket: CalendarBucket, reading: Reading): Placement {
  const { request, option } = reading;
  const { grain } = axis.timeline;
  if (!grain) {
    const remedy = `Give as ${option('bucket')} the number of the table's periods that make one`;
    throw axis.refuse(`${option('bucket', bucket)} needs dates with a year, and this table has none. ${remedy}.`);
  }
  if (isLonger(grain.days, bucket)) {
    throw axis.refuse(
      `${option('bucket', bucket)} cannot split this table's ${grain.name}. A scenario's calendar spreads them by days.`,
    );
  }
  // A week belongs to the month, quarter and year of its Thursday.
  const anchorOf = (date: DatedLabel) => (date.unit === 'week' ? spanOfLabel(date).anchor : date.day);
  const spans = (axis.labels?.labels ?? [])
    .map(asDate)
    .map((date) => date && { ...grain.spanOf(date), anchor: anchorOf(date) });
  const remarks: string[] = [];
  let origin = spans.reduce((first, span) => (span ? Math.min(first, bucketOf(bucket, span.anchor)) : first), Infinity);
  if (request.start !== undefined) {
    const date = asDate(findStart(axis, request.start).label);
    if (!date) throw noSuchStart(axis, request.start, option);
    origin = bucketOf(bucket, anchorOf(date));
    if (date.day > firstDayOf(bucket, origin))
      remarks.push(`period 1 is the whole ${bucket} ${bucketName(bucket, origin)}`);
  }
  return placeSpans(
    axis,
    { spans, days: grain.days, remarks },
    {
      unit: bucket,
      holding: (day) => bucketOf(bucket, day) - origin,
      firstDay: (t) => firstDayOf(bucket, origin + t),
      nameOf: (t) => bucketName(bucket, origin + t),
    },
  );
}
