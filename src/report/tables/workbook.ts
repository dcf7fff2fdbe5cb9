import { type Sheet, writeSheets } from '../../support/files/xlsx.ts';
import type { DataTable } from '../report.ts';
import { hasMoreRecordsThan, rowsOf } from './rows.ts';

/** A longer sheet is slow to write and to open. Such a table is in its CSV file alone, and the workbook says so. */
const MOST_ROWS = 100_000;
/** A workbook is built in memory, at about 350 bytes a cell. */
const MOST_CELLS = 2_000_000;

/** A sheet for each table, and a last one that says what they hold. */
export async function writeWorkbook(path: string, tables: readonly DataTable[]): Promise<void> {
  const sheets = withinCellLimit(tables.filter((table) => !hasMoreRecordsThan(table, MOST_ROWS)).map(sheetOf));
  const contents = tables.map(({ name, description }) => [
    name,
    description,
    sheets.some((sheet) => sheet.name === name) ? 'in this workbook' : `too long for a sheet: see ${name}.csv`,
  ]);
  await writeSheets(path, [...sheets, { name: 'contents', rows: [['table', 'holds', 'where'], ...contents] }]);
}

const sheetOf = (table: DataTable): Sheet => ({ name: table.name, rows: [...rowsOf(table)] });

const cellCount = ({ rows }: Sheet): number => rows.reduce((sum, row) => sum + row.length, 0);

/** Leaves out the largest sheets, until the rest fit. */
function withinCellLimit(sheets: readonly Sheet[]): Sheet[] {
  let cells = 0;
  const fitting = sheets
    .toSorted((one, other) => cellCount(one) - cellCount(other))
    .filter((sheet) => {
      cells += cellCount(sheet);
      return cells <= MOST_CELLS;
    });
  return sheets.filter((sheet) => fitting.includes(sheet));
}
