import { setImmediate } from 'node:timers/promises';
import ExcelJS from 'exceljs';
import { printable, shorten } from '../../support/format.ts';
import type { Cell, DataTable } from '../report.ts';
import { hasMoreRecordsThan, rowsOf } from './rows.ts';

/** A longer sheet is slow to write and to open. Such a table is in its CSV file alone, and the workbook says so. */
const MOST_ROWS = 100_000;
/** Excel refuses a cell of more than 32,767 UTF-16 units. */
const LONGEST_TEXT = 16_000;
/** Enough to choose each column's width and format by, and to write between two pauses. */
const BATCH_ROWS = 500;
const WIDEST_COLUMN = 80;

/** A sheet for each table, and a last one that says what they hold. */
export async function writeWorkbook(path: string, tables: readonly DataTable[]): Promise<void> {
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ filename: path, useStyles: true, useSharedStrings: true });
  workbook.creator = workbook.lastModifiedBy = 'rollover';
  const included = tables.filter((table) => !hasMoreRecordsThan(table, MOST_ROWS));
  const contents = tables.map((table) => ({
    table: table.name,
    holds: table.description,
    where: included.includes(table) ? 'in this workbook' : `too long for a sheet: see ${table.name}.csv`,
  }));
  for (const table of [...included, { name: 'contents', description: '', records: () => contents }]) {
    await addSheet(workbook, table);
  }
  await workbook.commit();
}

async function addSheet(workbook: ExcelJS.Workbook, table: DataTable): Promise<void> {
  const sample: Cell[][] = [];
  for (const row of rowsOf(table)) if (sample.push(row) > BATCH_ROWS) break;
  const sheet = workbook.addWorksheet(table.name, { views: [{ state: 'frozen', ySplit: 1 }] });
  sheet.columns = sample[0].map((_, column) => columnFor(sample.map((row) => row[column])));
  sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: sample[0].length } };
  for (const cells of rowsOf(table)) {
    const row = sheet.addRow(cells.map((cell) => (typeof cell === 'string' ? cellText(cell) : cell)));
    if (row.number === 1) row.font = { bold: true };
    row.commit();
    // The writer queues rows without limit unless the zip stream gets a turn.
    if (row.number % BATCH_ROWS === 0) await setImmediate();
  }
  sheet.commit();
}

/** A string cell is never a formula. But Excel decodes _x0041_ inside one, and XML has no U+FFFE or U+FFFF. */
function cellText(text: string): string {
  return shorten(printable(text), LONGEST_TEXT)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/_(?=x[\dA-F]{4}_)/gi, '_x005F_');
}

function columnFor(cells: readonly Cell[]): Partial<ExcelJS.Column> {
  const size = Math.max(0, ...cells.map((cell) => (typeof cell === 'number' ? Math.abs(cell) : 0)));
  const textLength = Math.max(...cells.map((cell) => (typeof cell === 'string' ? cell.length : 0)));
  const numberLength = size >= 1000 ? (Math.log10(size) * 4) / 3 + 3 : 8;
  const width = Math.min(WIDEST_COLUMN, Math.ceil(Math.max(textLength + 4, numberLength)));
  return size >= 1000 ? { width, style: { numFmt: '#,##0' } } : { width };
}
