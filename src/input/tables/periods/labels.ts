import { highest, range, sortedSet } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { mentionsTotal } from '../layout/names.ts';
import { DATE_ORDERS, type DateOrder } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { bucketOf, dateOf, dayOf, firstDayOf } from '../values/calendar.ts';
import {
  areCompactDates,
  asDate,
  countedBy,
  type DatedLabel,
  fullYear,
  isYear,
  type Label,
  type LabelStyle,
  markOf,
  needsDateOrder,
  parseLabel,
  partOfYear,
  withoutSerial,
} from '../values/period-label.ts';
import { stepsOf, turnAtYearEnds, unitOfParts, type YearAndPart } from '../values/year-parts.ts';
import type { PeriodEntry } from './entries.ts';
import { codeReader, patternReader } from './patterns.ts';
import { DAYS_IN, spanOfLabel } from './spans.ts';
import type { Years } from './years/counts.ts';

/** One way to read a column of labels. Entries that are no period of the column's kind have no label. */
export interface LabelReading {
  readonly style: LabelStyle;
  readonly labels: readonly (Label | undefined)[];
  /** Reads one more label in the same way. */
  readonly read: (text: Cell) => Label | undefined;
  /** Whether the years may not be the calendar's. */
  readonly fiscal?: boolean;
}

/** What bears on the reading of a column, besides its labels. */
export interface LabelContext {
  readonly heading: Cell;
  readonly dateOrder?: DateOrder;
  readonly needsDates: boolean;
  /** Of the years that the entries carry. */
  readonly years?: Years['kind'];
}

type Labels = LabelReading['labels'];

const YEAR_THEN_PART = /^(?<year>(?:19|20)\d\d)(?:[ ./_-]|(?=\d\d))(?<part>\d\d?)$/;
const PART_THEN_YEAR = /^(?<part>\d\d?)[ ./_-](?<year>(?:19|20)\d\d)$/;
/** `Jan 24` and `01/24`, which may also be days without a year. */
const SHORT_MONTH = /^(\p{L}{3,}\.?[ -]|\d\d?\/)\d\d?$/u;

/** The ways to read a column as periods: several if its dates are ambiguous, none if its labels are just names. */
export function labelReadings(entries: readonly PeriodEntry[], context: LabelContext): LabelReading[] {
  const { years } = context;
  const cells = entries.map(({ cell }) => (mentionsTotal(cell) ? '' : cell));
  const isFiscal = years === 'fiscal' || cells.some((cell) => /(?<!\p{L})fy/iu.test(String(cell)));
  const finish = (style: LabelStyle, read: LabelReading['read'], labels: Labels): LabelReading => {
    const inYears = labels.map((label, at) => inYear(label, entries[at].year, context));
    const dated = context.needsDates && years !== 'counted' ? datedByLength(inYears) : inYears;
    return { style, read, labels: isFiscal || years ? inFiscalOrder(dated) : dated, fiscal: isFiscal };
  };
  const coded = codeReader(entries, context);
  const known = coded ? [] : knownReadings(entries, cells, context);
  if (known.length > 0) return known.map(({ style, read, labels }) => finish(style, read, labels));
  const read = coded ?? patternReader(entries, context);
  return read ? [finish({ order: 'dmy' }, read, cells.map(read))] : [];
}

function knownReadings(
  entries: readonly PeriodEntry[],
  cells: readonly Cell[],
  { heading, dateOrder, needsDates }: LabelContext,
): LabelReading[] {
  const yearPart = yearPartOf(entries, heading);
  const compact = yearPart === undefined && areCompactDates(cells);
  const orders = compact || cells.some(needsDateOrder) ? DATE_ORDERS : DATE_ORDERS.slice(0, 1);
  const readings = (dateOrder ? [dateOrder] : orders).map((order) => {
    const style = { order, yearPart, compact };
    const read = (cell: Cell) => parseLabel(cell, style);
    const all = withDates(cells.map(read));
    const labels = (needsDates && growingLonger(all)) || ofMainKind(entries, all);
    return { style, read, labels: withoutSideFigures(entries, labels) };
  });
  const fullest = highest(readings, ({ labels }) => [labels.filter(Boolean).length]);
  // Two-digit years can nearly always be read year first, but mostly only by scattering the dates over decades.
  const plausible = fullest.filter(
    (reading) =>
      reading.style.order !== 'ymd' || fullest.every((other) => other === reading || span(reading) < span(other)),
  );
  return arePeriods(entries, plausible[0].labels) ? plausible : [];
}

