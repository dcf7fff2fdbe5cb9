import type { Cell, DataTable } from '../report.ts';

/** The header, taken from the first record, and then a row for each record. */
export function* rowsOf(table: DataTable): Generator<Cell[]> {
  let header: string[] | undefined;
  for (const record of table.records()) {
    if (!header) {
      header = Object.keys(record);
      yield header;
    }
    yield header.map((column) => record[column] ?? null);
  }
}

export function hasMoreRecordsThan(table: DataTable, count: number): boolean {
  let seen = 0;
  for (const _ of table.records()) if (++seen > count) return true;
  return false;
}
