import { fold, quote } from '../../../support/wording.ts';
import type { Grid } from '../../tables/grid.ts';
import { DATE_ORDERS, type DateOrder, listOf, type Reading } from '../../tables/request.ts';
import type { Cell } from '../../tables/sheet.ts';
import { isoDate } from '../../tables/values/calendar.ts';
import { isNumeric } from '../../tables/values/numbers.ts';
import { needsDateOrder, parseLabel, withoutSerial } from '../../tables/values/period-label.ts';
import { splitSuffix } from '../../tables/values/suffixes.ts';
import { numberReader } from '../../tables/values/values.ts';
import type { CellKind } from '../keys/product-keys.ts';
import { durationNamed } from '../keys/time.ts';

/** What pasted text brings along. Joiners are not among them: some scripts spell with those. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060]/g;
/** 20270915, 2027.09 and 9.2027 are numbers too. */
const DATE_IN_DIGITS = /^(19|20)\d\d(\.?(?!00)\d\d){1,2}$|^\d\d?\.(19|20)\d\d$/;

/** A cell as the value that a scenario would have in its place. Undefined is an empty cell. It throws an InputError. */
export type CellReader = (row: number) => string | number | undefined;

/** The word for a time in a heading such as `Lead time (weeks)`. Days are then refused, and not taken for periods. */
export const timeUnitIn = (heading: Cell): string | undefined =>
  fold(heading)
    .split(/[^\p{L}]+/u)
    .find((word) => word === 'days' || (word.length > 1 && durationNamed(`1 ${word}`)));

/**
 * Reads one column. Its cells together settle the decimal mark, and the order of day and month. `timeUnit` is that of
 * the durations which name none.
 */
export function columnReader(
  grid: Grid,
  column: number,
  rows: readonly number[],
  kind: CellKind,
  reading: Reading,
  timeUnit?: string,
): CellReader {
  const missing = new Set(['', ...listOf(reading.request.missing).map(fold)]);
  const cells = rows.map((row) => grid.key(row, column));
  const numberIn = numberReader(grid, kind === 'label' ? [] : cells.filter((cell) => !needsDateOrder(cell)), reading);
  const numberAt = (row: number) => {
    const merged = grid.cell(row, column) === '';
    return numberIn({ row: merged ? topOfMerge(grid, row, column) : row, column }) ?? undefined;
  };
  const durationAt = (row: number) => {
    const cell = grid.key(row, column);
    const text = fold(cell).replace(',', '.');
    if (durationNamed(text)) return text;
    if (splitSuffix(grid.cell(row, column))?.unit)
      throw grid.fault(row, column, `${quote(cell)} is not a number of periods, or a time such as 13 weeks.`);
    return timeUnit ? `${numberAt(row)} ${timeUnit}` : numberAt(row);
  };
  const dateAt = kind === 'date' ? dateReader(grid, column, cells, reading) : undefined;
  return (row) => {
    const cell = grid.key(row, column);
    if (missing.has(fold(cell))) return undefined;
    if (kind === 'label') return String(cell).normalize('NFC').replace(INVISIBLE, '').replace(/\s+/g, ' ').trim();
    if (kind === 'duration') return durationAt(row);
    if (!dateAt) return numberAt(row);
    if (!isNumeric(cell) || DATE_IN_DIGITS.test(String(cell))) return dateAt(row);
    const count = numberAt(row) ?? 0;
    const label = withoutSerial({ unit: 'count', count: Math.floor(count), of: '' });
    return label?.unit === 'day' ? isoDate(label.day) : count;
  };
}

function topOfMerge(grid: Grid, row: number, column: number): number {
  let top = row;
  while (top > 0 && grid.cell(top, column) === '') top--;
  return top;
}

function dateReader(
  grid: Grid,
  column: number,
  cells: readonly Cell[],
  { request, option }: Reading,
): (row: number) => string {
  const dayIn = (cell: Cell, order: DateOrder) => {
    const label = parseLabel(cell, { order, yearPart: 'month' });
    return label && label.unit !== 'count' ? isoDate(label.day) : undefined;
  };
  const open = cells.filter((cell) => needsDateOrder(cell) && DATE_ORDERS.some((order) => dayIn(cell, order)));
  const possible = (['dmy', 'mdy'] as const).filter((order) => open.every((cell) => dayIn(cell, order)));
  const orders = request.dateOrder ? [request.dateOrder] : possible.length > 0 ? possible : DATE_ORDERS;
  return (row) => {
    const cell = grid.key(row, column);
    const [date, other] = new Set(orders.flatMap((order) => dayIn(cell, order) ?? []));
    if (date === undefined) {
      const remedy = `Correct it, or set ${option('missing', quote(cell))} to read it as an empty cell.`;
      throw grid.fault(row, column, `${quote(cell)} is not a date or a period. ${remedy}`);
    }
    if (other === undefined) return date;
    const settle = `${option('dateOrder', 'dmy')} or ${option('dateOrder', 'mdy')}`;
    throw grid.fault(row, column, `${quote(cell)} could be ${date} or ${other}. Set ${settle}.`);
  };
}
