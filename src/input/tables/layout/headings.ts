import { highest } from '../../../support/collections.ts';
import { formatList } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { quote, suggest } from '../../../support/wording.ts';
import { type Grid, gridsOf, type Position } from '../grid.ts';
import { eitherOf, type Reading } from '../request.ts';
import type { Sheet } from '../sheet.ts';
import { isNumeric, isText } from '../values/numbers.ts';
import { anyLabel, needsDates } from '../values/period-label.ts';
import { amountRows, type Heading } from './layout.ts';
import { columnsNamed, headingsOf, namesIn, placesOf } from './names.ts';
import { CERTAIN, DOUBTFUL, findPeriodColumn, SAMPLE_ROWS, UNLIKELY } from './period-column.ts';

/** A place where the name may head a series. */
interface Candidate extends Position {
  readonly grid: Grid;
  readonly end: number;
  /** The first rows under it that hold an amount. */
  readonly numbered: readonly number[];
}

interface Judged extends Heading {
  readonly numbers: number;
  readonly certainty: number;
}

/** Numbers further from a name than this are not its own. */
const LONGEST_SEARCH = 5_000;

/**
 * The places where a series' name heads numbers, in reading order. They are on one sheet, and their periods run one way:
 * the way that has numbers, and then the surest column of periods.
 */
export function findHeadings(sheets: readonly Sheet[], reading: Reading): Heading[] {
  const { request, option } = reading;
  const all = sheets.flatMap((sheet) => candidatesIn(sheet, reading));
  const withNumbers = all.filter(({ numbered }) => numbered.length > 0).flatMap((each) => judge(each, reading) ?? []);
  const filled = withNumbers.length > 0 ? withNumbers : all.flatMap((each) => judge(each, reading) ?? []);
  if (filled.length === 0) throw notFound(sheets[0], reading);
  const likeliest = highest(filled, ({ certainty }) => [certainty]);
  const [first] = likeliest;
  const names = new Set((first.numbers > 0 ? filled : likeliest).map(({ grid }) => grid.sheet.origin.name ?? ''));
  if (names.size > 1) {
    const cause = `${quote(request.series)} is on the sheets ${formatList([...names].map(quote), 8)}`;
    throw new InputError(`${first.grid.sheet.origin.file}: ${cause}. Choose one with ${option('sheet')}.`);
  }
  const [{ grid }, ...rivals] = highest(likeliest, ({ numbers }) => [numbers]);
  if (first.numbers > 0 && rivals.some((rival) => rival.grid !== grid)) {
    const settle = eitherOf(reading, 'direction', ['down', 'across']);
    throw first.grid.fault(first.header, first.column, `numbers stand both below and beside this name. Set ${settle}.`);
  }
  return all.flatMap((candidate) => {
    if (candidate.grid !== grid) return [];
    const inHeader = likeliest.filter((each) => each.grid === grid && each.header === candidate.row);
    const found = inHeader.find(({ column }) => column === candidate.column);
    return found ?? ((inHeader.length > 0 && isNamesake(candidate, reading) && judge(candidate, reading)) || []);
  });
}

/** In the same header, a name with no number is a rival if it has other cells. It takes its place in any count. */
function isNamesake({ grid, row, column }: Candidate, { request }: Reading): boolean {
  const isTitle = grid.direction === 'across' && grid.cell(row - 1, column) === '';
  return grid.cell(row + 1, column) !== '' || (request.occurrence !== undefined && !isTitle);
}

function candidatesIn(sheet: Sheet, { request }: Reading): Candidate[] {
  const grids = Object.values(gridsOf(sheet)).filter(({ direction }) => direction === (request.direction ?? direction));
  return grids.flatMap((grid) => {
    const places = placesOf(grid, request.series).filter((place) => !isNumeric(request.series) || mayHead(grid, place));
    return places.flatMap(({ row, column }) => {
      const next = places.find((other) => other.column === column && other.row > row)?.row;
      const end = next ?? grid.height;
      const numbered = amountRows(grid, column, row, Math.min(end, row + LONGEST_SEARCH), SAMPLE_ROWS);
      // A name that stands twice before the same numbers, as a family and as a part, heads them once.
      return numbered.length === 0 && next !== undefined ? [] : [{ grid, row, column, end, numbered }];
    });
  });
}

/** A number such as 4004 is a name only in a row that starts with words, and with no number above it. */
function mayHead(grid: Grid, { row, column }: Position): boolean {
  const first = grid.cell(row, 0);
  return !isNumeric(grid.cell(row - 1, column)) && (row === 0 || column === 0 || first === '' || isText(first));
}

/** With its column of periods. Undefined if it lacks the one that the request names. */
function judge(candidate: Candidate, reading: Reading): Judged | undefined {
  const { grid, row: header, column, end, numbered } = candidate;
  const { period } = reading.request;
  let periods = period === undefined ? findPeriodColumn(grid, candidate, numbered, needsDates(reading)) : undefined;
  if (period !== undefined) {
    const rows = isText(grid.cell(header + 1, column)) ? [header, header + 1] : [header];
    const named = rows.flatMap((row) => columnsNamed(grid, row, period));
    if (named.length === 0) return undefined;
    // Tables side by side each have their own.
    periods = { column: named.findLast((other) => other < column) ?? named[0], certainty: CERTAIN };
  }
  const { column: periodColumn, certainty = UNLIKELY } = periods ?? {};
  const top = numbered.find((row) => anyLabel(grid.key(row, periodColumn ?? -1))) ?? numbered[0] ?? header + 1;
  return {
    grid,
    header,
    column,
    top,
    end,
    periodColumn,
    periodsInDoubt: certainty === DOUBTFUL,
    numbers: numbered.length,
    certainty,
  };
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
