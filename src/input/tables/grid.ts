import { kept, oncePer } from '../../support/collections.ts';
import { InputError } from '../../support/input-error.ts';
import type { Cell, Sheet } from './sheet.ts';

export type Direction = 'down' | 'across';

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A sheet, turned if need be so that its periods run down. Everything after this is written for that case alone. */
export class Grid {
  readonly height: number;
  readonly width: number;
  /** What the user calls this grid's rows and columns. */
  readonly words: { readonly row: string; readonly column: string };
  constructor(
    readonly sheet: Sheet,
    readonly direction: Direction,
  ) {
    const down = direction === 'down';
    this.height = down ? sheet.height : sheet.width;
    this.width = down ? sheet.width : sheet.height;
    this.words = down ? { row: 'row', column: 'column' } : { row: 'column', column: 'row' };
  }

  cell(row: number, column: number): Cell {
    return this.direction === 'down' ? this.sheet.cell(row, column) : this.sheet.cell(column, row);
  }

  /** A cell that names or dates its row, and so also counts for the cells merged with it. */
  key(row: number, column: number): Cell {
    return this.direction === 'down' ? this.sheet.shown(row, column) : this.sheet.shown(column, row);
  }

  mayBePlaceholder(row: number, column: number): boolean {
    const [down, across] = this.direction === 'down' ? [row, column] : [column, row];
    return this.sheet.unprovedZeros.has(`${this.sheet.rowNumber(down)} ${across}`);
  }

  /** The same sheet the other way round, in which this grid's columns are rows. */
  get turned(): Grid {
    return gridsOf(this.sheet)[this.direction === 'down' ? 'across' : 'down'];
  }

  /** Whether an empty row lies just above this one. */
  followsGap(row: number): boolean {
    if (this.direction === 'down') return this.sheet.rowNumber(row) > this.sheet.rowNumber(row - 1) + 1;
    return row > 0 && this.isBlank(row - 1);
  }

  /** Whether an empty column lies just left of this one, as between two tables on one sheet. */
  startsBlock(column: number, header: number): boolean {
    if (this.direction === 'across') return this.sheet.rowNumber(column) > this.sheet.rowNumber(column - 1) + 1;
    return [0, 1, 2].every((below) => this.cell(header + below, column - 1) === '');
  }

  address(row: number, column: number): string {
    return this.direction === 'down' ? this.sheet.address(row, column) : this.sheet.address(column, row);
  }

  /** The block between two corners, as a spreadsheet names it. */
  span(first: Position, last: Position): string {
    return this.direction === 'down'
      ? this.sheet.span(first.row, first.column, last.row, last.column)
      : this.sheet.span(first.column, first.row, last.column, last.row);
  }

  /** A message that names a cell. */
  about(row: number, column: number, text: string): string {
    return `${this.sheet.place}, ${this.address(row, column)}: ${text}`;
  }

  fault(row: number, column: number, cause: string): InputError {
    return new InputError(this.about(row, column, cause));
  }

  private isBlank(row: number): boolean {
    for (let column = 0; column < this.width; column++) if (this.cell(row, column) !== '') return false;
    return true;
  }
}

export const gridsOf = oncePer((sheet: Sheet) => ({
  down: new Grid(sheet, 'down'),
  across: new Grid(sheet, 'across'),
}));

/** Remembers what is worked out from a grid, so that hundreds of series from one sheet pay for it once. */
export function oncePerGrid<Args extends unknown[], Value>(
  work: (grid: Grid, ...args: Args) => Value,
): (grid: Grid, ...args: Args) => Value {
  const known = oncePer((_: Grid) => new Map<string, Value>());
  return (grid, ...args) => kept(known(grid), args.join(' '), () => work(grid, ...args));
}
