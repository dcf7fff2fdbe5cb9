import { kept, oncePer, range } from '../../../support/collections.ts';
import { InputError } from '../../../support/input-error.ts';
import { fold, quote, suggest } from '../../../support/wording.ts';
import type { Grid } from '../grid.ts';
import { type FilterValue, listOf, type Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import type { Layout } from './layout.ts';
import { columnsNamed, headingsOf, isTotal, placesOf } from './names.ts';

/** The cells that `where` lets through: these rows of these columns. */
export interface Selection {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The columns that were filtered on. */
  readonly filtered: ReadonlySet<number>;
}

const MOST_SUGGESTIONS = 2_000;

/** YAML reads `007` as 7, so a number also matches any text of that value. */
const numberKey = (value: FilterValue): string | undefined =>
  /^-?\d+(\.\d+)?$/.test(String(value)) ? `\0${Number(value)}` : undefined;
const keyOf = (wanted: FilterValue): string => (typeof wanted === 'number' && numberKey(wanted)) || fold(wanted);

function groupByKey(cells: Iterable<Cell>): Map<string, Cell[]> {
  const groups = new Map<string, Cell[]>();
  for (const cell of cells) {
    for (const key of [fold(cell), numberKey(cell)]) if (key !== undefined) kept(groups, key, () => []).push(cell);
  }
  return groups;
}
const keysOfIndex = oncePer((index: ReadonlyMap<Cell, unknown>) => groupByKey(index.keys()));

/** Applies `where`. A name in the header filters rows. One beside the periods filters among columns of the same name. */
export function select(layout: Layout, reading: Reading): Selection {
  const { grid, header, end, column } = layout;
  const { series, where = {} } = reading.request;
  const rowFilters: { column: number; cells: Set<Cell>; rows: (readonly number[])[]; count: number }[] = [];
  let columns: number[] | undefined;
  for (const [name, values] of Object.entries(where)) {
    const [filtered, namesake] = columnsNamed(grid, header, name);
    if (namesake !== undefined) {
      throw grid.fault(header, namesake, `${quote(name)} names two ${grid.words.column}s. Rename one to filter on it.`);
    }
    if (filtered !== undefined) {
      const index = grid.rowsByKey(filtered);
      const cells = matching(keysOfIndex(index), listOf(values), { grid, row: header, column: filtered }, reading);
      const rows = [...cells].map((cell) => index.get(cell) ?? []);
      rowFilters.push({ column: filtered, cells, rows, count: rows.reduce((sum, { length }) => sum + length, 0) });
      noteBlanks(layout, filtered, reading);
      continue;
    }
    const heading = placesOf(grid, name).find((place) => place.column === layout.periodColumn);
    if (!heading) throw noSuchHeading(layout, name, reading);
    const keys = range(heading.column + 1, grid.width).map((other) => grid.key(heading.row, other));
    const cells = matching(groupByKey(new Set(keys)), listOf(values), { grid, ...heading }, reading);
    columns ??= range(0, grid.width).filter((other) => fold(grid.key(header, other)) === fold(series));
    columns = columns.filter((other) => cells.has(grid.key(heading.row, other)));
  }
  const [narrowest] = rowFilters.toSorted((a, b) => a.count - b.count);
  const rows = (narrowest ? narrowest.rows.flat().sort((a, b) => a - b) : range(header + 1, end)).filter(
    (row) => row > header && row < end && rowFilters.every((filter) => filter.cells.has(grid.key(row, filter.column))),
  );
  if ((narrowest && rows.length === 0) || columns?.length === 0) {
    throw new InputError(`${grid.sheet.place}: no row of ${quote(series)} meets all of ${reading.option('where')}.`);
  }
  return { rows, columns: columns ?? [column], filtered: new Set(rowFilters.map((filter) => filter.column)) };
}

/** The cells that equal a wanted value. A value that is nowhere is probably mistyped. */
function matching(
  groups: ReadonlyMap<string, readonly Cell[]>,
  wanted: readonly FilterValue[],
  { grid, row, column }: { grid: Grid; row: number; column: number },
  { note, option }: Reading,
): Set<Cell> {
  const heading = grid.cell(row, column);
  const absent = wanted.filter((value) => !groups.has(keyOf(value)));
  if (absent.length > 0) {
    const present = new Set([...groups.values()].slice(0, MOST_SUGGESTIONS).flat());
    const choices = [...present].filter((cell) => cell !== heading && cell !== '').map(String);
    const cause = `${quote(heading)} is never ${quote(absent[0])}, which ${option('where')} asks for.`;
    const fault = grid.fault(row, column, cause + suggest(String(absent[0]), choices));
    if (absent.length === wanted.length) throw fault;
    note(fault.message);
  }
  return new Set(wanted.flatMap((value) => groups.get(keyOf(value)) ?? []));
}

/** A pivot table names a product on its first row only, and the rest would go missing in silence. */
function noteBlanks(
  { grid, header, column, periodColumn = column }: Layout,
  filtered: number,
  { note }: Reading,
): void {
  const isData = (row: number) =>
    row > header && [column, periodColumn].every((at) => grid.key(row, at) !== '' && !isTotal(grid.key(row, at)));
  const blank = grid.rowsByKey(filtered).get('')?.find(isData);
  if (blank === undefined) return;
  const cause = `${grid.words.row}s with no ${quote(grid.cell(header, filtered))}, such as this one, are left out.`;
  note(grid.fault(blank, filtered, cause).message);
}

function noSuchHeading({ grid, header, column, periodColumn }: Layout, name: string, { option }: Reading): InputError {
  const beside = range(0, Math.min(grid.height, header + 10)).map((row) => String(grid.cell(row, periodColumn ?? -1)));
  const headings = grid.direction === 'down' ? headingsOf(grid, header) : beside.filter(Boolean);
  return grid.fault(
    header,
    column,
    `this table has no ${quote(name)} for ${option('where')}.${suggest(name, headings)}`,
  );
}
