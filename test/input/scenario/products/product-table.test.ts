import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import type { Edit } from '../../../helpers/scenario-text.ts';
import { edited, errorsOf, readFirm } from '../../../helpers/scenario-text.ts';

const FIRM = `calendar: { start: 2027-01-01, period: month }
periods: 24
cash: 100
capacity: { transistor: 90, metal: 90, engineering: 2 }
products:
  file: products.csv
  columns: { division: BU, name: SKU, stock.finished: FG on hand }
defaults: { demand: 10, unitCost: 1, development: { stageCost: 7 } }
`;
const HEADER = [
  'BU',
  'line',
  'SKU',
  'price',
  'yield',
  'FG on hand',
  'leadTime.metal',
  'development.cycles',
  'launch',
  'Owner',
];
const ROWS = [
  ['Größe', 'Hi', '0805', '1250.5', '0.9', '12000', '2 months', '', '', 'Ann'],
  ['Größe', 'Hi', 'H2', '1300', '0.85', '0', '1', '2', '2027-09-15', 'Bo'],
  ['Größe', 'Lo', 'L1', '80.25', '', '300', '', '', '', 'Cy'],
  ['Auto', 'Car', 'C1', '20', '0.95', '', '', '', '', 'Di'],
  ['Auto', 'Car', 'C2', '22', '0.5', '', '1 quarter', '1', '2028-02-01', 'Ed'],
];
type Table = string[][];
const TABLE = [HEADER, ...ROWS];

const csv = (table: Table, delimiter = ',') => table.map((row) => `${row.join(delimiter)}\n`).join('');
const read = (content: string | Uint8Array, ...edits: Edit[]) =>
  readFirm(edited(FIRM, ...edits), { 'products.csv': content });
const errors = (content: string, ...edits: Edit[]) => errorsOf(edited(FIRM, ...edits), { 'products.csv': content });
const mapCells = (change: (cell: string, column: number, row: number) => string) =>
  TABLE.map((cells, row) => cells.map((cell, column) => change(cell, column, row)));
const inColumn = (at: number, change: (cell: string) => string) =>
  mapCells((cell, column, row) => (column === at && row > 0 && cell ? change(cell) : cell));
const withoutRepeats = mapCells((cell, column, row) => (column < 2 && TABLE[row - 1]?.[column] === cell ? '' : cell));

async function workbook(table: Table, finish: (sheet: ExcelJS.Worksheet) => void = () => {}) {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Demand').addRows([
    ['BU', 'SKU', '2027-01'],
    ['Auto', 'C1', 5],
  ]);
  const sheet = book.addWorksheet('List');
  const typed = (cell: string) =>
    /^\d{4}-/.test(cell) ? new Date(cell) : /^[\d.]+$/.test(cell) ? Number(cell) : cell || null;
  sheet.addRows(table.map((row) => row.map(typed)));
  sheet.getCell('C2').numFmt = '0000';
  finish(sheet);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

test('each row is a product, an empty cell takes the default, and other columns get one note', async () => {
  const { scenario, products, notes } = await read(csv(TABLE));
  expect(scenario.divisions.map(({ name, products }) => [name, products.map((each) => each.name)])).toEqual([
    ['Größe', ['0805', 'H2', 'L1']],
    ['Auto', ['C1', 'C2']],
  ]);
  expect(
    products.map((each) => [
      each.line,
      each.price[0],
      each.yield?.[0],
      each.stock.finished,
      each.leadTime?.metal,
      each.launch,
    ]),
  ).toEqual([
    ['Hi', 1250.5, 0.9, 12000, 2, undefined],
    ['Hi', 1300, 0.85, 0, 1, 9],
    ['Lo', 80.25, undefined, 300, undefined, undefined],
    ['Car', 20, 0.95, 0, undefined, undefined],
    ['Car', 22, 0.5, 0, 3, 14],
  ]);
  expect(products.map(({ development }) => development && [development.cycles, development.stageCost[0]])).toEqual([
    undefined,
    [2, 7],
    undefined,
    undefined,
    [1, 7],
  ]);
  expect(notes).toEqual([expect.stringMatching(/the column "Owner" is left alone\.$/)]);
});

