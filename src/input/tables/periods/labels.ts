import { highest } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { mentionsTotal } from '../layout/names.ts';
import { DATE_ORDERS, type DateOrder } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { dateOf, dayOf, SPREADSHEET_EPOCH } from '../values/calendar.ts';
import { countedBy, type Label, type LabelStyle, needsDateOrder, parseLabel } from '../values/period-label.ts';

/** One period's label: in a long table each different one, else each row's. */
export interface PeriodEntry {
  readonly cell: Cell;
  readonly row: number;
  /** Whether a number stands beside it, which is what tells it from a note. */
  readonly numbered: boolean;
}

/** One way to read a column of labels. Entries that are no period of the column's kind have no label. */
export interface LabelReading {
  readonly style: LabelStyle;
  readonly labels: readonly (Label | undefined)[];
}

/** Dates that lost their format in an export: 1968 to 2105. */
const SERIAL_DATES = { first: 25_000, last: 75_000 };
const YEAR_AND_PART = /^(?:19|20)\d\d[ ./_-]?(\d\d)$/;
/** `Jan 24` and `01/24`, which may also be days without a year. */
const SHORT_MONTH = /^(\p{L}{3,}\.?[ -]|\d\d?\/)\d\d?$/u;

/** The ways to read a column as periods: several if its dates are ambiguous, none if its labels are just names. */
export function labelReadings(entries: readonly PeriodEntry[], heading: Cell, dateOrder?: DateOrder): LabelReading[] {
  const yearPart = yearPartOf(entries, heading);
  const orders = entries.some(({ cell }) => needsDateOrder(cell)) ? DATE_ORDERS : DATE_ORDERS.slice(0, 1);
  const readings = (dateOrder ? [dateOrder] : orders).map((order) => {
    const style = { order, yearPart };
    const parsed = entries.map(({ cell }) => (mentionsTotal(cell) ? undefined : parseLabel(cell, style)));
    return { style, labels: ofMainKind(entries, withDates(parsed)) };
  });
  const fullest = highest(readings, ({ labels }) => [labels.filter(Boolean).length]);
  // Two-digit years can nearly always be read year first, but mostly only by scattering the dates over decades.
  const plausible = fullest.filter(
    (reading) =>
      reading.style.order !== 'ymd' || fullest.every((other) => other === reading || span(reading) < span(other)),
  );
  return arePeriods(entries, plausible[0].labels) ? plausible : [];
}

const daysOf = (labels: LabelReading['labels']) =>
  labels.flatMap((label) => (label && 'day' in label ? [label.day] : []));

function span({ labels }: LabelReading): number {
  const days = daysOf(labels).sort((a, b) => a - b);
  return (days.at(-1) ?? 0) - (days[0] ?? 0);
}

function yearPartOf(entries: readonly PeriodEntry[], heading: Cell): LabelStyle['yearPart'] {
  const numbers = entries.filter(({ cell }) => /^\d[\d ./_-]*$/.test(String(cell)));
  const parts = numbers.map(({ cell }) => Number(YEAR_AND_PART.exec(String(cell))?.[1] ?? 0)).filter(Boolean);
  if (parts.length === 0 || 2 * parts.length < numbers.length) return undefined;
  // One "2024-13" among months is a slip, not a week.
  const weeks = parts.filter((part) => part > 12).length > 1 || countedBy(heading) === 'week';
  return weeks ? 'week' : 'month';
}

/** Serial numbers become dates; dates among months, as a spreadsheet makes of some, become months. */
function withDates(labels: LabelReading['labels']): LabelReading['labels'] {
  const present = labels.filter((label) => label !== undefined);
  const isSerial = (label: Label) =>
    label.unit === 'count' && label.of === '' && label.count >= SERIAL_DATES.first && label.count <= SERIAL_DATES.last;
  const serials = present.every((label) => label.unit !== 'count' || label.of !== '' || isSerial(label));
  const months = present.some(({ unit }) => unit === 'month');
  return labels.map((label): Label | undefined => {
    if (serials && label?.unit === 'count' && isSerial(label))
      return { unit: 'day', day: label.count - SPREADSHEET_EPOCH };
    return months && label?.unit === 'day' && dateOf(label.day).day === 1 ? { unit: 'month', day: label.day } : label;
  });
}

const kindOf = (label: Label) => (label.unit === 'count' ? `count ${label.of}` : label.unit);

function ofMainKind(entries: readonly PeriodEntry[], labels: LabelReading['labels']): LabelReading['labels'] {
  const votes = new Map<string, number>();
  labels.forEach((label, at) => {
    if (label) votes.set(kindOf(label), (votes.get(kindOf(label)) ?? 0) + (entries[at].numbered ? 1 : 0.5));
  });
  const [main] = highest([...votes], ([, count]) => [count]);
  return labels.map((label) => (label && kindOf(label) === main[0] ? label : undefined));
}

function arePeriods(entries: readonly PeriodEntry[], labels: LabelReading['labels']): boolean {
  const read = labels.filter(Boolean).length;
  const unread = entries.filter(
    ({ cell, numbered }, at) => !labels[at] && numbered && cell !== '' && !mentionsTotal(cell),
  );
  if (read === 0 || read < unread.length) return false;
  const short = entries.flatMap(({ cell }, at) => {
    const head = SHORT_MONTH.exec(fold(cell))?.[1];
    return head === undefined ? [] : [{ head, label: labels[at] }];
  });
  if (short.length < read || labels.find(Boolean)?.unit !== 'month') return true;
  // "Jan 15, Jan 22" read as months would lie years apart.
  const sameMonthTwice = short.some(({ head }, at) => head === short[at - 1]?.head);
  const sparse = span({ labels, style: { order: 'dmy' } }) > dayOf(1970, 1 + 3 * read);
  return !(sameMonthTwice && sparse) && !short.some(({ head, label }) => !label && /^\d/.test(head));
}