const daysOf = (labels: Labels) => labels.flatMap((label) => (label && 'day' in label ? [label.day] : []));

function span({ labels }: Pick<LabelReading, 'labels'>): number {
  const days = daysOf(labels).sort((a, b) => a - b);
  return (days.at(-1) ?? 0) - (days[0] ?? 0);
}

/** What the 3 of `2024.3` counts. A word before it, as in `Uke 3 2024`, makes no difference. */
function yearPartOf(entries: readonly PeriodEntry[], heading: Cell): LabelStyle['yearPart'] {
  const numbers = entries
    .map(({ cell }) => (markOf(cell) ? String(cell).replace(/^\D+|\D+$/g, '') : String(cell)))
    .filter((text) => /^\d[\d ./_-]*$/.test(text) && !isYear(Number(text)));
  const written = numbers
    .map((text) => (YEAR_THEN_PART.exec(text) ?? PART_THEN_YEAR.exec(text))?.groups)
    .filter((groups) => groups !== undefined);
  const pairs = written.map(({ year, part }): YearAndPart => [Number(year), Number(part)]).filter(([, part]) => part);
  if (pairs.length === 0 || 2 * pairs.length < numbers.length) return undefined;
  const stated = countedBy(heading);
  // One "2024-13" among months is a slip, not a week.
  if (pairs.filter(([, part]) => part > 12).length > 1 || stated === 'week') return 'week';
  const turnsAsQuarters = unitOfParts(pairs) === 'quarter' && turnAtYearEnds(pairs, 'quarter');
  const mayBeQuarters = written.every(({ part }) => /^[1-4]$/.test(part));
  return mayBeQuarters && (stated ? stated === 'quarter' : turnsAsQuarters) ? 'quarter' : 'month';
}

/** Serial numbers become dates. Dates among months become months, as does `10 Oct 2024` before `11 Nov 2024`. */
function withDates(labels: Labels): Labels {
  const present = labels.filter((label) => label !== undefined);
  const serials = present.every((label) => label.unit !== 'count' || label.of !== '' || withoutSerial(label) !== label);
  const months = present.some(({ unit }) => unit === 'month');
  const days = sortedSet(present.map((label) => (label.unit === 'day' ? label.day : undefined))).map(dateOf);
  const repeatMonth = new Set(days.map(({ month }) => month)).size > 2 && days.every(({ month, day }) => day === month);
  return labels.map((label): Label | undefined => {
    if (label?.unit === 'day' && (repeatMonth || (months && dateOf(label.day).day === 1)))
      return { unit: 'month', day: label.day + 1 - dateOf(label.day).day };
    return serials ? withoutSerial(label) : label;
  });
}

/** A marked label beside the same one without a mark, as `2025-01 Result`, is a figure about that period. */
function withoutSideFigures(entries: readonly PeriodEntry[], labels: Labels): Labels {
  const marks = entries.map(({ cell }, at) => labels[at] && markOf(cell));
  if (!marks.some(Boolean)) return labels;
  const keyAt = (at: number) => JSON.stringify([labels[at], entries[at].year]);
  const unmarked = new Set(labels.flatMap((label, at) => (label && !marks[at] ? [keyAt(at)] : [])));
  const kept = labels.map((label, at) => (marks[at] && unmarked.has(keyAt(at)) ? undefined : label));
  // The words of "Spring 2025" and "Autumn 2025" are no marks, but parts of a year.
  const marksOfYears = kept.flatMap((label, at) =>
    marks[at] && asDate(label)?.unit === 'year' ? [[keyAt(at), marks[at]]] : [],
  );
  const hasParts = new Set(marksOfYears.map(String)).size > new Set(marksOfYears.map(([year]) => year)).size;
  return hasParts ? labels.map(() => undefined) : kept;
}

