import { fold } from '../../../support/wording.ts';
import type { DateOrder } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { dayOf, mondayOf, monthNamed, validDay } from './calendar.ts';

export type CalendarUnit = 'day' | 'week' | 'month' | 'quarter' | 'year';

/** A period as a table writes it. */
export type Label =
  /** `7`, `W7`, `Jul`: a number within something unnamed. `of` is '' for a bare number. */
  | { readonly unit: 'count'; readonly count: number; readonly of: string }
  /** `2024-07`, `Q3/24`, a date: `day` is its first day. */
  | { readonly unit: Exclude<CalendarUnit, 'week'>; readonly day: number }
  | { readonly unit: 'week'; readonly day: number; readonly year: number; readonly week: number };

const LONGEST_LABEL = 64;
const WEEK = '(?:w|ww|wk|week|kw|cw|woche|semaine|semana|work ?week)';
const QUARTER = '(?:q|qtr|quarter|quartal|trimestre)';
const MONTH = '(?:m|month|monat|mois|mes)';
const YEAR = "(?:fy ?|cy ?|')?(?<year>(?:19|2\\d)\\d\\d|\\d\\d)";
const LONG_YEAR = '(?:fy ?|cy ?)?(?<year>(?:19|2\\d)\\d\\d)';
const GAP = '[ ./_,-]';
const NAME = '(?<name>\\p{L}{3,12})';
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|er)?';

type Parts = Partial<Record<'year' | 'part' | 'name' | 'day', string>>;
const form = (source: string, unit: CalendarUnit) => ({ pattern: new RegExp(`^${source}$`, 'u'), unit });

const FORMS = [
  form(`${LONG_YEAR}[ ./_年-]+(?<part>\\d\\d?)[ ./_月-]+(?<day>\\d\\d?)[日.]?`, 'day'),
  form('(?<year>(?:19|20)\\d\\d)(?<part>\\d\\d)(?<day>\\d\\d)', 'day'),
  form(`${LONG_YEAR}${GAP}+${NAME}${GAP}+${DAY}`, 'day'),
  form(`${DAY}${GAP}*${NAME}${GAP}*${YEAR}`, 'day'),
  form(`${NAME}${GAP}+${DAY}${GAP}+${YEAR}`, 'day'),
  form(`${YEAR}${GAP}*${WEEK}${GAP}*(?<part>\\d\\d?)`, 'week'),
  form(`${WEEK}${GAP}*(?<part>\\d\\d?)(?:${GAP}+|(?='))${YEAR}`, 'week'),
  form(`${YEAR}${GAP}*${QUARTER}${GAP}*(?<part>[1-4])`, 'quarter'),
  form(`${QUARTER}${GAP}*(?<part>[1-4])(?:${GAP}+|(?=['fc\\d]))${YEAR}`, 'quarter'),
  form(`(?<part>[1-4])(?:st|nd|rd|th)?${GAP}*${QUARTER}${GAP}*${YEAR}`, 'quarter'),
  form(`${LONG_YEAR}(?:${GAP}*${MONTH}${GAP}*|[ ./_年-]+)(?<part>\\d\\d?)月?`, 'month'),
  form(`(?:${MONTH}${GAP}*)?(?<part>\\d\\d?)${GAP}+${LONG_YEAR}`, 'month'),
  form('(?<part>\\d\\d?)/(?<year>\\d\\d)', 'month'),
  form(`${NAME}${GAP}*${YEAR}`, 'month'),
  form(`${LONG_YEAR}${GAP}*${NAME}\\.?`, 'month'),
  form(`(?:fy|cy) ?${YEAR}`, 'year'),
];
/** Weeks as the company's planning system counts them: `2024-27`. Tried only when the months do not fit. */
const YEAR_AND_WEEK = form(`${LONG_YEAR}${GAP}?(?<part>\\d\\d)`, 'week');
const YEAR_AND_MONTH = form(`${LONG_YEAR}(?<part>\\d\\d)`, 'month');

const NUMERIC_DATE = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const COUNT = /^(?:(\p{L}{1,12})[ ._#-]*)?\+?(\d{1,9})(?:[.,]0*)?$/u;
const COUNTED = { week: new RegExp(`^${WEEK}$`), quarter: new RegExp(`^${QUARTER}$`), month: new RegExp(`^${MONTH}$`) };

/** What cannot be told from one label, but from all of a column's together. */
export interface LabelStyle {
  readonly order: DateOrder;
  /** What `202407` and `2024-07` count. */
  readonly yearPart?: 'month' | 'week';
}

const fullYear = (year: string) => Number(year) + (year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900);

/** Without a weekday before it or a time after it. */
const dateText = (cell: Cell) =>
  fold(cell)
    .replace(/^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,?|w\/[ce]) /, '')
    .replace(/(?<=\d),?[ t]\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/, '');

/** Whether a label is a date such as `01/02/2024`, whose meaning depends on the order of day and month. */
export const needsDateOrder = (cell: Cell): boolean =>
  String(cell).length <= LONGEST_LABEL && NUMERIC_DATE.test(dateText(cell));

export function parseLabel(cell: Cell, style: LabelStyle): Label | undefined {
  if (String(cell).length > LONGEST_LABEL) return undefined;
  const text = dateText(cell);
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) {
    const [day, month, year] = [...'dmy'].map(
      (part) => [numeric[1], numeric[3], numeric[4]][style.order.indexOf(part)],
    );
    return calendarLabel('day', { year, part: month, day });
  }
  const special = { week: [YEAR_AND_WEEK], month: [YEAR_AND_MONTH], none: [] }[style.yearPart ?? 'none'];
  for (const { pattern, unit } of [...special, ...FORMS]) {
    const parts = pattern.exec(text)?.groups;
    const label = parts && calendarLabel(unit, parts);
    if (label) return label;
  }
  return countLabel(text);
}

function calendarLabel(unit: CalendarUnit, parts: Parts): Label | undefined {
  const year = fullYear(parts.year ?? '');
  const part = parts.name ? monthNamed(parts.name) : Number(parts.part ?? 1);
  if (!part || year < 1800 || year > 2999) return undefined;
  if (unit === 'week') return part <= 53 ? { unit, day: mondayOf(year, part), year, week: part } : undefined;
  const day = unit === 'quarter' ? dayOf(year, 3 * part - 2) : validDay(year, part, Number(parts.day ?? 1));
  return day === undefined ? undefined : { unit, day };
}

function countLabel(text: string): Label | undefined {
  if (/^-\d{1,9}$/.test(text)) return { unit: 'count', count: Number(text), of: '' };
  const month = /^\p{L}+\.?$/u.test(text) ? monthNamed(text.replace('.', '')) : undefined;
  if (month) return { unit: 'count', count: month, of: 'month' };
  const [, word = '', digits] = COUNT.exec(text) ?? [];
  // "Jan 8" is a day without a year.
  if (digits === undefined || (word.length > 2 && monthNamed(word))) return undefined;
  const of = Object.entries(COUNTED).find(([, pattern]) => pattern.test(word))?.[0] ?? word;
  return { unit: 'count', count: Number(digits), of };
}

/** Whether a cell could be a period at all. */
export function anyLabel(cell: Cell): Label | undefined {
  return (
    parseLabel(cell, { order: 'dmy' }) ??
    parseLabel(cell, { order: 'mdy', yearPart: 'week' }) ??
    parseLabel(cell, { order: 'ymd' })
  );
}

/** What a column of bare numbers counts, if its heading says so. */
export function countedBy(heading: Cell): string | undefined {
  const words = fold(heading).split(/[^\p{L}]+/u);
  return Object.entries(COUNTED).find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
}
