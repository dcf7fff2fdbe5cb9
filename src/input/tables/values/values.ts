import { oncePer } from '../../../support/collections.ts';
import { formatNumber } from '../../../support/format.ts';
import { fold, quote } from '../../../support/wording.ts';
import type { Grid, Position } from '../grid.ts';
import { type DecimalMark, eitherOf, listOf, type Reading } from '../request.ts';
import type { Cell, Sheet } from '../sheet.ts';
import { isFormula, isNumeric, provenMark, readingsOf } from './numbers.ts';
import { countsSingly, type Suffixed, splitSuffix } from './suffixes.ts';

export const LARGEST_NUMBER = 1e15;
/** Digits that survive a sum of decimals: 0.1 + 0.2 should read as 0.3. */
export const SIGNIFICANT_DIGITS = 15;
/** `01.2024` and `2024.1` are months, and say nothing about the decimal mark. */
const MONTH = /^(\d\d?\.(19|20)\d\d|(19|20)\d\d\.\d\d?)$/;

const marksProvenBy = (cells: Iterable<Cell>): Set<DecimalMark> => {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/[.,]\d/.test(cell) || MONTH.test(cell)) continue;
    const mark = provenMark(readingsOf(splitSuffix(cell)?.number ?? cell));
    if (mark) marks.add(mark);
  }
  return marks;
};
const marksOfSheet = oncePer((sheet: Sheet) => marksProvenBy(sheet.distinct));

/** The unit that most of a series' numbers carry, with a cell that shows it. On a single one it may be a slip. */
function commonUnit(cells: readonly Cell[]): { unit: string; example: Cell } | undefined {
  const withUnit = cells.filter((cell) => splitSuffix(cell)?.unit);
  const first = splitSuffix(withUnit[0] ?? '');
  if (!first) return undefined;
  const bare = cells.filter((cell) => isNumeric(cell) && roughAmount(cell) !== 0).length;
  const isCommon = withUnit.length > bare || (withUnit.length === bare && (bare > 1 || !first.touches));
  return isCommon ? { unit: first.unit, example: withUnit[0] } : undefined;
}

function roughAmount(cell: Cell, mark: DecimalMark = '.'): number {
  if (typeof cell === 'number') return cell;
  const suffixed = splitSuffix(cell);
  const readings = readingsOf(suffixed?.number ?? cell);
  return (readings[mark] ?? readings['.'] ?? readings[','] ?? 0) * (suffixed?.factor ?? 1);
}

/** Reads a cell's number, or 0, before the decimal mark is settled. Good enough to see whether it is the sum of others. */
export function roughReader(grid: Grid, { request }: Reading): (at: Position) => number {
  const { sheet } = grid;
  const mark = request.decimal ?? [...marksOfSheet(sheet)][0] ?? (sheet.origin.delimiter === ';' ? ',' : '.');
  return ({ row, column }) => roughAmount(grid.cell(row, column), mark);
}

const CALCULATE = 'Open the file in a spreadsheet, let it calculate, and save it.';
export const noSavedValue = (formula: Cell): string => `the formula ${quote(formula)} has no saved value. ${CALCULATE}`;

/** Reads cells of one series as numbers, or null where they are empty. All of `cells` bear on the mark and the unit. */
export function numberReader(grid: Grid, cells: readonly Cell[], reading: Reading): (at: Position) => number | null {
  const { request, option, note, measure } = reading;
  const missing = new Set(listOf(request.missing).map(fold));
  const ownMarks = marksProvenBy(cells);
  const common = commonUnit(cells);
  const known = new Map<Cell, number | null>([['', null]]);
  const settle = eitherOf(reading, 'decimal', ['"."', '","']);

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
    const suffixed = splitSuffix(cell);
    if (suffixed) return numberBefore(suffixed, cell, refuse);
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

  function numberBefore({ number, unit, factor }: Suffixed, cell: Cell, refuse: (cause: string) => Error): number {
    if (unit !== '' && !common) throw refuse(notANumber(String(cell)));
    if (unit !== '' && common && unit !== common.unit) {
      throw refuse(`${quote(cell)} has another unit than ${quote(common.example)}. Give all the numbers in one unit.`);
    }
    const suffix = quote(String(cell).slice(number.length).trim());
    const meaning = factor === 1 ? 'is passed over' : `multiplies it by ${formatNumber(factor)}`;
    const finding = `${grid.sheet.place}: ${suffix} after a number ${meaning}.`;
    if (countsSingly(unit) || request.scale !== undefined) note(finding);
    else reading.warn(`${finding} If it stands for more than one, multiply the numbers by that.`);
    return Number((numberIn(number, refuse) * factor).toPrecision(SIGNIFICANT_DIGITS));
  }

  function notANumber(cell: string): string {
    if (isFormula(cell)) return noSavedValue(cell);
    // Text with a digit is a quantity, which must not be turned into 0.
    if (/\d/.test(cell) && !cell.startsWith('#')) return `${quote(cell)} is not a number. Correct it.`;
    const remedy = `, or set ${option('missing', quote(cell))} to read it as an empty cell`;
    return `${quote(cell)} is not a number. Correct it${remedy}${measure === 'demand' ? ', which is 0' : ''}.`;
  }

  let isWarned = false;
  return ({ row, column }) => {
    const cell = grid.cell(row, column);
    if (cell === 0 && !isWarned && grid.mayBePlaceholder(row, column)) {
      reading.warn(grid.about(row, column, `this formula's 0 may only stand in for its result. ${CALCULATE}`));
      isWarned = true;
    }
    let value = known.get(cell);
    if (value !== undefined) return value;
    const refuse = (cause: string) => grid.fault(row, column, cause);
    value = missing.size > 0 && missing.has(fold(cell)) ? null : numberIn(cell, refuse);
    if (Math.abs(value ?? 0) > LARGEST_NUMBER) throw refuse(`${quote(cell)} is past the limit of 1e15 for a number.`);
    if (known.size < 1e6) known.set(cell, value);
    return value;
  };
}
