import { range } from '../../../support/collections.ts';
import type { CalendarBucket } from '../request.ts';

export const DAY_MS = 86_400_000;
/** Day 0, 1 January 1970, was a Thursday. */
const DAYS_AFTER_MONDAY = 3;
/** Day 0 in a spreadsheet's count of days. */
export const SPREADSHEET_EPOCH = 25_569;

/** Days since 1970. Months count from 1 and may run past 12. */
export const dayOf = (year: number, month: number, day = 1): number => Date.UTC(year, month - 1, day) / DAY_MS;

export function dateOf(day: number): { year: number; month: number; day: number } {
  const date = new Date(day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const isoDate = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** The day of a date that exists. */
export function validDay(year: number, month: number, day: number): number | undefined {
  const found = dayOf(year, month, day);
  return month >= 1 && month <= 12 && dateOf(found).month === month && day <= 31 ? found : undefined;
}

/** The Monday of an ISO week. Week 1 holds 4 January. */
export const mondayOf = (year: number, week: number): number =>
  firstDayOf('week', bucketOf('week', dayOf(year, 1, 4)) + week - 1);

export const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

/** A count of weeks (from Monday), months, quarters or years. */
export function bucketOf(bucket: CalendarBucket, day: number): number {
  if (bucket === 'week') return Math.floor((day + DAYS_AFTER_MONDAY) / 7);
  const { year, month } = dateOf(day);
  return Math.floor((12 * year + month - 1) / MONTHS_IN[bucket]);
}

export function firstDayOf(bucket: CalendarBucket, index: number): number {
  if (bucket === 'week') return 7 * index - DAYS_AFTER_MONDAY;
  const months = index * MONTHS_IN[bucket];
  return dayOf(Math.floor(months / 12), (months % 12) + 1);
}

export function bucketName(bucket: CalendarBucket, index: number): string {
  if (bucket === 'quarter') return `${Math.floor(index / 4)}-Q${(index % 4) + 1}`;
  return isoDate(firstDayOf(bucket, index)).slice(0, { week: 10, month: 7, year: 4 }[bucket]);
}

const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da', 'pl', 'ru', 'uk', 'tr', 'el'];
/** Their months count only in full, since their first letters would clash with those above. */
const OTHER_LANGUAGES = ['fi', 'cs', 'hu', 'ro', 'nb', 'id', 'zh'];
const unaccented = (word: string) => word.toUpperCase().toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
let monthsByName: Map<string, number> | undefined;

/** The month, from 1, that a name or its first three or more letters stand for in the main European languages. */
export function monthNamed(word: string): number | undefined {
  monthsByName ??= listMonthNames();
  // Without its accent, the Turkish Şub is a subtotal.
  return (!/^sub$/i.test(word) && monthsByName.get(unaccented(word))) || undefined;
}

function listMonthNames(): Map<string, number> {
  const months = new Map([
    ['mrz', 3],
    ['mrt', 3],
    ['maerz', 3],
  ]);
  for (const [name, month] of LANGUAGES.flatMap(monthsIn)) {
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      // "jui" starts both juin and juillet.
      months.set(start, (months.get(start) ?? month) === month ? month : 0);
    }
  }
  return new Map([...OTHER_LANGUAGES.flatMap(monthsIn), ...months]);
}

function monthsIn(language: string): [name: string, month: number][] {
  const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
  return range(1, 13).map((month) => [unaccented(format.format(dayOf(2001, month) * DAY_MS)), month]);
}
