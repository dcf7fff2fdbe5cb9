import { oncePer } from '../../support/collections.ts';
import { InputError } from '../../support/input-error.ts';
import type { Cell, Sheet } from './sheet.ts';

export type Direction = 'down' | 'across';

/** A sheet, turned if need be so that its periods run down. Everything after this is written for that case alone. */
export class Grid {
  readonly height: number;
  readonly width: number;
  /** What the user calls this grid's rows and columns. */
  readonly words: { readonly row: string; readonly column: string };
  private readonly indexes = new Map<number, Map<Cell, number[]>>();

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

  /** The rows in which each key of a column stands. Kept, since many series may filter one long table. */
  rowsByKey(column: number): ReadonlyMap<Cell, readonly number[]> {
    let index = this.indexes.get(column);
    if (index) return index;
    index = new Map();
    for (let row = 0; row < this.height; row++) {
      const key = this.key(row, column);
      const rows = index.get(key);
      if (rows) rows.push(row);
      else index.set(key, [row]);
    }
    this.indexes.set(column, index);
    return index;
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

  /** A refusal that names a cell. */
  fault(row: number, column: number, cause: string): InputError {
    return new InputError(`${this.sheet.place}, ${this.address(row, column)}: ${cause}`);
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
