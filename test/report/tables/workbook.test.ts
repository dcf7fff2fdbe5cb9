import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import type { DataTable } from '../../../src/report/report.ts';
import { writeWorkbook } from '../../../src/report/tables/workbook.ts';
import { scratchFolder } from '../../helpers/cli.ts';

function table(name: string, rows: number, columns: number): DataTable {
  const record = Object.fromEntries(Array.from({ length: columns }, (_, column) => [`c${column}`, column]));
  return { name, description: name, records: () => new Array(rows).fill(record) };
}

test('a table of too many rows or cells is left to its CSV file, and the contents say so', async () => {
  const path = join(scratchFolder(), 'results.xlsx');
  await writeWorkbook(path, [table('wide', 50_000, 40), table('short', 3, 2), table('long', 100_001, 1)]);
  const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(path);
  expect(worksheets.map(({ name }) => name)).toEqual(['short', 'contents']);
  expect(worksheets[1].getColumn(3).values.slice(2)).toEqual([
    'too long for a sheet: see wide.csv',
    'in this workbook',
    'too long for a sheet: see long.csv',
  ]);
});
