import { highest, kept } from '../../../support/collections.ts';
import { formatList } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { fold, nearest, quote, suggest } from '../../../support/wording.ts';
import { type Grid, gridsOf } from '../../tables/grid.ts';
import { headingsOf, namesIn, placesOf } from '../../tables/layout/names.ts';
import { type FilterValue, listOf, type Reading } from '../../tables/request.ts';
import type { Sheet } from '../../tables/sheet.ts';
import { COLUMN_KEYS } from '../keys/product-keys.ts';
import type { ProductTableSpec } from '../keys/product-table-schema.ts';
import type { Issue, Path } from '../source/issues.ts';

/** A title and remarks may stand above the headings, but not pages of them. */
const MOST_ROWS_ABOVE = 200;
/** Only this many of the columns that are left alone are named. */
const MOST_NAMED = 12;

/** Where a product table's headings stand, in a grid whose products run down. */
export interface Header {
  readonly grid: Grid;
  readonly row: number;
  /** The column of each key that has one. */
  readonly columns: ReadonlyMap<string, number>;
  /** The columns that `where` names, each with the values that it lets through. */
  readonly filters: ReadonlyMap<number, readonly FilterValue[]>;
  /** Headings that are missing, or stand twice. */
  readonly issues: Issue[];
}

interface Candidate {
  readonly grid: Grid;
  readonly row: number;
  /** By folded heading. */
  readonly headings: ReadonlyMap<string, readonly number[]>;
}

/** The heading to look for under each key: the one that is stated, or else the key itself. */
function headingsWanted({ columns }: ProductTableSpec): Map<string, string> {
  const taken = new Set(Object.values(columns).map((heading) => fold(heading ?? '')));
  const keys = [...COLUMN_KEYS.keys()].filter((key) => columns[key] !== undefined || !taken.has(fold(key)));
  return new Map(keys.map((key) => [key, String(columns[key] ?? key)]));
}

function candidatesIn(grid: Grid, nameHeading: string): Candidate[] {
  const rows = new Set(placesOf(grid, nameHeading).map(({ row }) => row));
  return [...rows]
    .filter((row) => row < MOST_ROWS_ABOVE)
    .map((row) => {
      const headings = new Map<string, number[]>();
      for (let column = 0; column < grid.width; column++) {
        const heading = fold(grid.cell(row, column));
        if (heading !== '') kept(headings, heading, () => []).push(column);
      }
      return { grid, row, headings };
    });
}

/** Of the rows that hold the heading of the names, the header is the one with the most other headings. */
export function findHeader(sheets: readonly Sheet[], spec: ProductTableSpec, reading: Reading): Header {
  const wanted = headingsWanted(spec);
  const nameHeading = String(spec.columns.name ?? 'name');
  const candidates = sheets.flatMap((sheet) =>
    Object.values(gridsOf(sheet)).flatMap((grid) => candidatesIn(grid, nameHeading)),
  );
  if (candidates.length === 0) {
    if (sheets[0].height === 0) throw new InputError(`${sheets[0].place}: the table is empty.`);
    const remedy = spec.columns.name === undefined ? ' Say which has the names, as in `columns: { name: SKU }`.' : '';
    throw new InputError(
      `${sheets[0].place}: no column is headed ${quote(nameHeading)}.${remedy}${suggest(nameHeading, namesIn(sheets[0]))}`,
    );
  }
  const best = highest(candidates, ({ grid, headings }) => [
    [...wanted.values()].filter((heading) => headings.has(fold(heading))).length,
    grid.direction === 'down',
  ]);
  const names = [...new Set(best.map(({ grid }) => grid.sheet.origin.name ?? ''))];
  if (names.length > 1) {
    const cause = `the products could be on the sheets ${formatList(names.map(quote), 8)}`;
    throw new InputError(`${sheets[0].origin.file}: ${cause}. Choose one with ${reading.option('sheet')}.`);
  }
  return matchColumns(best[0], wanted, spec, reading);
}

function matchColumns(
  { grid, row, headings }: Candidate,
  wanted: ReadonlyMap<string, string>,
  spec: ProductTableSpec,
  { note }: Reading,
): Header {
  const issues: Issue[] = [];
  const columnOf = (heading: string, stated: Path | undefined): number | undefined => {
    const [column, twin] = headings.get(fold(heading)) ?? [];
    if (twin !== undefined) {
      const cause = `${quote(heading)} also heads the ${grid.words.column} at ${grid.address(row, column)}. Rename one.`;
      issues.push({ path: ['products'], message: grid.about(row, twin, cause) });
    } else if (column === undefined && stated) {
      const cause = `no ${grid.words.column} is headed ${quote(heading)}.${suggest(heading, headingsOf(grid, row))}`;
      issues.push({ path: ['products', ...stated], message: `${grid.sheet.place}: ${cause}` });
    }
    return column;
  };
  const columns = new Map<string, number>();
  for (const [key, heading] of wanted) {
    const column = columnOf(heading, spec.columns[key] === undefined ? undefined : ['columns', key]);
    if (column !== undefined) columns.set(key, column);
  }
  const filters = new Map<number, FilterValue[]>();
  for (const [heading, values] of Object.entries(spec.where ?? {})) {
    const column = columnOf(heading, ['where', heading]);
    if (column !== undefined) filters.set(column, listOf(values));
  }
  const used = new Set([...columns.values(), ...filters.keys()]);
  const others = [...headings.values()].flat().filter((column) => !used.has(column));
  if (others.length > 0)
    note(
      leftAlone(
        grid,
        others.map((column) => String(grid.cell(row, column))),
        columns,
      ),
    );
  return { grid, row, columns, filters, issues };
}

/** A heading that is nearly a key was probably meant as one. */
function leftAlone(grid: Grid, headings: readonly string[], columns: ReadonlyMap<string, number>): string {
  const free = [...COLUMN_KEYS.keys()].filter((key) => !columns.has(key));
  const hints = headings.slice(0, 100).flatMap((heading) => {
    const bare = heading.replace(/ *[([].*[)\]]$/, '').replace(/[ _-]/g, '');
    const key = nearest(bare, free);
    // `development.ramp` names a group of keys, and is no slip for another.
    const isGroup =
      fold(key ?? '') !== fold(bare) && [...COLUMN_KEYS.keys()].some((each) => fold(each).startsWith(`${fold(bare)}.`));
    const isClose = key !== undefined && Math.abs(key.length - bare.length) <= 1 && key.length > 4 && !isGroup;
    return isClose ? [`${key}: ${quote(heading)}`] : [];
  });
  const subject = headings.length === 1 ? `the ${grid.words.column}` : `the ${grid.words.column}s`;
  const hint = hints.length > 0 ? ` If one is meant, name it, as in \`columns: { ${hints[0]} }\`.` : '';
  return `${grid.sheet.place}: ${subject} ${formatList(headings.map(quote), MOST_NAMED)} ${headings.length === 1 ? 'is' : 'are'} left alone.${hint}`;
}
