import { stringify } from 'csv-stringify/sync';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../helpers/cli.ts';
import { type Options, readTable, saved } from '../../../helpers/tables.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const NAMES = ['M1', 'Größe 2', 'Q3', 'Café, large'];
type Row = (string | number | Date)[];

const month = (index: number) => new Date(Date.UTC(2023, index, 1));
const iso = (date: Date) => date.toISOString().slice(0, 10);
const PERIODS: Record<string, (index: number) => string | number | Date> = {
  number: (index) => index,
  week: (index) => `W${index + 1}`,
  month: (index) => iso(month(index)).slice(0, 7),
  named: (index) =>
    month(index).toLocaleDateString('en', { month: 'short', year: 'numeric', timeZone: 'UTC' }).replace(' ', '. '),
  quarter: (index) => `Q${(index % 4) + 1}/${23 + Math.floor(index / 4)}`,
  dotted: (index) => iso(month(index)).split('-').reverse().join('.'),
  american: (index) => month(index).toLocaleDateString('en-US', { timeZone: 'UTC' }),
  weekly: (index) => new Date(Date.UTC(2023, 0, 2 + 7 * index)),
  date: month,
};
const money = (locale: string, currency?: string) => {
  const format = new Intl.NumberFormat(locale, {
    minimumFractionDigits: 2,
    ...(currency && { style: 'currency', currency }),
  });
  return (value: number) => format.format(value).replaceAll('\u202f', '\u00a0');
};
const NUMBERS: Record<string, (value: number) => string | number> = {
  plain: (value) => value,
  english: money('en-US'),
  dollars: money('en-US', 'USD'),
  german: money('de-DE'),
  euros: money('fr-FR', 'EUR'),
  francs: money('de-CH', 'CHF'),
};

const spellings = fc.record({
  periods: fc.constantFrom(...Object.keys(PERIODS)),
  numbers: fc.constantFrom(...Object.keys(NUMBERS)),
  first: fc.nat(14),
  form: fc.constantFrom('down', 'across', 'long'),
  corner: fc.constantFrom('Period', 'When', ''),
  file: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'xlsx'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  gaps: fc.array(fc.nat(20), { maxLength: 3 }),
  extras: fc.subarray(['title', 'notes', 'totals', 'upper', 'spaces', 'padded', 'quoted', 'mark', 'blank zeros']),
});
type Spelling = typeof spellings extends fc.Arbitrary<infer Value> ? Value : never;

const cents = fc
  .oneof(
    fc.nat(5).map((whole) => 100 * whole),
    fc.nat(1e9),
  )
  .map((count) => count / 100);
const tables = fc.array(fc.tuple(cents, cents, cents, cents), { minLength: 2, maxLength: 30 });

function rowsOf(table: number[][], { periods, numbers, first, form, corner, gaps, extras }: Spelling): Row[] {
  const has = (extra: string) => extras.includes(extra);
  const number = (value: number) => (value === 0 && has('blank zeros') ? '' : NUMBERS[numbers](value));
  const names = NAMES.map((name) => (has('upper') ? name.toUpperCase() : name)).map((name) =>
    has('spaces') ? ` ${name} ` : name,
  );
  const sum = (values: number[]) => number(Math.round(100 * values.reduce((a, b) => a + b)) / 100);
  let rows: Row[];
  if (form === 'long') {
    const lines = names.flatMap((name, at) =>
      table.map((row, t) => [name, PERIODS[periods](first + t), number(row[at])]),
    );
    rows = [['Item', 'When', 'Units'], ...lines, ...(has('totals') ? [['Total', '', sum(table.flat())]] : [])];
  } else {
    const total = <Cell>(cell: Cell) => (has('totals') ? [cell] : []);
    rows = [
      [corner, ...names, ...total('Total')],
      ...table.map((row, t) => [PERIODS[periods](first + t), ...row.map(number), ...total(sum(row))]),
      ...total(['Total', ...names.map((_, at) => sum(table.map((row) => row[at]))), sum(table.flat())]),
    ];
    if (form === 'across') rows = rows[0].map((_, column) => rows.map((row) => row[column]));
  }
  for (const gap of gaps) rows.splice(gap, 0, []);
  if (has('title')) rows.unshift(['Demand plan; units, by period'], ['Exported', '2024-05-17'], []);
  if (has('notes')) rows.push(['Source: sales, release 2.1'], [], ['Page 1']);
  const width = Math.max(...rows.map((row) => row.length));
  return has('padded') ? rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? '')) : rows;
}

async function bytesOf(table: number[][], spelling: Spelling): Promise<Buffer> {
  const { file, delimiter, lineEnd, extras } = spelling;
  const rows = rowsOf(table, spelling);
  if (file === 'xlsx') {
    const book = new ExcelJS.Workbook();
    book.addWorksheet('Demand').addRows(rows);
    return Buffer.from(await book.xlsx.writeBuffer());
  }
  const text = stringify(rows, {
    delimiter,
    record_delimiter: lineEnd,
    quoted: extras.includes('quoted'),
    cast: { date: iso },
  });
  return iconv.encode(text, file, { addBOM: extras.includes('mark') });
}

const request = ({ form }: Spelling, series: number): Options =>
  form === 'long' ? { series: 'Units', period: 'When', where: { Item: NAMES[series] } } : { series: NAMES[series] };

test('a random table in a random spelling reads back as the same numbers', async () => {
  const folder = scratchFolder();
  await fc.assert(
    fc.asyncProperty(tables, spellings, fc.nat(3), async (table, spelling, series) => {
      const path = saved(await bytesOf(table, spelling), 'table', folder);
      const { values } = await readTable(path, request(spelling, series));
      expect(values).toEqual(table.map((row) => row[series]));
    }),
    { seed: 7, numRuns: RUNS },
  );
});

const cuts = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom(...'",;\n-e9 ', 'Total', 'M1').map((text) => Buffer.from(text)),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);
const options = fc.record<Options>(
  {
    bucket: fc.constantFrom(2, 'week', 'quarter'),
    start: fc.constantFrom(2, 'W3', '2023-05', '01/06/2023'),
    measure: fc.constantFrom('rate', 'capacity'),
    periods: fc.integer({ min: 1, max: 6 }),
  },
  { requiredKeys: [] },
);

test('a mangled table gives usable numbers or a refusal that names the file', async () => {
  const folder = scratchFolder();
  await fc.assert(
    fc.asyncProperty(tables, spellings, cuts, options, async (table, spelling, edits, extra) => {
      const bytes = edits.reduce(
        (old, [at, length, insert]) => {
          const from = at % (old.length + 1);
          return Buffer.concat([old.subarray(0, from), insert, old.subarray(from + length)]);
        },
        await bytesOf(table, spelling),
      );
      const path = saved(bytes, 'table', folder);
      await readTable(path, { ...request(spelling, 0), ...extra }).then(
        ({ values }) => {
          expect(values.filter((value) => !(value >= 0 && value <= 1e15))).toEqual([]);
          if (extra.periods) expect(values).toHaveLength(extra.periods);
        },
        (error) => expect(error).toMatchObject({ name: 'InputError', message: expect.stringContaining(path) }),
      );
    }),
    { seed: 7, numRuns: RUNS },
  );
});