test.each<[string, () => string | Uint8Array | Promise<Uint8Array>]>([
  [
    'semicolons and decimal commas',
    () =>
      csv(TABLE, ';')
        .replace(/(\d)\.(\d)/g, '$1,$2')
        .replace('1250', '1.250'),
  ],
  [
    'tabs, in UTF-16 with CRLF',
    () => iconv.encode(csv(TABLE, '\t').replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
  ],
  ['Windows-1252', () => iconv.encode(csv(TABLE), 'windows-1252')],
  ['decomposed accents', () => csv(TABLE).normalize('NFD')],
  ['quotes and stray spaces', () => csv(mapCells((cell) => `" ${cell}\u00a0"`))],
  ['headings in capitals', () => csv([HEADER.map((each) => each.toUpperCase()), ...ROWS])],
  [
    'labels in another case',
    () => csv(mapCells((cell, column, row) => (row === 5 && column < 2 ? cell.toLowerCase() : cell))),
  ],
  [
    'a title, a margin and empty rows',
    () => `Product list\nAs of December\n\n${csv(TABLE.flatMap((row) => [['', ...row], []]))}`,
  ],
  ['columns in another order', () => csv(TABLE.map((row) => row.toReversed()))],
  ['divisions in turn', () => csv([0, 1, 4, 2, 5, 3].map((row) => TABLE[row]))],
  ['a product in each column', () => csv(HEADER.map((_, column) => TABLE.map((row) => row[column])))],
  ['a row of units', () => csv(TABLE.toSpliced(1, 0, ['', '', '', '$', '%', 'units', '-']))],
  ['a repeated header', () => csv(TABLE.toSpliced(3, 0, HEADER))],
  [
    'totals',
    () => csv([...TABLE.toSpliced(4, 0, ['Größe total', '', '', '', '', '12300']), ['', '', 'Total', '', '', '12300']]),
  ],
  ['notes below', () => `${csv(TABLE)}Source: ERP\n\nConfidential\n`],
  [
    'a heading for each division',
    () => csv(TABLE.toSpliced(4, 0, ['', '', 'Auto']).toSpliced(1, 0, ['', '', 'Größe'])),
  ],
  ['ditto marks', () => csv(withoutRepeats.map((row) => row.map((cell, at) => (at < 2 ? cell || '"' : cell))))],
  ['labels on the first row of a group', () => csv(withoutRepeats)],
  [
    'currency and thousands',
    () => csv(inColumn(3, (cell) => `"$${Number(cell).toLocaleString('en-US', { minimumFractionDigits: 2 })}"`)),
  ],
  ['percentages', () => csv(inColumn(4, (cell) => `${Math.round(100 * Number(cell))}%`))],
  ['American dates', () => csv(inColumn(8, (cell) => cell.replace(/(\d+)-(\d+)-(\d+)/, '$2/$3/$1')))],
  ['months for dates', () => csv(inColumn(8, (cell) => (cell.startsWith('2027') ? 'Sep 27' : '2028.02')))],
  ['dates that lost their format', () => csv(inColumn(8, (cell) => String(Date.parse(cell) / 86_400_000 + 25_569)))],
  ['0 cycles for a released product', () => csv(mapCells((cell, column) => (column === 7 ? cell || '0' : cell)))],
  ['a workbook', () => workbook(TABLE)],
  [
    'merged cells',
    () =>
      workbook(withoutRepeats, (sheet) => ['A2:A4', 'B2:B3', 'A5:A6', 'B5:B6'].map((cells) => sheet.mergeCells(cells))),
  ],
])('a table saved with %s reads like the clean one', async (_, content) => {
  expect((await read(await content())).scenario).toEqual((await read(csv(TABLE))).scenario);
});

test('a product is not taken for a total by its name', async () => {
  const table = edited(
    csv(withoutRepeats),
    ['H2', 'Xeon Max'],
    ['L1', 'Total Vision'],
    ['Auto,', 'Größe,,Größe total,,,12300\nAuto,'],
  );
  expect((await read(table)).products.map(({ name }) => name)).toEqual([
    '0805',
    'Xeon Max',
    'Total Vision',
    'C1',
    'C2',
  ]);
});

test.each<[...Edit, RegExp]>([
  ['Auto,Car,C2', 'Auto.,Car,C2', /cell A6 .*"Auto\." is nearly a name above it/],
  [
    csv(TABLE),
    csv(withoutRepeats.map((row, at) => row.with(0, TABLE[at][0]))),
    /cell B3 .*an empty cell means no line/,
  ],
])('a label that may be a slip is pointed out (%#)', async (from, to, message) => {
  expect((await read(edited(csv(TABLE), [from, to]))).warnings).toContainEqual(expect.stringMatching(message));
});

test('`where` picks rows, and the account says what was left out', async () => {
  const accounts: unknown[] = [];
  const text = edited(FIRM, ['products.csv', 'products.csv\n  where: { BU: auto }']);
  await readFirm(
    text,
    { 'products.csv': `${csv(TABLE)}Total,,,,,12300\n` },
    { onProducts: (account) => accounts.push(account) },
  );
  expect(accounts).toMatchObject([
    { cells: 'A5:I6', products: 2, columns: { name: 'SKU' }, leftOut: ['1 row of totals', '3 rows by `where`'] },
  ]);
});

describe('a faulty table', () => {
  test('has all its errors at once, each with its cell, in the order of the rows', async () => {
    const edits: Edit[] = [
      ['1250.5', 'tbd'],
      ['0.85,0,', '85,40,'],
      ['80.25', ''],
      ['Auto,Car,C1', ',Car,C1'],
      ['1 quarter,1', '0,one'],
      ['2028-02-01', 'soon'],
    ];
    const table = `${edited(csv(TABLE), ...edits)}Größe,Mid,L1,5\nGröße,Mid,,5\n`;
    const found = await errors(table, ['cash: 100', 'cash: -1']);
    expect(found).toEqual(
      [
        /:3: cash/,
        /:5: products: .*products\.csv, cell D2 .*"tbd" is not a number/,
        /cell E3 .*yield \(H2\): must be at most 1/,
        /cell F3 .*stock \(H2\): only a product without development/,
        /cell D4 .*price \(L1\): the cell is empty, and there is no default/,
        /cell A5 .*division \(C1\): the cell is empty/,
        /cell H6 .*"one" is not a number/,
        /cell I6 .*"soon" is not a date/,
        /cell G6 .*leadTime\.metal \(C2\): must be at least 1/,
        /cell C7 .*already named "L1"/,
        /cell C8 .*name: the cell is empty/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each<[string, string, Edit[], RegExp]>([
    [
      'a heading that is not there',
      csv(TABLE),
      [['FG on hand', 'FG in hand']],
      /:7: products\.columns\.stock\.finished: .*Did you mean "FG on hand"/,
    ],
    [
      'a key that is not one',
      csv(TABLE),
      [['stock.finished', 'stock.finishd']],
      /:7: .*Did you mean "stock\.finished"/,
    ],
    ['no column of names', csv(TABLE), [['name: SKU, ', '']], /no column is headed "name".*columns: \{ name: SKU \}/],
    ['a heading twice', csv(TABLE).replace('Owner', 'Price'), [], /cell J1 .*also heads the column at cell D1/],
    ['a key that nothing gives', csv(TABLE), [['unitCost: 1, ', '']], /no column gives `unitCost`.*4 more products/],
    ['the newest first', csv([0, 2, 1].map((row) => TABLE[row])), [], /cell C3 .*0805.*oldest first/],
    ['no rows', csv([HEADER]), [], /no product stands below the headings/],
    ['divisions as well', csv(TABLE), [['cash', 'divisions: []\ncash']], /`products` or `divisions`, not both/],
    ['too many rows', csv([HEADER, ...new Array(5001).fill(ROWS[0])]), [], /limit of 5,000 products/],
  ])('with %s is refused once', async (_, table, edits, message) => {
    expect(await errors(table, ...edits)).toEqual([expect.stringMatching(message)]);
  });

  test('with a date that could be two is settled by the option that its message names', async () => {
    const table = edited(csv(TABLE), ['2027-09-15', '09/09/2027'], ['2028-02-01', '01/02/2028']);
    expect(await errors(table)).toEqual([
      expect.stringMatching(/cell I6 .*2028-02-01 or 2028-01-02.*`dateOrder: dmy`/),
    ]);
    expect((await read(table, ['products.csv', 'products.csv\n  dateOrder: dmy'])).products[4].launch).toBe(14);
  });
});

describe('what would be misread in silence', () => {
  const plain: Edit = ['  columns: { division: BU, name: SKU, stock.finished: FG on hand }\n', ''];
  const where: Edit = [plain[0], '  where: { BU: Alpha }\n'];
  const lines = (text: string) => `${text.replaceAll(' / ', '\n')}\n`;
  const names = async (text: string, edit = plain) => (await read(lines(text), edit)).products.map(({ name }) => name);

  test.each(['Result,15', 'Gesamtergebnis,15', 'Average,7.5', 'Exported 2027-01-04', '2 rows selected'])(
    'a last row "%s" is no product',
    async (row) => {
      expect(await names(`name,price / A,7 / B,8 / ${row}`)).toEqual(['A', 'B']);
    },
  );

  test('a product that happens to add up stays one', async () => {
    expect(await names('name,price / A,7 / B,8 / Pro Max,15')).toEqual(['A', 'B', 'Pro Max']);
  });

  test('`where` follows a label that is written once, and points out a near miss', async () => {
    expect(await names('BU,name,price / Alpha,A,7 / ,B,8 / Beta,C,9 / ,D,9', where)).toEqual(['A', 'B']);
    const { notes } = await read(lines('BU,name,price / Alpha,A,7 / Alpha.,B,8 / Alpha,C,9'), where);
    expect(notes).toEqual([expect.stringContaining('"Alpha." is nearly "Alpha"')]);
  });

  test('a ditto mark repeats the division', async () => {
    const { scenario } = await read(lines('division,name,price / X,A,7 / 〃,B,8 / Y,C,9'), plain);
    expect(scenario.divisions.map(({ name, products }) => [name, products.length])).toEqual([
      ['X', 2],
      ['Y', 1],
    ]);
  });

  test.each([
    ['name,price,Fab (weeks) / A,7,13', 'Fab (weeks)'],
    ['name,price,Fab / ,USD,weeks / A,7,13', 'Fab'],
    ['name,price,Fab / A,7,13 wks', 'Fab'],
  ])('%s is three months', async (text, heading) => {
    const { products } = await read(lines(text), [plain[0], `  columns: { leadTime.metal: ${heading} }\n`]);
    expect(products[0].leadTime?.metal).toBe(3);
  });

  test.each([
    ['name,price,leadTime.metal / A,7,13 Wochen', 'cell C2 (line 2): "13 Wochen" is not a number of periods'],
    ['name,price,unitCost / A,1,234,5', 'cell D2 (line 2): this row has more cells than the header'],
  ])('%s is refused', async (text, cause) => {
    expect(String(await errors(lines(text), plain))).toContain(cause);
  });

  test('one row of demand for two products of one name gets a warning', async () => {
    const firm = edited(FIRM, plain, ['periods: 24', 'periods: 2'], ['demand: 10', 'demand: { file: d.csv }']);
    const files = { 'products.csv': lines('division,name,price / X,A,7 / Y,A,7'), 'd.csv': lines('SKU,1,2 / A,5,6') };
    expect((await readFirm(firm, files)).warnings).toEqual([expect.stringContaining('this demand counts twice')]);
  });

  test.each([
    ['2027.10', 10],
    ['20270315', 3],
    ['15.03.2027', 3],
  ])('a launch typed %s is in month %d', async (launch, period) => {
    const { products } = await read(lines('name,price / A,7'), plain, ['demand: 10', `demand: 10, launch: ${launch}`]);
    expect(products[0].launch).toBe(period);
  });
});
