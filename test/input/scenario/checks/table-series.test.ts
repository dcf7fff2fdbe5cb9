import { describe, expect, test } from 'vitest';
import type { SeriesAccount } from '../../../../src/input/scenario/checks/table-series.ts';
import { edited, errorsOf, readFirm } from '../../../helpers/scenario-text.ts';

const FIRM = `periods: 3
cash: 100
capacity: { transistor: 90, metal: 90, engineering: 2 }
divisions:
  - name: Client
    products:
      - name: M1
        demand: { file: demand.csv }
        price: { file: price.csv }
        unitCost: 1
`;
const CALENDAR = 'calendar: { start: 2027-01-01, period: month }\n';
const FILES = {
  'demand.csv': 'Month,M1\n2027-01,\n2027-02,20\n2027-03,30\n',
  'price.csv': 'Month,M1\n2026-11,7\n2026-12,6\n2027-01,5\n2027-02,4\n2027-03,3\n',
};

describe('tables that begin at different dates', () => {
  test('line up with a calendar, or by `start`', async () => {
    for (const text of [FIRM + CALENDAR, edited(FIRM, ['price.csv', 'price.csv, start: 2027-01'])]) {
      const { products, warnings } = await readFirm(text, FILES);
      expect([products[0].price, warnings]).toEqual([[5, 4, 3], []]);
    }
  });

  test('otherwise get a warning that names both, even where only notes are heard', async () => {
    const message = /:9: .*do not line up: period 1 is 2026-11 in .*price\.csv, but 2027-01 in .*demand\.csv/;
    expect((await readFirm(FIRM, FILES)).warnings).toEqual([expect.stringMatching(message)]);
    expect((await readFirm(FIRM, FILES, { onWarning: undefined })).notes).toContainEqual(
      expect.stringMatching(message),
    );
  });
});

describe('an empty price', () => {
  const prices = (...cells: string[]) => ({
    ...FILES,
    'price.csv': `Month,M1\n${cells.map((cell, t) => `2027-0${t + 1},${cell}\n`).join('')}`,
  });

  test('before the first takes the nearest, with a note', async () => {
    const { products, notes } = await readFirm(FIRM + CALENDAR, prices('', '4', '3'));
    expect([products[0].price, notes.length]).toEqual([[4, 4, 3], 1]);
  });

  test('in a period with demand is an error, and so is one in between', async () => {
    expect(await errorsOf(FIRM + CALENDAR, prices('5', '4', ''))).toEqual([
      expect.stringMatching(/:9: .*price\.csv.*"M1" is empty in Mar 2027, where the product has demand/),
    ]);
    expect(await errorsOf(FIRM + CALENDAR, prices('5', '', '3'))).toEqual([expect.stringMatching(/:9: .*cell B3/)]);
  });

  test('has no like among the engineers, whose number is never guessed', async () => {
    const text = edited(FIRM + CALENDAR, ['engineering: 2', 'engineering: { file: price.csv, series: M1 }']);
    expect(await errorsOf(text, prices('', '4', '3'))).toEqual([
      expect.stringMatching(/:3: capacity\.engineering: .*empty/),
    ]);
  });
});

test('each series tells how it was read', async () => {
  const accounts: SeriesAccount[] = [];
  await readFirm(FIRM + CALENDAR, FILES, { onSeries: (account) => accounts.push(account) });
  expect(accounts).toMatchObject([
    { key: 'demand', division: 'Client', product: 'M1', cells: 'B2:B4', total: 50, last: { period: 3, value: 30 } },
    { key: 'price', product: 'M1', cells: 'B4:B6', total: 12, first: { period: 1, label: '2027-01', value: 5 } },
  ]);
});