/** A count with the year that the table gives it elsewhere. */
function inYear(
  label: Label | undefined,
  year: number | undefined,
  { heading, years }: LabelContext,
): Label | undefined {
  if (label?.unit !== 'count' || year === undefined || label.year !== undefined) return label;
  const unit = years === 'counted' ? undefined : countedBy(label.of, heading);
  return (unit && label.count > 0 && partOfYear(unit, year, label.count)) || { ...label, year };
}

/** Counts that run to the 12th of a year and then start again are its months, and so for weeks and quarters. */
function datedByLength(labels: Labels): Labels {
  const pairOf = (label?: Label): YearAndPart | undefined =>
    label?.unit === 'count' && (label.year ?? 0) >= 10 ? [fullYear(String(label.year)), label.count] : undefined;
  const pairs = labels.map(pairOf);
  const unit = unitOfParts(pairs.filter((pair) => pair !== undefined));
  const dated = pairs.map((pair) => (unit && pair && pair[1] > 0 ? partOfYear(unit, ...pair) : undefined));
  return labels.every((label, at) => !label || dated[at]) ? dated : labels;
}

/** Where December comes just before January of the same year, that year is fiscal, and named for the one it ends in. */
function inFiscalOrder(labels: Labels): Labels {
  const months = labels.flatMap((label) => (label?.unit === 'month' ? [bucketOf('month', label.day)] : []));
  const steps = (indexes: readonly number[]) => new Set(stepsOf(indexes));
  if (steps(months).size <= 1 && !steps(months).has(11) && !steps(months).has(-11)) return labels;
  const shift = (month: number, opening: number) => (month % 12 >= opening ? month - 12 : month);
  const runsOn = (opening: number) =>
    ['1', '-1'].includes([...steps(months.map((month) => shift(month, opening)))].join());
  const opening = range(1, 12).find(runsOn);
  if (opening === undefined) return labels;
  return labels.map((label) =>
    label?.unit === 'month'
      ? { unit: 'month', day: firstDayOf('month', shift(bucketOf('month', label.day), opening)) }
      : label,
  );
}

/** Months that are followed by quarters, or those by years, each from where the last ended. Their totals are left out. */
function growingLonger(labels: Labels): Labels | undefined {
  const dates = labels.map(asDate);
  const finestFirst = dates
    .filter((date) => date !== undefined)
    .sort((a, b) => DAYS_IN[a.unit] - DAYS_IN[b.unit] || a.day - b.day);
  const chain = finestFirst.filter(({ unit }) => unit === finestFirst[0].unit);
  const finest = chain.length;
  for (const date of finestFirst.slice(finest))
    if (date.day === spanOfLabel(chain[chain.length - 1]).to) chain.push(date);
  const follows = (date: DatedLabel) =>
    chain.slice(finest).some(({ unit, day }) => unit === date.unit && day === date.day);
  return finest > 1 && chain.length > finest
    ? dates.map((date) => (date && (date.unit === chain[0].unit || follows(date)) ? date : undefined))
    : undefined;
}

const kindOf = (label: Label) => (label.unit === 'count' ? `count ${label.of}` : label.unit);

function ofMainKind(entries: readonly PeriodEntry[], labels: Labels): Labels {
  const votes = new Map<string, number>();
  labels.forEach((label, at) => {
    if (label) votes.set(kindOf(label), (votes.get(kindOf(label)) ?? 0) + (entries[at].numbered ? 1 : 0.5));
  });
  const [main] = highest([...votes], ([, count]) => [count]);
  return labels.map((label) => (label && kindOf(label) === main[0] ? label : undefined));
}

function arePeriods(entries: readonly PeriodEntry[], labels: Labels): boolean {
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
  const sparse = span({ labels }) > dayOf(1970, 1 + 3 * read);
  return !(sameMonthTwice && sparse) && !short.some(({ head, label }) => !label && /^\d/.test(head));
}
