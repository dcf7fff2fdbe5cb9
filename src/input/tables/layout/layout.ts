import { lastAtMost, range } from '../../../support/collections.ts';
import { type Grid, oncePerGrid } from '../grid.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric } from '../values/numbers.ts';
import { splitSuffix } from '../values/suffixes.ts';

/** One column of a series' numbers. */
export interface Line {
  readonly column: number;
  /** The column that names its periods. A table need not have one. */
  readonly periodColumn?: number;
  /** The year of its block, where a table has a block for each. */
  readonly year?: number;
}

/** A place where a series' name stands, and what lies under it. */
export interface Heading extends Line {
  readonly grid: Grid;
  /** The row of the name. */
  readonly header: number;
  /** The first row with a number for a period. */
  readonly top: number;
  /** The row at which the table is known to have ended. */
  readonly end: number;
  /** Whether the periods are only a few falling numbers, which may as well be another series. */
  readonly periodsInDoubt?: boolean;
}

/** Where a series stands in a sheet. Most have one line, that of their heading. */
export interface Layout extends Heading {
  readonly lines: readonly Line[];
  /** The rows above the numbers that the request filtered on. */
  readonly filteredRows: ReadonlySet<number>;
}

/** Labels stand among the first columns of a table. */
export const LEADING_COLUMNS = 30;
/** A header has no more rows than this, to either side of a name. */
const HEADER_DEPTH = 10;

export const cellsOf = (grid: Grid, row: number): Cell[] =>
  range(0, Math.min(grid.width, LEADING_COLUMNS)).map((column) => grid.cell(row, column));

/** The columns that may say what a row is about, other than its period. */
export function labelColumns({ grid, lines, column, periodColumn = column }: Layout): number[] {
  const near = range(Math.max(0, periodColumn - HEADER_DEPTH), Math.min(grid.width, periodColumn + HEADER_DEPTH));
  const leading = grid.direction === 'down' ? range(0, Math.min(grid.width, LEADING_COLUMNS)) : [];
  const own = new Set([periodColumn, ...lines.map((line) => line.column)]);
  return [...new Set([...leading, ...near])].filter((other) => !own.has(other));
}

/** The rows that may say what a column is about. */
export const headerRows = ({ header, top }: Heading): number[] =>
  range(Math.max(0, header - HEADER_DEPTH), Math.min(top, header + HEADER_DEPTH));

export interface Amounts {
  /** In rising order. */
  readonly rows: readonly number[];
  readonly has: (row: number) => boolean;
}

/** Where a column has amounts. `120 PC` is one only if most are written so: elsewhere `300 mm` is a description. */
export const amountsIn = oncePerGrid((grid, column: number): Amounts => {
  const [plain, suffixed]: number[][] = [[], []];
  for (let row = 0; row < grid.height; row++) {
    const cell = grid.cell(row, column);
    if (isNumeric(cell)) plain.push(row);
    else if (splitSuffix(cell)) suffixed.push(row);
  }
  const rows = suffixed.length > plain.length ? plain.concat(suffixed).sort((a, b) => a - b) : plain;
  return { rows, has: (row) => rows[lastAtMost((at) => rows[at], 0, rows.length - 1, row)] === row };
});

/** The first rows with an amount, below one row and above another. */
export function amountRows(grid: Grid, column: number, below: number, above: number, most: number): number[] {
  const { rows } = amountsIn(grid, column);
  const first = lastAtMost((at) => rows[at], 0, rows.length - 1, below) + 1;
  return rows.slice(first, first + most).filter((row) => row < above);
}
