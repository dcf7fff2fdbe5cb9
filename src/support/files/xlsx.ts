import { writeFile } from 'node:fs/promises';
import writeXlsx, { type Cell, type Row } from 'write-excel-file/node';
import { getCellAddress } from 'write-excel-file/utility';
import { printable, shorten } from '../format.ts';

/** Text is never a formula. A date is written as it reads in UTC. */
export type SheetCell = string | number | boolean | Date | null;

export interface Sheet {
  /** At most 31 characters, and none of []/\:*? */
  readonly name: string;
  /** The first is the header: it is bold, stays in view, and has a filter on each column. */
  readonly rows: readonly (readonly SheetCell[])[];
  /** How its dates are shown, as an Excel number format. Default yyyy-mm-dd. */
  readonly dateFormat?: string;
}

/** Excel refuses a cell of more than 32,767 UTF-16 units. */
const LONGEST_TEXT = 16_000;
/** Enough rows to choose each column's width and format by. */
const SAMPLE_ROWS = 500;
const WIDEST_COLUMN = 80;

/** Writes an Excel workbook, with each column as wide as its cells need. */
export async function writeSheets(path: string, sheets: readonly Sheet[]): Promise<void> {
  const workbook = writeXlsx(sheets.map(laidOut), { features: [headerFilters(sheets)] });
  await writeFile(path, await workbook.toBuffer());
}

function laidOut({ name, rows, dateFormat = 'yyyy-mm-dd' }: Sheet) {
  const sample = rows.slice(0, SAMPLE_ROWS + 1);
  const columnCount = Math.max(0, ...sample.map((row) => row.length));
  const columns = Array.from({ length: columnCount }, (_, column) => columnFor(sample.map((row) => row[column])));
  const data = rows.map((cells, row): Row => {
    if (row === 0) return cells.map((cell) => ({ value: storable(cell) ?? undefined, fontWeight: 'bold' }));
    return cells.map((cell, column): Cell => {
      const value = storable(cell);
      return typeof value === 'number' && columns[column]?.grouped ? { value, format: '#,##0' } : value;
    });
  });
  return { sheet: name, data, columns, dateFormat, stickyRowsCount: 1 };
}

function columnFor(cells: readonly SheetCell[]): { width: number; grouped: boolean } {
  const size = Math.max(0, ...cells.map((cell) => (Number.isFinite(cell) ? Math.abs(Number(cell)) : 0)));
  const lengthOf = (cell: SheetCell) => (cell instanceof Date ? 10 : typeof cell === 'string' ? cell.length : 0);
  const grouped = size >= 1000;
  const numberLength = grouped ? (Math.log10(size) * 4) / 3 + 3 : 8;
  const width = Math.ceil(Math.max(...cells.map((cell) => lengthOf(cell) + 4), numberLength));
  return { width: Math.min(WIDEST_COLUMN, width), grouped };
}

/** Excel calls a workbook corrupt if a number in it is not finite. */
function storable(cell: SheetCell): SheetCell {
  if (typeof cell === 'number' && !Number.isFinite(cell)) return String(cell);
  return typeof cell === 'string' ? storableText(cell) : cell;
}

/** Excel decodes _x0041_ inside a text. XML has no U+FFFE or U+FFFF, and the library would drop a bare U+FFFD. */
function storableText(text: string): string {
  const escaped = shorten(printable(text), LONGEST_TEXT)
    .replace(/_(?=x[\dA-F]{4}[_\ufffd-\uffff])/gi, '_x005F_')
    .replace(/[\ufffd-\uffff]/g, '_xFFFD_');
  // The library indexes texts in a plain object, where "constructor" is taken. It strips the NUL when it writes.
  return escaped in Object.prototype ? `${escaped}\0` : escaped;
}

/** The library has no filters of its own. The format puts one directly after the sheet's data. */
function headerFilters(sheets: readonly Sheet[]) {
  const transform = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }) => {
    const columnCount = sheets[sheetIndex].rows[0]?.length;
    if (!columnCount) return xml;
    return xml.replace('</sheetData>', `$&<autoFilter ref="A1:${getCellAddress(0, columnCount - 1)}"/>`);
  };
  return { files: { transform: { 'xl/worksheets/sheet{id}.xml': { transform } } } };
}
