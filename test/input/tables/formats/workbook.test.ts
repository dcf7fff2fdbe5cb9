import { truncateSync } from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import type { Options } from '../../../helpers/tables.ts';
import { readTable, refusalOf, saved, valuesIn } from '../../../helpers/tables.ts';

async function workbook(sheets: Record<string, ExcelJS.CellValue[][]>, change?: (book: ExcelJS.Workbook) => void) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  change?.(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

/** A zip whose directory claims each part's true size, or `claimedSize`. */
function zip(parts: Record<string, string>, claimedSize?: number): Buffer {
  const numbers = (...fields: [bytes: number, value: number][]) =>
    Buffer.from(
      fields.flatMap(([bytes, value]) => Array.from({ length: bytes }, (_, at) => Math.floor(value / 256 ** at) % 256)),
    );
  const [bodies, directory]: Buffer[][] = [[], []];
  for (const [name, text] of Object.entries(parts)) {
    const packed = deflateRawSync(text);
    const size = (name.includes('sheet') && claimedSize) || Buffer.byteLength(text);
    const shared = numbers(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc32(text)],
      [4, packed.length],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    const offset = Buffer.concat(bodies).length;
    directory.push(numbers([4, 0x02014b50], [2, 20]), shared, numbers([10, 0], [4, offset]), Buffer.from(name));
    bodies.push(numbers([4, 0x04034b50]), shared, Buffer.from(name), packed);
  }
  const [body, list, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(parts).length];
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, list.length], [4, body.length], [2, 0]);
  return Buffer.concat([body, list, end]);
}

/** As .NET programs write it: prefixed names, inline text, and no cell addresses. */
const bareParts = (rows: string, after = '') => ({
  '_rels/.rels': '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/xl/book.xml"/></Relationships>',
  'xl/_rels/book.xml.rels':
    '<Relationships><Relationship Id="s" Type="x/worksheet" Target="sheet.xml"/></Relationships>',
  'xl/book.xml': '<x:workbook><x:sheets><x:sheet name="Data" r:id="s"/></x:sheets></x:workbook>',
  'xl/sheet.xml': `<x:worksheet><x:sheetData><x:row><x:c t="inlineStr"><x:is><x:t>M1</x:t></x:is></x:c></x:row>${rows}</x:sheetData>${after}</x:worksheet>`,
});
const SEVEN = '<x:row><x:c><x:v>7</x:v></x:c></x:row>';

test.each([false, true])('date cells, formulas and rich text, with the 1904 calendar %s', async (date1904) => {
  const rows = [
    ['Month', { richText: [{ text: 'M' }, { text: '1', font: { bold: true } }] }],
    [new Date('2024-01-31T23:00Z'), { formula: '1+1', result: 2 }],
    [new Date('2024-02-29'), { formula: '1-1', result: 0 }],
    [new Date('2024-03-31'), '1.234,5'],
  ];
  const bytes = await workbook({ Data: rows }, (book) => Object.assign(book.properties, { date1904 }));
  const { values, labels } = await readTable(saved(bytes), { bucket: 'month' });
  expect({ values, labels }).toEqual({ values: [2, 0, 1234.5], labels: ['2024-01', '2024-02', '2024-03'] });
});

test('a number format with words in it is no date', async () => {
  const bytes = await workbook({ Data: [['M1'], [45_000]] }, (book) => {
    book.worksheets[0].getCell('A2').numFmt = '[Red]#,##0 "dies a day"';
  });
  expect(await valuesIn(bytes)).toEqual([45_000]);
});

test('merged cells name each of their rows, and hold their number once', async () => {
  const rows = [
    ['Item', 'Week', 'M1'],
    ['A', 1, 5],
    [null, 2, null],
    [null, 3, 6],
    ['B', 1, 9],
  ];
  const bytes = await workbook({ Data: rows }, ({ worksheets: [sheet] }) => {
    sheet.mergeCells('A2:A4');
    sheet.mergeCells('C2:C3');
  });
  expect(await valuesIn(bytes, { period: 'Week', where: { Item: 'A' } })).toEqual([5, 0, 6]);
});

test('the sheet is the one that holds the series, and must be named if several do', async () => {
  const sheets = {
    Cover: [['M1'], ['A forecast']],
    Base: [
      ['M1', 'M2'],
      [1, 2],
    ],
    High: [['M2'], [3]],
  };
  const bytes = await workbook(sheets);
  expect(await valuesIn(bytes)).toEqual([1]);
  expect(await refusalOf(valuesIn(bytes, { series: 'M2' }))).toMatch(/"Base" and "High".*sheet/);
  expect(await valuesIn(bytes, { series: 'M2', sheet: 'high' })).toEqual([3]);
  expect(await refusalOf(valuesIn(bytes, { sheet: 'Bse' }))).toMatch(/Did you mean "Base"/);
});

