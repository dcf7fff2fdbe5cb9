import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { type Sheet, type SheetCell, writeSheets } from '../../../src/support/files/xlsx.ts';
import { scratchFolder } from '../../helpers/cli.ts';

/** Another library reads what was written. */
async function writtenAndRead(...sheets: Sheet[]): Promise<ExcelJS.Worksheet[]> {
  const path = join(scratchFolder(), 'book.xlsx');
  await writeSheets(path, sheets);
  return (await new ExcelJS.Workbook().xlsx.readFile(path)).worksheets;
}

async function readBack(cells: SheetCell[]): Promise<unknown[]> {
  const [sheet] = await writtenAndRead({ name: 'cells', rows: [['cell'], ...cells.map((cell) => [cell])] });
  return cells.map((_, row) => sheet.getCell(row + 2, 1).value);
}

test('numbers, truth values, dates and blanks keep their type and every digit', async () => {
  const cells = [0, 0.1 + 0.2, -1234567.891, 1e21, 5e-324, null, true, false, new Date('2027-03-01T00:00Z')];
  expect(await readBack(cells)).toEqual(cells);
});

test('text stays the text that it was', async () => {
  const texts = [
    '=1+1',
    '0805',
    ' a ',
    '<b>&"',
    '黑卡 😀',
    '$&',
    '_x0041_',
    'constructor',
    '__proto__',
    '_x0041\ufffd',
  ];
  expect(await readBack(texts)).toEqual(texts);
});

test('what a workbook cannot hold is marked, and leaves the file sound', async () => {
  expect(await readBack(['a\0b', '\uffff', Infinity, Number.NaN])).toEqual(['a\ufffdb', '\ufffd', 'Infinity', 'NaN']);
  expect(String((await readBack(['x'.repeat(40_000)]))[0]).length).toBeLessThan(32_767);
});

test('each sheet has its own header, filters, widths and formats', async () => {
  const month = new Date('2027-01-01T00:00Z');
  const [demand, notes] = await writtenAndRead(
    {
      name: 'R&D demand',
      dateFormat: 'mmm yyyy',
      rows: [
        ['month', 'units', 'share'],
        [month, 1_250_000_000, 0.5],
      ],
    },
    { name: 'notes', rows: [['note']] },
  );
  expect([demand.name, demand.autoFilter, notes.autoFilter]).toEqual(['R&D demand', 'A1:C1', 'A1:A1']);
  expect(demand.views[0]).toMatchObject({ state: 'frozen', ySplit: 1 });
  expect(demand.getCell('B1').font.bold).toBe(true);
  expect(['A2', 'B2', 'C2'].map((cell) => demand.getCell(cell).numFmt)).toEqual(['mmm yyyy', '#,##0', undefined]);
  expect(demand.getColumn(2).width).toBeGreaterThan('1,250,000,000'.length);
});
