import { oncePer } from '../../../support/collections.ts';
import { fold, quote } from '../../../support/wording.ts';
import type { Grid } from '../grid.ts';
import { type DecimalMark, listOf, type Reading } from '../request.ts';
import type { Cell, Sheet } from '../sheet.ts';
import { provenMark, readingsOf } from './numbers.ts';

export interface Position {
  readonly row: number;
  readonly column: number;
}

export const LARGEST_NUMBER = 1e15;
/** `01.2024` and `2024.1` are months, and say nothing about the decimal mark. */
const MONTH = /^(\d\d?\.(19|20)\d\d|(19|20)\d\d\.\d\d?)$/;

const marksProvenBy = (cells: Iterable<Cell>): Set<DecimalMark> => {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    const mark = typeof cell === 'string' && /[.,]\d/.test(cell) && !MONTH.test(cell) && provenMark(readingsOf(cell));
    if (mark) marks.add(mark);
  }
  return marks;
};
const marksOfSheet = oncePer((sheet: Sheet) => marksProvenBy(sheet.distinct));

/** Reads cells of one series as numbers, or null where they are empty. All of `cells` bear on the decimal mark. */
export function numberReader(grid: Grid, cells: Iterable<Cell>, reading: Reading): (at: Position) => number | null {
  const { request, option, note, measure } = reading;
  const missing = new Set(listOf(request.missing).map(fold));
  const ownMarks = marksProvenBy(cells);
  const known = new Map<Cell, number | null>([['', null]]);
  const settle = `${option('decimal', '"."')} or ${option('decimal', '","')}`;

  /** The mark for a cell such as `1,234`: what the series shows, else the rest of the table, else the cell's setting. */
  function markFor(cell: string): DecimalMark | undefined {
    const marks = ownMarks.size > 0 ? ownMarks : marksOfSheet(grid.sheet);
    if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
    if (grid.sheet.origin.delimiter === ',' && /^[\d.+-]+$/.test(cell)) return '.';
    if (!/^[$£¥][\d,]+$/.test(cell)) return undefined;
    note(`${grid.sheet.place}: a comma after ${cell[0]} is read as a thousands separator.`);
    return '.';
  }

  function numberIn(cell: Cell, refuse: (cause: string) => Error): number {
    const readings = readingsOf(cell);
    const { '.': withPoint, ',': withComma } = readings;
    if (withPoint === undefined && withComma === undefined) throw refuse(notANumber(String(cell)));
    if (withPoint === withComma) return withPoint as number;
    const proven = provenMark(readings);
    if (!request.decimal && proven && ownMarks.size > 1 && proven !== [...ownMarks][0]) {
      throw refuse(`${quote(cell)} has another decimal mark than the cells before it. Correct it, or set ${settle}.`);
    }
    const mark = request.decimal ?? proven ?? markFor(String(cell));
    if (!mark) throw refuse(`${quote(cell)} could be ${withPoint} or ${withComma}. Set the decimal mark: ${settle}.`);
    const value = readings[mark];
    if (value === undefined) throw refuse(`${quote(cell)} is not a number with ${option('decimal', `"${mark}"`)}.`);
    return value;
  }

  function notANumber(cell: string): string {
    if (cell.startsWith('=')) return `the formula ${quote(cell)} has no saved value. Save the file from a spreadsheet.`;
    const remedy = `, or set ${option('missing', quote(cell))} to read it as an empty cell`;
    return `${quote(cell)} is not a number. Correct it${remedy}${measure === 'demand' ? ', which is 0' : ''}.`;
  }

  return ({ row, column }) => {
    const cell = grid.cell(row, column);
    let value = known.get(cell);
    if (value !== undefined) return value;
    const refuse = (cause: string) => grid.fault(row, column, cause);
    value = missing.size > 0 && missing.has(fold(cell)) ? null : numberIn(cell, refuse);
    if (Math.abs(value ?? 0) > LARGEST_NUMBER) throw refuse(`${quote(cell)} is past the limit of 1e15 for a number.`);
    if (known.size < 1e6) known.set(cell, value);
    return value;
  };
}
