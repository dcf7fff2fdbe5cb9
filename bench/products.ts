import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { textTable } from '../src/cli/output/text-table.ts';
import { range } from '../src/support/collections.ts';
import { writeSheets } from '../src/support/files/xlsx.ts';
import { formatNumber } from '../src/support/format.ts';
import { inNewProcess, ratio } from './measure.ts';
import type { TableFootprint } from './probe.ts';

/** Ten times as many are the limit. */
const PRODUCTS = 500;
const MONTHS = range(0, 24).map((month) => new Date(Date.UTC(2027, month, 1)));

/** Processor time and memory to read a firm from a workbook, and one with ten times the products. */
export async function benchProducts(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'rollover-bench-'));
  try {
    const files = [];
    for (const products of [30, PRODUCTS, 10 * PRODUCTS]) files.push(await writeFirm(folder, products));
    const [tiny, ...sized] = files;
    const [one, ten] = sized.map((file) => inNewProcess<TableFootprint>({ kind: 'products', file, tiny }));
    const keys = ['seconds', 'peakMb', 'addedMb'] as const;
    const lines = [
      [formatNumber(PRODUCTS), ...keys.map((key) => one[key])],
      [formatNumber(10 * PRODUCTS), ...keys.map((key) => ten[key])],
      ['Ratio', ...keys.map((key) => ratio(ten[key] / one[key]))],
    ];
    console.log(textTable(['Products', 'Processor seconds', 'Peak MB', 'Of which reading'], lines));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Lines of three generations, each with a row of demand and of prices. */
async function writeFirm(folder: string, products: number): Promise<string> {
  const names = range(0, products).map((index) => `P${Math.floor(index / 3)}-G${(index % 3) + 1}`);
  const byMonth = (name: string, level: number) => ({
    name,
    rows: [
      ['SKU', ...MONTHS],
      ...names.map((each, index) => [each, ...MONTHS.map((_, t) => level + ((index * 37 + t * 11) % 997))]),
    ],
  });
  const rows = names.map((name, index) => [
    name,
    `BU ${Math.floor(index / 30)}`,
    name.split('-')[0],
    5 + (index % 7),
    index % 3 === 2 ? 2 : null,
  ]);
  const file = `${products}.xlsx`;
  await writeSheets(join(folder, file), [
    { name: 'Products', rows: [['name', 'division', 'line', 'unitCost', 'development.cycles'], ...rows] },
    byMonth('Demand', 10_000),
    byMonth('Price', 50),
  ]);
  const scenario = {
    calendar: { start: '2027-01-01', period: 'month' },
    periods: MONTHS.length,
    cash: 1,
    capacity: { transistor: 1, metal: 1, engineering: 1 },
    products: { file, sheet: 'Products' },
    defaults: { demand: { file, sheet: 'Demand' }, price: { file, sheet: 'Price' } },
    overrides: { '*-G3': { substitution: 0.5 } },
  };
  const path = join(folder, `${products}.json`);
  await writeFile(path, JSON.stringify(scenario));
  return path;
}
