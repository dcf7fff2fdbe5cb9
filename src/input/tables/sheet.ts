import { kept, lastAtMost } from '../../support/collections.ts';
import { quote } from '../../support/wording.ts';

/** A number, or trimmed text. An empty cell is '', and a workbook's date is its ISO text. */
export type Cell = string | number;

/** How a workbook shows a number, where that can matter to a label: 2024.1 as `2024.10`, or 805 as `0805`. */
export type NumberFormat = (value: number) => string;

/** Tables repeat a few values very often. Past this many, new ones are no longer looked for again. */
const MOST_SHARED_CELLS = 1_000_000;

const DITTO = /^(["〃″”„]|''|-?"-|ditt?o|idem|do\.|s\. ?o\.|同上)$/i;

/** A growing list of integers, at four bytes each and outside the heap, so that a table at the size limit fits. */
class Integers {
  values = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/** 0 is A, 26 is AA. */
function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export interface SheetOrigin {
  /** The file, as messages name it. */
  readonly file: string;
  /** A workbook's sheet has a name. */
  readonly name?: string;
  /** A text table has a delimiter. */
  readonly delimiter?: string;
}

/** The filled cells of one table. Rows and columns count from 0, and an empty row takes no row. */
export class Sheet {
  /** Each different cell, mostly once. */
  readonly distinct: Cell[] = [];
  width = 0;
  /** By row number and column, the formulas that show 0 in a workbook that asks to be calculated. */
  readonly unprovedZeros = new Set<string>();
  /** By row and column, what each ditto mark stands for. */
  private readonly dittos = new Map<string, Cell>();
  private readonly ids = new Map<NumberFormat | undefined, Map<Cell, number>>();
  /** By the index of a cell in `distinct`. */
  private readonly formats = new Map<number, NumberFormat>();
  private readonly cellIds = new Integers();
  private readonly cellColumns = new Integers();
  private readonly rowEnds = new Integers();
  private readonly rowNumbers = new Integers();
  private readonly rowLines = new Integers();
  private readonly rowFields = new Integers();

  constructor(readonly origin: SheetOrigin) {
    this.rowEnds.push(0);
  }

  get height(): number {
    return this.rowNumbers.length;
  }

  /** Adds a cell to the open row, to the right of the others. */
  add(column: number, cell: Cell, format?: NumberFormat): void {
    if (cell === '') return;
    if (typeof cell === 'string' && DITTO.test(cell))
      this.dittos.set(`${this.height} ${column}`, this.shown(this.height - 1, column) || cell);
    const ids = kept(this.ids, format, () => new Map());
    let id = ids.get(cell);
    if (id === undefined) {
      id = this.distinct.push(cell) - 1;
      if (id < MOST_SHARED_CELLS) ids.set(cell, id);
      if (format) this.formats.set(id, format);
    }
    this.cellIds.push(id);
    this.cellColumns.push(column);
    this.width = Math.max(this.width, column + 1);
  }

  /** Closes the open row. `number` is the one that a spreadsheet shows; a text table also has lines and fields. */
  endRow(number: number, line = number, fields = 0): void {
    if (this.cellIds.length === this.rowEnds.values[this.height]) return;
    this.rowEnds.push(this.cellIds.length);
    this.rowNumbers.push(number);
    this.rowLines.push(line);
    this.rowFields.push(fields);
  }

  cell(row: number, column: number): Cell {
    const id = this.idAt(row, column);
    return id < 0 ? '' : this.distinct[id];
  }

  /** A cell's index in `distinct`, or −1 if it is empty. */
  private idAt(row: number, column: number): number {
    if (row < 0 || row >= this.height || column < 0) return -1;
    const columns = this.cellColumns.values;
    const first = this.rowEnds.values[row];
    let at = Math.min(first + column, this.rowEnds.values[row + 1] - 1);
    if (columns[at] !== column) at = lastAtMost((index) => columns[index], first, at, column);
    return at >= first && columns[at] === column ? this.cellIds.values[at] : -1;
  }

  forEachCell(visit: (cell: Cell, row: number, column: number) => void): void {
    for (let row = 0, at = 0; row < this.height; row++) {
      for (; at < this.rowEnds.values[row + 1]; at++) {
        visit(this.distinct[this.cellIds.values[at]], row, this.cellColumns.values[at]);
      }
    }
  }

  rowNumber(row: number): number {
    return this.rowNumbers.values[row];
  }

  /** How many fields a text table's row has, empty ones included. */
  fields(row: number): number {
    return this.rowFields.values[row];
  }

  /** The file and sheet, for a message. */
  get place(): string {
    const { file, name } = this.origin;
    return name === undefined ? file : `${file}, sheet ${quote(name)}`;
  }

  /** A cell, for a message: as a spreadsheet shows it, and in a text table as an editor does too. */
  address(row: number, column: number): string {
    const line = this.origin.delimiter === undefined ? '' : ` (line ${this.rowLines.values[row]})`;
    return `cell ${columnLetters(column)}${this.rowNumber(row)}${line}`;
  }

  /** The block of cells between two corners, such as `B2:B25`. */
  span(top: number, left: number, bottom: number, right: number): string {
    return `${columnLetters(left)}${this.rowNumber(top)}:${columnLetters(right)}${this.rowNumber(bottom)}`;
  }

  private readonly merges = new Map<number, { top: number; bottom: number }[]>();

  /** Notes cells that are merged down a column, from one row number to another. */
  merge(column: number, top: number, bottom: number): void {
    const merges = this.merges.get(column) ?? [];
    merges.splice(lastAtMost((at) => merges[at].top, 0, merges.length - 1, top) + 1, 0, { top, bottom });
    this.merges.set(column, merges);
  }

  /** What a reader sees in a cell, as a label: a number in its format, and in a merged cell or a ditto mark the text above. */
  shown(row: number, column: number): Cell {
    const above = this.dittos.size > 0 && this.dittos.get(`${row} ${column}`);
    if (above) return above;
    const id = this.idAt(row, column);
    if (id >= 0) return this.formats.get(id)?.(this.distinct[id] as number) ?? this.distinct[id];
    const merges = this.merges.get(column);
    if (!merges) return '';
    const merge = merges[lastAtMost((at) => merges[at].top, 0, merges.length - 1, this.rowNumber(row))];
    if (!merge || merge.bottom < this.rowNumber(row)) return '';
    const top = lastAtMost((at) => this.rowNumber(at), 0, row, merge.top);
    return this.rowNumber(top) === merge.top && this.idAt(top, column) >= 0 ? this.shown(top, column) : '';
  }
}