test.each<[ExcelJS.CellValue, RegExp]>([
  [{ error: '#DIV/0!' }, /sheet "Data", cell B2: "#DIV\/0!" is not a number/],
  [{ formula: 'A2*2' }, /cell B2: the formula "=A2\*2" has no saved value/],
  [true, /cell B2: "TRUE" is not a number/],
])('the cell %j is refused by name', async (cell, message) => {
  expect(
    await refusalOf(
      valuesIn(
        await workbook({
          Data: [
            ['Week', 'M1'],
            [1, cell],
          ],
        }),
      ),
    ),
  ).toMatch(message);
});

test('a minimal workbook, and one with a far cell and a vast merge, read at once', async () => {
  expect(await valuesIn(zip(bareParts(SEVEN)))).toEqual([7]);
  const far = '<x:row r="1048576"><x:c r="XFD1048576" t="str"><x:v>x</x:v></x:c></x:row>';
  expect(await valuesIn(zip(bareParts(SEVEN + far, '<x:mergeCell ref="B1:XFC1048576"/>')))).toEqual([7]);
});

test('files past the size limit, packed or not, are refused by their stated size', async () => {
  expect(await refusalOf(valuesIn(zip(bareParts(SEVEN), 201_000_000)))).toMatch(/limit of 200 MB/);
  expect(await refusalOf(valuesIn(zip(bareParts(SEVEN.repeat(9_999)), 500)))).toMatch(/understates its size/);
  const path = saved('');
  truncateSync(path, 200_000_001);
  expect(await refusalOf(readTable(path))).toMatch(/limit of 200 MB/);
});

test('other kinds of file are told apart', async () => {
  expect(await refusalOf(valuesIn(Buffer.from('d0cf11e0a1b11ae1', 'hex')))).toMatch(/old xls.*Save it as xlsx/);
  expect(await refusalOf(valuesIn(zip({ 'content.xml': '<a/>' })))).toMatch(/not an xlsx workbook/);
  expect(await refusalOf(valuesIn(zip(bareParts(SEVEN)).subarray(0, 300)))).toMatch(/damaged/);
  expect(await refusalOf(valuesIn(Buffer.from('89504e470d0a1a0a0000000d49484452ffffffff', 'hex')))).toMatch(
    /not a text file/,
  );
});

test.each<[string, number[], Options, string[]]>([
  ['0.00', [2024.1, 2024.11], {}, ['2024.10', '2024.11']],
  ['00.0000', [12.202, 1.2021], {}, ['12.2020', '01.2021']],
  ['0000\\-00', [202412, 202501], {}, ['2024-12', '2025-01']],
  ['"W"00', [9, 10], { start: 'W09' }, ['W09', 'W10']],
])('a label in the format %s keeps the text that is shown', async (numFmt, periods, options, labels) => {
  const bytes = await workbook(
    { Data: [['When', 805], ...periods.map((period) => [period, 1.2345])] },
    ({ worksheets: [sheet] }) => {
      sheet.getColumn(1).numFmt = numFmt;
      sheet.getColumn(2).numFmt = '0000';
    },
  );
  const found = await readTable(saved(bytes), { series: '0805', period: 'When', ...options });
  expect(found).toMatchObject({ labels, values: [1.2345, 1.2345] });
});

test('the zeros of a workbook that was never calculated are no results', async () => {
  const withResults = (results: number[], fullCalcOnLoad: boolean) =>
    workbook(
      { Data: [['Week', 'M1'], ...results.map((result, at) => [at + 1, { formula: 'Z1*2', result }])] },
      (book) => Object.assign(book.calcProperties, { fullCalcOnLoad }),
    );
  expect(await refusalOf(valuesIn(await withResults([0, 0], true)))).toMatch(
    /cell B2: the formula "=Z1\*2" has no saved value/,
  );
  expect(await valuesIn(await withResults([0, 0], false))).toEqual([0, 0]);
  expect(await readTable(saved(await withResults([0, 4], true)))).toMatchObject({
    values: [0, 4],
    warnings: [expect.stringMatching(/cell B2: this formula's 0 may only stand in for its result/)],
  });
});

test('a formula may give empty text, but must give something', async () => {
  const formula = (value: string) => `<x:row><x:c t="str"><x:f>IF(A2,"",1)+LONG(FORMULA)</x:f>${value}</x:c></x:row>`;
  expect(await valuesIn(zip(bareParts(SEVEN + formula('<x:v/>'))))).toEqual([7]);
  expect(await refusalOf(valuesIn(zip(bareParts(SEVEN + formula('')))))).toMatch(/cell A3: .*no saved value/);
});
