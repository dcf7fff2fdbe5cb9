import { basename } from 'node:path';
import { range } from '../../support/collections.ts';
import { isTotal } from '../tables/layout/names.ts';
import type { Cell, Sheet } from '../tables/sheet.ts';
import { isNumeric } from '../tables/values/numbers.ts';
import { anyLabel, countedBy, yearIn } from '../tables/values/period-label.ts';
import { headsNames } from './words.ts';

/** The header is among the first rows, and a table is no wider than this. */
const TOP_ROWS = 40;
const MOST_COLUMNS = 2_500;
/** The share of a column's cells that must be of a kind for the column to be. */
const MOSTLY = 0.8;
const FEWEST_PERIODS = 3;
/** Such as `FY27 P01`. */
const YEAR_AND_PART = /^\D{0,8}\d+\D{1,8}\d+\D{0,8}$/;

export interface Column {
  readonly heading: string;
  /** Those below the heading that are filled. */
  readonly cells: readonly Cell[];
  readonly kind: 'period' | 'number' | 'text';
}

/**
 * What a sheet looks like. A `list` has a row for each thing. The others have periods: a `wide` sheet as its headings,
 * a `tall` one on a row each, and a `long` one on many rows each.
 */
export interface Outline {
  readonly shape: 'list' | 'wide' | 'tall' | 'long';
  readonly sheet?: string;
  /** Its name and what stands above its header. */
  readonly title: string;
  /** Without those that hold or are headed by periods. */
  readonly columns: readonly Column[];
  readonly periods: number;
  readonly periodHeading?: string;
}

const mostly = <Item>(items: readonly Item[], test: (item: Item) => boolean) =>
  items.filter(test).length >= MOSTLY * items.length;
const isDated = (cell: Cell) => typeof cell === 'string' && (anyLabel(cell)?.unit ?? 'count') !== 'count';
const isCounted = (cell: Cell) => anyLabel(cell) !== undefined;
const holdsYears = ({ cells }: Column) =>
  cells.every((cell) => yearIn(cell)) && new Set(cells).size <= cells.length / 2;
export const isUnique = ({ cells }: Column): boolean => new Set(cells).size === cells.length;

function kindOf(heading: string, cells: readonly Cell[]): Column['kind'] {
  const sample = cells.slice(0, 200);
  const countsPeriods = (countedBy(heading) !== undefined && !/\d/.test(heading)) || /^(period|t)$/i.test(heading);
  if (mostly(sample, isDated) || (countsPeriods && !/lead|time|per |dur/i.test(heading) && mostly(sample, isCounted)))
    return 'period';
  // A stray `n/a` must not hide a column.
  return 2 * sample.filter(isNumeric).length > sample.length ? 'number' : 'text';
}

export function outlineOf(sheet: Sheet): Outline | undefined {
  const across = range(0, Math.min(sheet.width, MOST_COLUMNS));
  const rowAt = (row: number) => across.map((column) => sheet.shown(row, column)).filter((cell) => cell !== '');
  const top = range(0, Math.min(sheet.height, TOP_ROWS)).map(rowAt);
  const widest = Math.max(0, ...top.map(({ length }) => length));
  const first = top.findIndex(({ length }) => length >= Math.max(2, 0.6 * widest));
  if (first < 0) return undefined;
  // Below the first full row there may be a fuller one of headings, or one of units.
  const isWords = top[first + 1]?.every((cell) => !isNumeric(cell) && !isDated(cell)) && first + 2 < sheet.height;
  const header = isWords && top[first + 1].length > top[first].length ? first + 1 : first;
  const hasUnits = isWords && header === first && sheet.shown(first + 1, 0) === '' && sheet.shown(first + 2, 0) !== '';

  const rows = range(header + (hasUnits ? 2 : 1), sheet.height).filter(
    (row) => rowAt(row).length > 1 && !rowAt(row).slice(0, 3).some(isTotal),
  );
  if (rows.length === 0) return undefined;
  const all = across.flatMap((column): Column[] => {
    const heading = String(sheet.shown(header, column));
    const cells = rows.map((row) => sheet.shown(row, column)).filter((cell) => cell !== '');
    return heading === '' && cells.length < rows.length
      ? []
      : [{ heading, cells, kind: cells.length > 0 ? kindOf(heading, cells) : 'number' }];
  });
  const { file, name } = sheet.origin;
  const about = { sheet: name, title: [name ?? basename(file), ...top.slice(0, header).flat()].join(' ') };

  const isFull = ({ cells }: Column) => cells.length === rows.length;
  // A list of products may have dates too, but its names come first. An order book's own numbers are no such names.
  const repeatsProducts = all.some(
    (column) => headsNames(column.heading) && new Set(column.cells).size <= rows.length / FEWEST_PERIODS,
  );
  const isKey = (column: Column) => column.kind === 'text' && isUnique(column) && !repeatsProducts;
  const axis = all.find((column) => isFull(column) && (column.kind === 'period' || isKey(column)));
  if (axis?.kind === 'period' && new Set(axis.cells).size >= FEWEST_PERIODS) {
    const years = all.find((column) => column !== axis && isFull(column) && holdsYears(column));
    const columns = all.filter((column) => column.kind !== 'period' && column !== years && !isTotal(column.heading));
    const dates = new Set(axis.cells.map((cell, at) => `${years?.cells[at]} ${cell}`));
    return {
      ...about,
      shape: dates.size === rows.length && !repeatsProducts ? 'tall' : 'long',
      columns,
      periods: new Set(axis.cells).size,
      periodHeading: axis.heading,
    };
  }
  const periods = new Set(all.filter(({ heading }) => isCounted(heading) || YEAR_AND_PART.test(heading)));
  return periods.size >= Math.max(FEWEST_PERIODS, all.length / 2)
    ? {
        ...about,
        shape: 'wide',
        columns: all.filter((column) => !periods.has(column) && !isTotal(column.heading)),
        periods: periods.size,
      }
    : { ...about, shape: 'list', columns: all, periods: 0 };
}
