import { kept } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { DATE_ORDERS, type DateOrder, type Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { dayOf, mondayOf, monthNamed, SPREADSHEET_EPOCH, validDay } from './calendar.ts';

export type CalendarUnit = 'day' | 'week' | 'month' | 'quarter' | 'year';

/** What can be counted within a year. */
export type CountedUnit = 'week' | 'month' | 'quarter';

/** A period as a table writes it. */
export type Label =
  /** `7`, `W7`, `Jul`: a number, perhaps within a year that gives it no date. `of` is '' for a bare number. */
  | { readonly unit: 'count'; readonly count: number; readonly of: string; readonly year?: number }
  /** `2024-07`, `Q3/24`, a date: `day` is its first day. */
  | { readonly unit: Exclude<CalendarUnit, 'week'>; readonly day: number }
  | { readonly unit: 'week'; readonly day: number; readonly year: number; readonly week: number };

export type DatedLabel = Exclude<Label, { unit: 'count' }>;

const LONGEST_LABEL = 64;
const MOST_REMEMBERED = 50_000;
const WEEK = '(?:w|ww|wk|week|kw|cw|woche|kalenderwoche|semaine|semana|settimana|work ?week|[周週주])';
const QUARTER = '(?:q|qtr|quarter|quartal|trimestre|季度|四半期|분기)';
const MONTH = '(?:m|month|monat|mois|mes|[月월])';
const YEAR = "(?:fy ?|cy ?|')?(?<year>(?:19|2\\d)\\d\\d|\\d\\d)";
const LONG_YEAR = '(?:fy ?|cy ?)?(?<year>(?:19|2\\d)\\d\\d)';
const GAP = '[ ./_,-]';
const NAME = '(?<name>\\p{L}{3,12})';
const NAME_RANGE = `${NAME}\\.? ?[–-] ?(?<lastName>\\p{L}{3,12})\\.?`;
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|er)?';

type Parts = Partial<Record<'year' | 'part' | 'name' | 'lastName' | 'day', string>>;
const form = (source: string, unit: CalendarUnit) => ({ pattern: new RegExp(`^${source}$`, 'u'), unit });

const FORMS = [
  form(`${LONG_YEAR}[ ./_年년-]+(?<part>\\d\\d?)[ ./_月월-]+(?<day>\\d\\d?)[日일.]?`, 'day'),
  form('(?<year>(?:19|20)\\d\\d)(?<part>\\d\\d)(?<day>\\d\\d)', 'day'),
  form(`${LONG_YEAR}${GAP}+${NAME}${GAP}+${DAY}`, 'day'),
  form(`${DAY}${GAP}*${NAME}${GAP}*${YEAR}`, 'day'),
  form(`${NAME}${GAP}+${DAY}${GAP}+${YEAR}`, 'day'),
  form(`${YEAR}${GAP}*${WEEK}${GAP}*(?<part>\\d\\d?)`, 'week'),
  form(`${WEEK}${GAP}*(?<part>\\d\\d?)(?:${GAP}+|(?='))${YEAR}`, 'week'),
  form(`${YEAR}${GAP}*${QUARTER}${GAP}*(?<part>[1-4])`, 'quarter'),
  form(`${QUARTER}${GAP}*(?<part>[1-4])(?:${GAP}+|(?=['fc\\d]))${YEAR}`, 'quarter'),
  form(`(?<part>[1-4])(?:st|nd|rd|th)?${GAP}*${QUARTER}${GAP}*${YEAR}`, 'quarter'),
  form(`${NAME_RANGE}${GAP}*${YEAR}`, 'quarter'),
  form(`${LONG_YEAR}${GAP}+${NAME_RANGE}`, 'quarter'),
  form(`${LONG_YEAR}${GAP}*${QUARTER}${GAP}*[1-4]${GAP}+${NAME}`, 'month'),
  form(`${LONG_YEAR}(?:${GAP}*${MONTH}${GAP}*|[ ./_年년-]+)(?<part>\\d\\d?)[月월]?`, 'month'),
  form(`(?:${MONTH}${GAP}*)?(?<part>\\d\\d?)${GAP}+${LONG_YEAR}`, 'month'),
  form('(?<part>\\d\\d?)/(?<year>\\d\\d)', 'month'),
  form(`${NAME}${GAP}*${YEAR}`, 'month'),
  form(`${LONG_YEAR}${GAP}*${NAME}\\.?`, 'month'),
  form(`(?:fy|cy) ?${YEAR}`, 'year'),
];
/** Forms that only their column explains, such as `2024-27`, `27.2024` and `202407`. */
const YEAR_PART_FORMS = {
  week: [
    form(`${LONG_YEAR}${GAP}?(?<part>\\d\\d)`, 'week'),
    form(`${LONG_YEAR}${GAP}(?<part>\\d)`, 'week'),
    form(`(?<part>\\d\\d?)${GAP}+${LONG_YEAR}`, 'week'),
  ],
  month: [form(`${LONG_YEAR}(?<part>\\d\\d)`, 'month')],
  quarter: [form(`${LONG_YEAR}${GAP}(?<part>[1-4])`, 'quarter'), form(`(?<part>[1-4])${GAP}${LONG_YEAR}`, 'quarter')],
};
/** What may stand before or after a period to say what kind of figure it has: `1Q25E`, `Jan (act.)`, `Plan 2025`. */
const MARKED = [
  /^(?<core>.+?) ?(?<mark>[*†‡?!°^]+|\(.*\)|\[.*\]|(?<= )\d\))$/u,
  /^(?<mark>[*~≈]) ?(?<core>.+)$/u,
  /^(?<core>.*\d)[ _/-]*(?<mark>\p{L}[\p{L} .]*)$/u,
  /^(?<core>.*\p{L}\.?)[ _/-]+(?<mark>\p{L}+\.?)$/u,
  /^(?<mark>\p{L}+)[.:]?[ _-]+(?<core>.+)$/u,
];

