import { highest } from '../../../support/collections.ts';
import { formatList } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { quote, suggest } from '../../../support/wording.ts';
import { type Grid, gridsOf } from '../grid.ts';
import type { Reading } from '../request.ts';
import type { Sheet } from '../sheet.ts';
import { isNumeric } from '../values/numbers.ts';
import type { Position } from '../values/values.ts';
import { columnsNamed, headingsOf, isText, namesIn, placesOf } from './names.ts';
import { findPeriodColumn, rowsWithNumbers } from './period-column.ts';

/** Where a series stands in a sheet. */
export interface Layout {
  readonly grid: Grid;
  /** The row of its heading. */
  readonly header: number;
  readonly column: number;
  /** The row at which the table is known to have ended. */
  readonly end: number;
  readonly periodColumn?: number;
}

interface LayoutCandidate extends Layout {
  readonly numbers: number;
  readonly certainty: number;
}

/** Finds a series' heading, which way its periods run, and the column that names them. */
export function findLayout(sheets: readonly Sheet[], reading: Reading): Layout {
  const { request, option } = reading;
  const all = sheets.flatMap((sheet) => candidatesIn(sheet, reading));
  if (all.length === 0) throw notFound(sheets[0], reading);
  const filled = highest(all, ({ numbers }) => [numbers > 0]);
  const likeliest = highest(filled, ({ certainty }) => [certainty]);
  const [first] = likeliest;
  const names = new Set((first.numbers > 0 ? filled : likeliest).map(({ grid }) => grid.sheet.origin.name ?? ''));
  if (names.size > 1) {
    const cause = `${quote(request.series)} is on the sheets ${formatList([...names].map(quote), 8)}`;
    throw new InputError(`${first.grid.sheet.origin.file}: ${cause}. Choose one with ${option('sheet')}.`);
  }
  const [{ grid }, ...rivals] = highest(likeliest, ({ numbers }) => [numbers]);
  if (first.numbers > 0 && rivals.some((rival) => rival.grid !== grid)) {
    const settle = `${option('direction', 'down')} or ${option('direction', 'across')}`;
    throw first.grid.fault(first.header, first.column, `numbers stand both below and beside this name. Set ${settle}.`);
  }
  // A namesake in the same header is a rival even if it holds no number.
  const besideOne = (each: LayoutCandidate) => likeliest.some(({ header }) => header === each.header) && hasCells(each);
  return chooseOccurrence(
    all.filter((each) => each.grid === grid && (likeliest.includes(each) || besideOne(each))),
    reading,
  );
}

const hasCells = ({ grid, header, column }: Layout) => grid.cell(header + 1, column) !== '';

function candidatesIn(sheet: Sheet, { request }: Reading): LayoutCandidate[] {
  const grids = Object.values(gridsOf(sheet)).filter(({ direction }) => direction === (request.direction ?? direction));
  return grids.flatMap((grid) => {
    const places = placesOf(grid, request.series).filter((place) => !isNumeric(request.series) || mayHead(grid, place));
    return places.flatMap((place): LayoutCandidate[] => {
      const { row: header, column } = place;
      const end = places.find((next) => next.column === column && next.row > header)?.row ?? grid.height;
      const numbered = rowsWithNumbers(grid, place, end);
      const found = { grid, header, column, end, numbers: numbered.length };
      if (request.period === undefined) {
        const periods = findPeriodColumn(grid, place, numbered, request);
        return [{ ...found, periodColumn: periods?.column, certainty: periods?.certainty ?? 0 }];
      }
      const named = columnsNamed(grid, header, request.period);
      // Tables side by side each have their own.
      const periodColumn = named.findLast((other) => other < column) ?? named[0];
      return periodColumn === undefined ? [] : [{ ...found, periodColumn, certainty: 1 }];
    });
  });
}

/** A number such as 4004 is a name only in a row that starts with words, and with no number above it. */
function mayHead(grid: Grid, { row, column }: Position): boolean {
  const first = grid.cell(row, 0);
  return !isNumeric(grid.cell(row - 1, column)) && (row === 0 || column === 0 || first === '' || isText(first));
}

function chooseOccurrence(candidates: readonly LayoutCandidate[], { request, option }: Reading): Layout {
  const { occurrence, series, where = {} } = request;
  const [first, second] = candidates;
  const { grid } = first;
  if (occurrence !== undefined) {
    if (candidates[occurrence - 1]) return candidates[occurrence - 1];
    const cause = `${option('occurrence')} is ${occurrence}, but the last ${quote(series)} is number ${candidates.length}.`;
    throw grid.fault(first.header, first.column, cause);
  }
  // A header that is repeated on each page does not end the table, and `where` may choose among namesakes.
  const filtersColumns = Object.keys(where).some((name) => columnsNamed(grid, first.header, name).length === 0);
  const inLine = (key: 'header' | 'column') => candidates.every((each) => each[key] === first[key]);
  if (inLine('column') || (filtersColumns && inLine('header'))) return { ...first, end: grid.height };
  const rival = candidates.find(({ column }) => column !== first.column) ?? second;
  const longForm = `If the table has a row for each product and period, name its column of numbers as the series, and set ${option('period')} and ${option('where')}.`;
  throw grid.fault(
    rival.header,
    rival.column,
    `${quote(series)} also names the ${grid.words.column} at ${grid.address(first.header, first.column)}. ` +
      `Choose one with ${option('occurrence', '1')} or ${option('occurrence', '2')}.` +
      (grid.direction === 'across' ? ` ${longForm}` : ''),
  );
}

function notFound(sheet: Sheet, { request, option }: Reading): InputError {
  const { series, period } = request;
  const grid = gridsOf(sheet).down;
  if (sheet.height === 0) return new InputError(`${sheet.place}: the table is empty.`);
  const [heading] = placesOf(grid, series);
  if (!heading || period === undefined) {
    const hint = suggest(String(series), namesIn(sheet));
    return new InputError(`${sheet.place}: there is no column or row named ${quote(series)}.${hint}`);
  }
  const [periods] = placesOf(grid, period);
  if (!periods) {
    const hint = suggest(String(period), headingsOf(grid, heading.row));
    return grid.fault(
      heading.row,
      heading.column,
      `this header has no ${quote(period)} for ${option('period')}.${hint}`,
    );
  }
  return grid.fault(
    heading.row,
    heading.column,
    `${quote(series)} is not in the same header as ${quote(period)}. In a long table ${option('series')} names the ` +
      `column of numbers, and ${option('where')} picks the product.`,
  );
}
