import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import seedrandom from 'seedrandom';
import { textTable } from '../src/cli/output/text-table.ts';
import { formatNumber } from '../src/support/format.ts';
import { inNewProcess, ratio } from './measure.ts';
import type { TableFootprint } from './probe.ts';

/** Those of Intel's order book. */
const ROWS = 26_114;
const WEEKS = 187;

/** Time and memory to read an order book of Intel's size, and one ten times as long. */
export async function benchTables(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'rollover-bench-'));
  const lines = [];
  try {
    for (const format of ['csv', 'xlsx'] as const) {
      const files = [];
      for (const rows of [1000, ROWS, 10 * ROWS]) files.push(await writeOrderBook(folder, format, rows));
      const [tiny, ...sized] = files;
      const [one, ten] = sized.map((file) => inNewProcess<TableFootprint>({ kind: 'table', file, tiny }));
      const both = (key: 'seconds' | 'peakMb' | 'addedMb') =>
        `${formatNumber(one[key])} and ${formatNumber(ten[key])} (${ratio(ten[key] / one[key])})`;
      lines.push([format, both('seconds'), both('peakMb'), both('addedMb')]);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  console.log(
    textTable([`${formatNumber(ROWS)} rows, and ten times`, 'Seconds', 'Peak MB', 'Of which reading'], lines),
  );
}

async function writeOrderBook(folder: string, format: 'csv' | 'xlsx', rows: number): Promise<string> {
  const random = seedrandom('orders');
  const upTo = (most: number) => 1 + Math.floor(most * random());
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Orders');
  sheet.addRow(['Centre', 'Offering', 'Generation', 'SKU', 'Week', 'Forecast', 'Orders']);
  for (let row = 0; row < rows; row++) {
    sheet.addRow([`DC${upTo(5)}`, `O${upTo(25)}`, upTo(5), `SKU-${upTo(86)}`, 1 + (row % WEEKS), upTo(1e5), upTo(1e5)]);
  }
  const file = join(folder, `${rows}.${format}`);
  await book[format].writeFile(file);
  return file;
}
