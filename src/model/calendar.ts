import { formatCount, formatPeriods } from '../support/format.ts';

export const PERIOD_UNITS = ['week', 'month', 'quarter'] as const;
export type PeriodUnit = (typeof PERIOD_UNITS)[number];

export const TIME_UNITS = [...PERIOD_UNITS, 'year'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export interface Calendar {
  /** The first day of period 1, as YYYY-MM-DD. */
  readonly start: string;
  readonly period: PeriodUnit;
}

const DAY = 86_400_000;
/** A planner's year: 52 weeks, so that a quarter is 13. */
const PER_YEAR: Record<TimeUnit, number> = { week: 52, month: 12, quarter: 4, year: 1 };
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const monthsIn = (unit: Exclude<TimeUnit, 'week'>): number => MONTHS.length / PER_YEAR[unit];
const monthNumber = (day: Date): number => MONTHS.length * day.getUTCFullYear() + day.getUTCMonth();

/** The day on which period t begins, at midnight UTC. A month too short for the start's day begins on its last. */
export function firstDayOf({ start, period }: Calendar, t: number): Date {
  const origin = new Date(`${start}T00:00:00Z`);
  if (period === 'week') return new Date(origin.getTime() + 7 * t * DAY);
  const [year, month] = [origin.getUTCFullYear(), origin.getUTCMonth() + t * monthsIn(period)];
  const daysInMonth = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return new Date(Date.UTC(year, month, Math.min(origin.getUTCDate(), daysInMonth)));
}

/** The period t that holds a day. It is negative before the calendar begins. */
export function periodHolding(calendar: Calendar, day: Date): number {
  const origin = firstDayOf(calendar, 0);
  if (calendar.period === 'week') return Math.floor((day.getTime() - origin.getTime()) / (7 * DAY));
  const t = Math.floor((monthNumber(day) - monthNumber(origin)) / monthsIn(calendar.period));
  return firstDayOf(calendar, t) > day ? t - 1 : t;
}

/** Whether period t is the first to begin in its week, month, quarter or year. */
export function opensUnit(calendar: Calendar, t: number, unit: TimeUnit): boolean {
  if (unit === 'week') return true;
  const numberOf = (index: number) => Math.floor(monthNumber(firstDayOf(calendar, index)) / monthsIn(unit));
  return numberOf(t) !== numberOf(t - 1);
}

/** The periods in `count` units of time, unrounded. */
export const periodsIn = ({ period }: Calendar, count: number, unit: TimeUnit): number =>
  (count * PER_YEAR[period]) / PER_YEAR[unit];

export interface Duration {
  readonly count: number;
  readonly unit: TimeUnit;
}

/** Reads text such as `13 weeks` or `1 quarter`. */
export function parseDuration(text: string): Duration | undefined {
  const [, count, word] = /^\s*(\d+(?:\.\d*)?|\.\d+)\s*([a-z]+?)s?\s*$/i.exec(text) ?? [];
  const unit = TIME_UNITS.find((each) => each === word?.toLowerCase());
  return unit && { count: Number(count), unit };
}

export const isoDate = (day: Date): string => day.toISOString().slice(0, 10);

/** How a period, counted from 1, is named to a reader: `4 Jan 2027`, `Jan 2027` or `Q1 2027`. */
export function dateLabel(calendar: Calendar, period: number): string {
  const day = firstDayOf(calendar, period - 1);
  const [month, year] = [day.getUTCMonth(), day.getUTCFullYear()];
  if (calendar.period === 'week') return `${day.getUTCDate()} ${MONTHS[month]} ${year}`;
  // A fiscal quarter that is no calendar quarter goes by its first month.
  return calendar.period === 'quarter' && month % 3 === 0 ? `Q${month / 3 + 1} ${year}` : `${MONTHS[month]} ${year}`;
}

/** A period, counted from 1, as it stands in a sentence after "in": `period 9`, `the week of 1 Mar 2027`, `Sep 2027`. */
export function periodPhrase(calendar: Calendar | undefined, period: number): string {
  if (!calendar) return `period ${period}`;
  return `${calendar.period === 'week' ? 'the week of ' : ''}${dateLabel(calendar, period)}`;
}

/** The same in a cell of a table: `period 9` or `1 Mar 2027`. */
export const periodLabel = (calendar: Calendar | undefined, period: number): string =>
  calendar ? dateLabel(calendar, period) : `period ${period}`;

export const periodNoun = (calendar: Calendar | undefined): string => calendar?.period ?? 'period';

/** A length of time: `3 periods`, `1 week`. */
export const lengthPhrase = (calendar: Calendar | undefined, periods: number): string =>
  formatCount(periods, periodNoun(calendar));

/** Rising periods, counted from 1, after "in": `periods 3–5 and 9`, or `4 of the months from Mar 2027 to Sep 2027`. */
export function periodsPhrase(calendar: Calendar | undefined, periods: readonly number[]): string {
  if (!calendar || periods.length === 0) return formatPeriods(periods);
  if (periods.length === 1) return periodPhrase(calendar, periods[0]);
  const [first, last] = [periods[0], periods[periods.length - 1]].map((period) => dateLabel(calendar, period));
  const unbroken = periods[periods.length - 1] - periods[0] < periods.length;
  return `${unbroken ? `the ${periods.length}` : `${periods.length} of the`} ${calendar.period}s from ${first} to ${last}`;
}