const NUMERIC_DATE = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const COMPACT_DATE = /^(\d\d?)()(\d\d)(\d{4}|\d\d)$/;
/** `51. KW`, `1Q` and `3月`. But `3M` and `5W` are more often names. */
const COUNT_BEFORE_UNIT = /^第?(\d\d?)\.? ?(?![mw]$)(\p{L}{1,13})$/u;
const COUNT = /^(?:(\p{L}{1,12})[ ._#-]*)?\+?(\d{1,9})(?:[.,]0*)?$/u;
const FULL_DATE = '\\d{1,4}[./-]\\d\\d?[./-]\\d{2,4}';
const WEEK_BEFORE_DATE = new RegExp(`^${WEEK} ?\\d\\d?[ :(-]+ ?(${FULL_DATE})\\)?$`);
const DATE_RANGE = new RegExp(`^(${FULL_DATE}) ?(?:[–~-]|to|bis) ?${FULL_DATE}$`);
const COUNTED = { week: new RegExp(`^${WEEK}$`), quarter: new RegExp(`^${QUARTER}$`), month: new RegExp(`^${MONTH}$`) };

/** What cannot be told from one label, but from all of a column's together. */
export interface LabelStyle {
  readonly order: DateOrder;
  /** What `202407` and `2024-07` count. */
  readonly yearPart?: CountedUnit;
  /** Whether `241230` and `30122024` are dates. */
  readonly compact?: boolean;
}

const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x', 'xi', 'xii'];

/** The number that a Roman numeral, or a month's name, stands for. */
export const numberNamed = (word: string): number | undefined => ROMAN.indexOf(word) + 1 || monthNamed(word);

export const isYear = (number: number): boolean => Number.isInteger(number) && number >= 1900 && number < 2200;
export const fullYear = (year: string) => Number(year) + (year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900);

/** Without a weekday or a week before it, and without a time or the end of a range after it. */
const dateText = (cell: Cell) =>
  fold(String(cell).replace(/[¹²³]$/, '*'))
    .replace(/\(((?:19|20)\d\d)\)$/, '$1')
    .replace(
      /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,?|w\/[ce]|week (?:of|\w+ing):?) /,
      '',
    )
    .replace(WEEK_BEFORE_DATE, '$1')
    .replace(DATE_RANGE, '$1')
    .replace(/ de /g, ' ')
    .replace(/(?<=\d),?[ t]\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/, '');

/** Whether a label is a date such as `01/02/2024`, whose meaning depends on the order of day and month. */
export const needsDateOrder = (cell: Cell): boolean =>
  String(cell).length <= LONGEST_LABEL && NUMERIC_DATE.test(dateText(cell));

interface Parsed {
  readonly label?: Label;
  readonly mark?: string;
}

/** The same few labels come up in every row and for every series. */
const remembered = new Map<string, Parsed>();

function parse(cell: Cell, style: LabelStyle): Parsed {
  if (cell === '' || String(cell).length > LONGEST_LABEL) return {};
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  return kept(remembered, `${style.order} ${style.yearPart} ${style.compact} ${cell}`, () => {
    const text = dateText(cell);
    const label = unmarkedLabel(text, style);
    const isNamedYear = label?.unit === 'count' && isYear(label.count) && !unitNamed(label.of) && text.includes(' ');
    return ((!label || isNamedYear) && markedLabel(text, style)) || { label };
  });
}

export const parseLabel = (cell: Cell, style: LabelStyle): Label | undefined => parse(cell, style).label;

/** The `E` of `1Q25E`, in lower case. */
export const markOf = (cell: Cell): string | undefined =>
  ANY_STYLES.map((style) => parse(cell, style).mark).find(Boolean);

function markedLabel(text: string, style: LabelStyle): Parsed | undefined {
  for (const pattern of MARKED) {
    const { core, mark } = pattern.exec(text)?.groups ?? {};
    const word = mark?.replace('.', '');
    const isPartOfLabel = core === undefined || numberNamed(word) || (word.length > 1 && unitNamed(word) === 'quarter');
    const label = isPartOfLabel ? undefined : unmarkedLabel(core, style);
    // "28 nm" and "K7 Lite" are no periods.
    const isName = label?.unit === 'count' && !unitNamed(label.of) && !isYear(label.count) && /^\p{L}{2}/u.test(mark);
    if (label && !isName) return { label, mark: mark.replace(/^[([](.*)[)\]]$/, '$1') };
  }
  return undefined;
}

function unmarkedLabel(text: string, style: LabelStyle): Label | undefined {
  const numeric = NUMERIC_DATE.exec(text) ?? (style.compact ? COMPACT_DATE.exec(text) : null);
  if (numeric) {
    const [day, month, year] = [...'dmy'].map(
      (part) => [numeric[1], numeric[3], numeric[4]][style.order.indexOf(part)],
    );
    return calendarLabel('day', { year, part: month, day });
  }
  const special = style.yearPart ? YEAR_PART_FORMS[style.yearPart] : [];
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
  if (parts.lastName)
    return monthNamed(parts.lastName) === part + 2 ? { unit: 'quarter', day: dayOf(year, part) } : undefined;
  const day = unit === 'quarter' ? dayOf(year, 3 * part - 2) : validDay(year, part, Number(parts.day ?? 1));
  return day === undefined ? undefined : { unit, day };
}

function countLabel(text: string): Label | undefined {
  if (/^-\d{1,9}$/.test(text)) return { unit: 'count', count: Number(text), of: '' };
  const month = /^\p{L}+\.?$/u.test(text) ? monthNamed(text.replace('.', '')) : undefined;
  if (month) return { unit: 'count', count: month, of: 'month' };
  const [, leading, after = ''] = COUNT_BEFORE_UNIT.exec(text) ?? [];
  if (unitNamed(after)) return { unit: 'count', count: Number(leading), of: unitNamed(after) as string };
  const [, word = '', digits] = COUNT.exec(text) ?? [];
  // "Jan 8" is a day without a year.
  if (digits === undefined || (word.length > 2 && monthNamed(word))) return undefined;
  return { unit: 'count', count: Number(digits), of: unitNamed(word) ?? word };
}

const ANY_STYLES: LabelStyle[] = [{ order: 'dmy' }, { order: 'mdy', yearPart: 'week' }, { order: 'ymd' }];

/** Whether a cell could be a period at all. */
export function anyLabel(cell: Cell): Label | undefined {
  if (/^\d{1,5}$/.test(String(cell))) return { unit: 'count', count: Number(cell), of: '' };
  return parseLabel(cell, ANY_STYLES[0]) ?? parseLabel(cell, ANY_STYLES[1]) ?? parseLabel(cell, ANY_STYLES[2]);
}

const unitNamed = (word: string) => (['week', 'month', 'quarter'] as const).find((unit) => COUNTED[unit].test(word));

/** What numbers count, if their prefix or their heading says so. */
export const countedBy = (...texts: readonly Cell[]): CountedUnit | undefined =>
  texts
    .flatMap((text) => fold(String(text).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')).split(/[^\p{L}]+/u))
    .map(unitNamed)
    .find(Boolean);

/** The date of a week, month or quarter of a year, if it has one. */
export const partOfYear = (unit: CountedUnit, year: number, part: number): Label | undefined =>
  unit === 'quarter' && part > 4 ? undefined : calendarLabel(unit, { year: String(year), part: String(part) });

/** A bare 2024 is a year where a date is needed. */
export function asDate(label?: Label): DatedLabel | undefined {
  if (label?.unit !== 'count') return label;
  return label.of === '' && isYear(label.count) ? { unit: 'year', day: dayOf(label.count, 1) } : undefined;
}

export interface YearText {
  readonly year: number;
  /** The words around it, such as `fy` or `sales`. */
  readonly words: string;
}

/** The year in `2024`, `FY24`, `2024/25` or `Sales 2024`: a text with no other number, and no month. */
export function yearIn(cell: Cell): YearText | undefined {
  if (typeof cell === 'number') return isYear(cell) ? { year: cell, words: '' } : undefined;
  if (cell.length > LONGEST_LABEL || !/\d\d/.test(cell)) return undefined;
  const [, before, digits, next, after] = /^(\D*)(\d{4}|\d\d)(?:[/-](\d{4}|\d\d)|\.0+)?(\D*)$/.exec(fold(cell)) ?? [];
  if (digits === undefined || (next !== undefined && (Number(next) - Number(digits) - 1) % 100 !== 0)) return undefined;
  const words = `${before} ${after}`.split(/[^\p{L}]+/u).filter(Boolean);
  const isWritten = digits.length === 4 || next !== undefined || /(\b[fc]y ?|')$/.test(before);
  const year = fullYear(digits);
  return isWritten && isYear(year) && !words.some(monthNamed) ? { year, words: words.join(' ') } : undefined;
}

/** Whether numbers such as `241230` or `30122024` are all dates, in one order of day, month and year. */
export function areCompactDates(cells: readonly Cell[]): boolean {
  const numbers = cells.map(String).filter((text) => /^\d+$/.test(text));
  const fits = (order: DateOrder) =>
    numbers.every((text) => text.length >= 6 && parseLabel(text, { order, compact: true })?.unit === 'day');
  return (
    numbers.length > 2 &&
    !numbers.every((text) => parseLabel(text, ANY_STYLES[0])?.unit === 'day') &&
    DATE_ORDERS.some(fits)
  );
}

/** Dates that lost their format in an export: 1968 to 2105. */
const SERIAL_DATES = { first: 25_000, last: 75_000 };

/** A spreadsheet's count of days as its date. Any other label stays as it is. */
export function withoutSerial(label?: Label): Label | undefined {
  const isSerial =
    label?.unit === 'count' && label.of === '' && label.count >= SERIAL_DATES.first && label.count <= SERIAL_DATES.last;
  return isSerial ? { unit: 'day', day: label.count - SPREADSHEET_EPOCH } : label;
}

/** Whether a request can only be met by periods with a year. */
export const needsDates = ({ request: { bucket, start }, calendar }: Reading): boolean =>
  calendar !== undefined || typeof bucket === 'string' || (anyLabel(start ?? '')?.unit ?? 'count') !== 'count';
