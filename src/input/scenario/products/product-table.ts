import type { Calendar } from '../../../model/calendar.ts';
import { LIMITS, sizeFault } from '../../../model/limits.ts';
import { InputError } from '../../../support/input-error.ts';
import { fold } from '../../../support/wording.ts';
import { spillIn } from '../../tables/layout/spill.ts';
import { COLUMN_KEYS } from '../keys/product-keys.ts';
import type { ProductTableSpec } from '../keys/product-table-schema.ts';
import { type Issue, isRecord } from '../source/issues.ts';
import type { ScenarioTables } from '../source/tables.ts';
import { columnReader, timeUnitIn } from './cells.ts';
import { findHeader, type Header } from './header.ts';
import { productRows } from './rows.ts';

/** One product, as its row gives it. */
export interface ProductRow {
  /** The keys of the cells that are filled, nested as in a scenario. */
  readonly keys: Record<string, unknown>;
  /** The keys whose cells could not be read, and already have their error. */
  readonly unread: ReadonlySet<string>;
  /** The cell of a key as a message names it, if the table has its column. */
  cellOf(key: string): string | undefined;
}

/** How the product table was read. */
export interface ProductTableAccount {
  readonly file: string;
  readonly sheet?: string;
  /** The block that holds the products, such as `A2:L37`. */
  readonly cells: string;
  readonly products: number;
  /** The heading of each key's column. */
  readonly columns: Readonly<Record<string, string>>;
  /** Each a phrase, such as `2 rows of totals`. */
  readonly leftOut: readonly string[];
}

export interface ProductTable {
  readonly rows: readonly ProductRow[];
  readonly issues: Issue[];
  readonly warnings?: Issue[];
  readonly account?: ProductTableAccount;
}

/** The rows of `products`, with every cell that cannot be read. A fault of the whole table is thrown. */
export async function readProductTable(
  spec: ProductTableSpec,
  tables: ScenarioTables,
  periods = 0,
  calendar?: Calendar,
): Promise<ProductTable> {
  const { columns: _columns, where: _where, ...options } = spec;
  const doubts: string[] = [];
  const reading = tables.reading({ ...options, series: spec.columns.name ?? 'name' }, 'rate', doubts);
  const sheets = await (await tables.files()).sheetsFor(tables.pathOf(spec.file), reading);
  const header = findHeader(sheets, spec, reading);
  const { grid, columns, issues } = header;
  // Without one of its columns, every row would seem to be wrong.
  if (issues.length > 0) return { rows: [], issues };
  const { rows, leftOut, labelRow, unitsRow } = productRows(header, reading);
  const none = `no product ${spec.where ? `meets all of ${reading.option('where')}` : 'stands below the headings'}`;
  const fault = rows.length === 0 ? none : sizeFault(rows.length, Math.min(periods, LIMITS.periods));
  if (fault) throw new InputError(`${grid.sheet.place}: ${fault}.`);

  const timeUnitOf = (column: number) =>
    calendar && timeUnitIn(`${grid.cell(unitsRow ?? -1, column)} ${grid.cell(header.row, column)}`);
  const readers = [...columns]
    .sort((a, b) => a[1] - b[1])
    .map(([key, column]) => ({
      key,
      read: columnReader(grid, column, rows, COLUMN_KEYS.get(key) ?? 'number', reading, timeUnitOf(column)),
    }));
  const products = rows.map((row, rank): ProductRow => {
    const [keys, unread] = [{}, new Set<string>()];
    const spill = grid.direction === 'down' && spillIn(grid, row, header.row, reading);
    if (spill) issues.push({ path: ['products'], message: spill.message, rank });
    for (const { key, read } of readers) {
      try {
        setKey(keys, key, read(labelRow(key, row)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        issues.push({ path: ['products'], message: error.message, rank });
        unread.add(key);
        setKey(keys, key, Number.NaN);
      }
    }
    const cellOf = (key: string) => {
      const column = columns.get(key);
      return column === undefined ? undefined : `${grid.sheet.place}, ${grid.address(row, column)}`;
    };
    return { keys, unread, cellOf };
  });
  const warnings = [...new Set(doubts)].map((message) => ({ path: ['products'], message }));
  return { rows: products, issues, warnings, account: { ...extentOf(header, rows), products: rows.length, leftOut } };
}

/** A number stands for a whole series, and then the cells of that series' parts have no say. */
function setKey(keys: Record<string, unknown>, key: string, value: unknown): void {
  if (value === undefined) return;
  const path = key.split('.');
  let node: unknown = keys;
  for (const part of path.slice(0, -1)) if (isRecord(node)) node = node[part] ??= {};
  if (isRecord(node))
    node[path[path.length - 1]] = key === 'underWay' && typeof value === 'string' ? fold(value) : value;
}

function extentOf({ grid, row, columns }: Header, rows: readonly number[]) {
  const [top, bottom] = [rows[0], rows[rows.length - 1]];
  const [left, right] = [Math.min(...columns.values()), Math.max(...columns.values())];
  const { sheet } = grid;
  const inOrder = [...columns].sort((a, b) => a[1] - b[1]);
  return {
    file: sheet.origin.file,
    sheet: sheet.origin.name,
    cells: grid.span({ row: top, column: left }, { row: bottom, column: right }),
    columns: Object.fromEntries(inOrder.map(([key, column]) => [key, String(grid.cell(row, column))])),
  };
}
