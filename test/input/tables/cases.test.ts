import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { type Options, readTable, refusalOf } from '../../helpers/tables.ts';

interface Case {
  readonly file: string;
  readonly options: Options;
  readonly periods: number;
  readonly expected: number[] | { refusal: string };
}

const pathOf = (file: string) => fileURLToPath(new URL(`../../cases/tables/${file}`, import.meta.url));
const cases: Case[] = JSON.parse(readFileSync(pathOf('cases.json'), 'utf8'));

test.each(cases)('$file gives its right result', async ({ file, options, periods, expected }) => {
  const reading = readTable(pathOf(file), { ...options, periods });
  if (Array.isArray(expected)) expect(await reading).toMatchObject({ values: expected, warnings: [] });
  else expect(await refusalOf(reading)).toMatch(new RegExp(expected.refusal));
});

test.each([
  ['upper-heading-a.xlsx', 'Radios', 'Orders', [200, 210]],
  ['measures-under-period-a.csv', 'K7', 'Units', [1, 2, 3]],
])('%s is settled by a subheading', async (file, series, subheading, values) => {
  expect(await refusalOf(readTable(pathOf(file), { series }))).toContain(`subheading: "${subheading}"`);
  expect((await readTable(pathOf(file), { series, subheading })).values).toEqual(values);
});
