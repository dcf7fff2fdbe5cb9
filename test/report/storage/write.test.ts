import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { safeFileName } from '../../../src/report/storage/files.ts';
import { writeReport } from '../../../src/report/storage/write.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { AWKWARD_NAMES, RESULTS } from '../../helpers/results.ts';

const COSTS = ['production', 'development', 'wipHolding', 'stockHolding', 'replanning'];

const csvIn = (folder: string, name: string): Record<string, string>[] =>
  parse(readFileSync(join(folder, `${name}.csv`)), { columns: true, bom: true });

function rowsIn(sheet: ExcelJS.Worksheet | undefined): Record<string, unknown>[] {
  const [header, ...rows] = (sheet?.getSheetValues() ?? []).slice(1) as unknown[][];
  return rows.map((row) => Object.fromEntries(header.flatMap((name, at) => [[name, row[at]]])));
}

test.each([
  ['plan', ['summary', 'ledger']],
  ['study', ['ledger', 'runs']],
  ['sweep', ['ledger', 'runs']],
] as const)('the files of a %s', async (kind, ledgers) => {
  const root = scratchFolder();
  const folder = join(root, 'a', 'b');
  await writeReport(await RESULTS[kind](), folder);
  const book = await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'results.xlsx'));

  for (const name of ledgers) {
    const rows = [...csvIn(folder, name), ...rowsIn(book.getWorksheet(name))];
    expect(rows.length).toBeGreaterThan(1);
    for (const row of rows) {
      const sum = ['revenue', ...COSTS].reduce((total, line) => total + Number(row[line]), 0);
      expect(sum).toBeCloseTo(Number(row.profit), 6);
    }
    expect(rowsIn(book.getWorksheet(name))[0].profit).toBeTypeOf('number');
  }

  for (const sheet of book.worksheets) {
    expect(sheet.views[0]).toMatchObject({ state: 'frozen', ySplit: 1 });
    sheet.eachRow((row) => row.eachCell((cell) => expect(cell.formula).toBeUndefined()));
  }
  const divisions = (rows: Record<string, unknown>[]) => [...new Set(rows.map(({ division }) => division))];
  expect(divisions(rowsIn(book.getWorksheet('releases')))).toEqual(AWKWARD_NAMES);
  expect(divisions(csvIn(folder, 'releases'))).toEqual(AWKWARD_NAMES.with(1, `'${AWKWARD_NAMES[1]}`));

  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).map((file) => file.replaceAll('\\', '/'));
  expect(files.filter((file) => !/^a(\/b(\/charts)?(\/[\p{L}\d._-]+)?)?$/u.test(file))).toEqual([]);
  expect(files.filter((file) => file.endsWith('.png')).length).toBeGreaterThan(1);
});

test.each([
  [Promise.resolve(), 'out', /needs a result/],
  [{ kind: 'plan' }, undefined, /needs the name of a folder/],
])('writeReport refuses %j and %j', async (result, folder, message) => {
  const refusal = { name: 'InputError', message: expect.stringMatching(message) };
  await expect(writeReport(result as never, folder as never)).rejects.toMatchObject(refusal);
});

describe('a name as a file name', () => {
  test.each([
    ['../../etc/passwd', 'etc-passwd'],
    ['C:\\a b', 'C-a-b'],
    ['..', 'unnamed'],
    ['CON.txt', '_CON.txt'],
    ['Größe 2', 'Größe-2'],
    ['x'.repeat(400), 'x'.repeat(50)],
  ])('%s', (name, safe) => expect(safeFileName(name, 'unnamed')).toBe(safe));
});
