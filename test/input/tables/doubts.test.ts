import { describe, expect, test } from 'vitest';
import { csv, type Options, readTable, refusalOf, saved } from '../../helpers/tables.ts';

const read = (text: string, options?: Options) => readTable(saved(csv(text)), options);
const table = (header: string, rows: readonly string[]) => [header, ...rows].join(' / ');
const twice = (first: string, second: string, labels = ['1', '2', '3']) =>
  labels.flatMap((label) => [`${label},${first},10`, `${label},${second},500`]);
const months = { period: 'Month' };
const monthly: Options = { calendar: { start: '2027-01-01', period: 'month' }, periods: 6 };

describe('rows of one period that may not add up', () => {
  test.each([
    ['Measure', 'A', 'B'],
    ['Type', 'Units', 'Revenue'],
    ['Version', 'March', 'Final'],
  ])('%s with %s and %s is refused, and the advice settles it', async (heading, first, second) => {
    const text = table(`Month,${heading},M1`, twice(first, second));
    expect(await refusalOf(read(text, months))).toContain(`subheading: "${first}"`);
    expect(await read(text, { ...months, subheading: first })).toMatchObject({ values: [10, 10, 10], warnings: [] });
    const both = { ...months, where: { [heading]: [first, second] } };
    expect(await read(text, both)).toMatchObject({ values: [510, 510, 510], warnings: [] });
  });

  test.each<[string, unknown[]]>([
    ['Region', []],
    ['Customer', []],
    ['Kind', [expect.stringMatching(/"A" and "B" under "Kind" are combined/)]],
  ])('they are summed across %s', async (heading, warnings) => {
    const found = await read(table(`Month,${heading},M1`, twice('A', 'B')), months);
    expect(found).toMatchObject({ values: [510, 510, 510], warnings });
  });
});

test.each<[string, string, Options, number[]]>([
  ['ditto marks', 'Part,Month,M1 / K7,1,4 / ",2,5 / K9,1,6 / ",2,7', { ...months, where: { Part: 'K9' } }, [6, 7]],
  [
    'labels in the middle of their groups',
    'Part,Month,M1 / ,1,1 / K7,2,2 / ,3,3 / ,1,4 / K9,2,5 / ,3,6',
    { ...months, where: { Part: 'K9' } },
    [4, 5, 6],
  ],
  [
    'quarters that go by a month',
    'Quarter,M1 / 2027-01,1 / 2027-04,2 / 2027-07,3 / 2027-04,4',
    { period: 'Quarter' },
    [1, 6, 3],
  ],
  [
    'months that are followed by a quarter',
    'Period,M1 / 2027-01,1 / 2027-02,2 / 2027-03,3 / 2027-Q2,91',
    monthly,
    [1, 2, 3, 30, 31, 30],
  ],
  ['months with their number', 'Month,M1 / 10 Oct 2024,1 / 11 Nov 2024,2 / 12 Dec 2024,3', {}, [1, 2, 3]],
])('a table with %s is read by its structure', async (_, text, options, values) => {
  expect((await read(text, options)).values).toEqual(values);
});

test.each<[string, Options, RegExp]>([
  [
    'Part,Month,M1 / K7,1,4 / -,2,5 / K9,1,6 / -,2,7',
    { ...months, where: { Part: 'K9' } },
    /"-" is read as the "Part" before it/,
  ],
  [
    table('Order,Month,M1', ['SO-2023-0041,2,1', 'SO-2023-0107,5,1', 'SO-2024-0012,3,1', 'SO-2024-0055,4,1']),
    months,
    /"Order" may hold the years/,
  ],
  ['Month,M1 / 2027-01,1 / 2027-04,2 / 2027-07,3 / 2027-10,4', months, /its months lie 3 apart/],
  [
    table(
      'Plan 2025 / Month,M1',
      ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'].map((month) => `${month},1`),
    ),
    monthly,
    /names 2025, but its months are read from 2027/,
  ],
])('what cannot be proved gets a warning: %s', async (text, options, warning) => {
  expect((await read(text, options)).warnings).toContainEqual(expect.stringMatching(warning));
});
