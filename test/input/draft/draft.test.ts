import { join } from 'node:path';
import { expect, test } from 'vitest';
import { draftScenario } from '../../../src/input/draft/draft.ts';
import { readScenario } from '../../../src/input/scenario/read.ts';
import { productsOf } from '../../../src/model/scenario.ts';
import type { Sheet } from '../../../src/support/files/xlsx.ts';
import { writeSheets } from '../../../src/support/files/xlsx.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { refusalOf, saved } from '../../helpers/tables.ts';

const PLANNER = 'test/cases/planner/workbook.xlsx';

async function drafted(source: string | Sheet[]) {
  const folder = scratchFolder();
  const path = typeof source === 'string' ? source : join(folder, 'my plan #1.xlsx');
  if (typeof source !== 'string') await writeSheets(path, source);
  const draft = await draftScenario(path, folder);
  expect(draft.errors).toEqual([]);
  const scenario = await readScenario(saved(draft.text, 'scenario.yaml', folder));
  return { ...draft, scenario, products: productsOf(scenario) };
}

const months = ['Jan 2027', 'Feb 2027', 'Mar 2027', 'Apr 2027'];

test("a planner's workbook gives a valid scenario, with each guess and missing figure marked", async () => {
  const { text, scenario, products, guesses, missing } = await drafted(PLANNER);
  expect(scenario).toMatchObject({ periods: 24, calendar: { start: '2027-01-01', period: 'month' } });
  expect(scenario.divisions.map(({ name }) => name)).toEqual(['Client', 'Server', 'Auto', 'IoT']);
  expect(products[0]).toMatchObject({
    name: 'CL-Hi-G1',
    line: 'Client Hi',
    diePerWafer: 221,
    stock: { finished: 97396 },
  });
  const { demand, price, startCost, unitCost, yield: good } = products[0];
  expect([demand, price, startCost, unitCost, good, scenario.capacity.transistor].map((series) => series?.[0])).toEqual(
    [97396, 135.48, 9000, expect.closeTo(11.2), 0.892, 13000],
  );
  expect(products.filter(({ development }) => development).map(({ name }) => name.slice(-2))).toEqual(
    new Array(12).fill('G3'),
  );
  expect(text).toMatch(/^cash: .* # MISSING/m);
  expect(text).toMatch(/^ {4}name: SKU # GUESS/m);
  expect([text.match(/# GUESS/g)?.length, text.match(/# MISSING/g)?.length]).toEqual([guesses, missing]);
});

test("the starter's workbook gives the starter's products", async () => {
  const { scenario } = await drafted('scenarios/firm.xlsx');
  const { divisions, capacity } = await readScenario('scenarios/starter.yaml');
  expect(scenario).toMatchObject({ divisions, capacity });
});

test('a demand table alone gives its products, and a released one after a project starts a line', async () => {
  const { products } = await drafted('scenarios/demand.csv');
  expect(products.map(({ name, line, development }) => [name, line, development?.cycles])).toEqual([
    ['M1', undefined, undefined],
    ['M2', undefined, 1],
    ['S1', 'S1', undefined],
    ['S2', 'S1', 1],
  ]);
});

test('one sheet may hold several measures, and names stay text', async () => {
  const names = ['0805', 'a: [b] #c', 'null', '*'];
  const rows = names.flatMap((name, at) => [
    [name, 'Forecast', 1, 2, 3, at + 4],
    [name, 'ASP', 9, 8, 7, 6],
  ]);
  const { products } = await drafted([{ name: 'Plan', rows: [['Part', 'Measure', ...months], ...rows] }]);
  expect(products.map(({ name, demand, price }) => [name, demand[3], price[3]])).toEqual(
    names.map((name, at) => [name, at + 4, 6]),
  );
});

test('an order book with a row for each week and product gives a weekly calendar', async () => {
  const weeks = ['2027-01-04', '2027-01-11', '2027-01-18'].map((day) => new Date(day));
  const rows = weeks.flatMap((week, t) => ['X', 'Y'].map((name, at) => [`SO-${t}${at}`, week, name, 10 * t + at + 1]));
  const { scenario, products } = await drafted([
    {
      name: 'Items',
      rows: [
        ['Code', 'Std cost', 'Wafer cost'],
        ['X', 4, 900],
        ['Y', 5, 900],
      ],
    },
    { name: 'Book', rows: [['Order', 'Due', 'Item', 'Qty'], ...rows] },
  ]);
  expect(scenario.calendar).toEqual({ start: '2027-01-04', period: 'week' });
  expect(products.map(({ demand, unitCost, startCost }) => [demand, unitCost[0], startCost])).toEqual([
    [[1, 11, 21], 4, undefined],
    [[2, 12, 22], 5, undefined],
  ]);
});

test('a file without a demand is refused', async () => {
  expect(await refusalOf(draftScenario(saved('Name,Phone\nAnn,12\n'), '.'))).toMatch(/no sheet has a demand/);
});

test.each<[layout: string, rows: Sheet['rows']]>([
  [
    'coded months',
    [
      ['Part', 202612, 202701, 202702, 202703],
      ['A', 1, 2, 3, 4],
    ],
  ],
  [
    'fiscal periods',
    [
      ['Part', 'FY26 P12', 'FY27 P01', 'FY27 P02', 'FY27 P03'],
      ['A', 1, 2, 3, 4],
    ],
  ],
  [
    'years above months',
    [
      [null, 2026, 2027],
      ['Part', 'Dec', 'Jan', 'Feb', 'Mar'],
      ['A', 1, 2, 3, 4],
    ],
  ],
  [
    'a row of units',
    [
      ['Month', 'A', 'B'],
      [null, 'pcs', 'pcs'],
      ...['Dec 2026', ...months.slice(0, 3)].map((month, at) => [month, at + 1, 0]),
    ],
  ],
  [
    'a column of years',
    [['Year', 'Month', 'Part', 'Qty'], ...[12, 1, 2, 3].map((month, at) => [at ? 2027 : 2026, month, 'A', at + 1])],
  ],
])('the calendar and the demand are found with %s', async (_, rows) => {
  const { scenario, products } = await drafted([{ name: 'Forecast', rows }]);
  expect(scenario.calendar).toEqual({ start: '2026-12-01', period: 'month' });
  expect(products[0]).toMatchObject({ name: 'A', demand: [1, 2, 3, 4] });
});

test('one sheet may hold both the products and their demand', async () => {
  const rows = [
    ['Part', 'BU', 'Price', ...months],
    ['A', 'X', 10, 1, 2, 3, 4],
    ['B', 'Y', 20, 5, 6, 7, 8],
  ];
  const { scenario, products } = await drafted([{ name: 'Plan', rows }]);
  expect(scenario.divisions.map(({ name }) => name)).toEqual(['X', 'Y']);
  expect(products[1]).toMatchObject({ demand: [5, 6, 7, 8], price: [20, 20, 20, 20] });
});
