import { stringify } from 'csv-stringify/sync';
import { printable } from '../../support/format.ts';
import type { DataTable } from '../report.ts';
import { rowsOf } from './rows.ts';

const ROWS_PER_CHUNK = 1000;
/** What makes a spreadsheet read a cell as a formula, in full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

function guarded(text: string): string {
  const plain = printable(text);
  return FORMULA.test(plain) ? `'${plain}` : plain;
}

/** A table as CSV text, in pieces. */
export function* csvChunks(table: DataTable): Generator<string> {
  // Excel reads UTF-8 only after a byte-order mark, but many scripts trip on one: it is there only when needed.
  if (hasWideText(table)) yield '\ufeff';
  // Where Excel splits on semicolons, one inside a bare name would start a new cell, which could be a formula.
  const options = { cast: { string: guarded, boolean: String }, quoted_match: ';' };
  let rows: unknown[][] = [];
  for (const row of rowsOf(table)) {
    if (rows.push(row) < ROWS_PER_CHUNK) continue;
    yield stringify(rows, options);
    rows = [];
  }
  yield stringify(rows, options);
}

function hasWideText(table: DataTable): boolean {
  for (const row of rowsOf(table)) if (row.some((cell) => typeof cell === 'string' && /[^ -~]/.test(cell))) return true;
  return false;
}
