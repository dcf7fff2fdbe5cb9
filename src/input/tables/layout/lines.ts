import type { InputError } from '../../../support/input-error.ts';
import { fold, quote } from '../../../support/wording.ts';
import {
  choicesOf,
  eitherOf,
  type FilterValue,
  listOf,
  MOST_CHOICES,
  type Reading,
  type TableRequest,
} from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isText } from '../values/numbers.ts';
import { yearIn } from '../values/period-label.ts';
import { continueEachOther, headingAt, inYearBlocks } from './blocks.ts';
import { holdsAny, type LabelColumn, match, noneMeets, rowsMeeting } from './filter.ts';
import { centredLabels, isUnsaid } from './groups.ts';
import { amountRows, type Heading, headerRows, type Layout, type Line } from './layout.ts';
import { mentionsTotal, placesOf } from './names.ts';
import { headsPeriods, nearestNamesake } from './period-column.ts';

/** The columns of a series, and the part of the request that is left to choose among its rows. */
export interface Chosen {
  readonly layout: Layout;
  readonly rest: Pick<TableRequest, 'where' | 'subheading'>;
}

/**
 * Settles which columns a name means. It may stand over several, or in several places. `occurrence`, `where` and
 * `subheading` choose among them. Those that remain must continue each other in time, unless `where` has them added up.
 */
export function chooseLines(headings: readonly Heading[], reading: Reading): Chosen {
  const { where = {}, subheading } = reading.request;
  const named = chooseOccurrence(headings, reading);
  const [first] = named;
  const filters = Object.entries(where).map(([name, values]) => {
    const wanted = listOf(values);
    return { name, wanted, place: headerRowNamed(first, name, wanted) };
  });
  const columnFilters = filters.flatMap(({ place, wanted }) => (place ? [match(place, wanted, reading)] : []));
  const spans = named.map((heading) => spanOf(heading, reading));
  let lines =
    columnFilters.length > 0
      ? linesNamed(first, rowsMeeting(columnFilters), reading)
      : spans.flatMap((span) => span.lines);

  const isUnder = (line: Line) =>
    headerRows(first).some((row) => fold(headingAt(first, row, line)) === fold(subheading ?? ''));
  const subheaded = subheading === undefined ? [] : lines.filter(isUnder);
  if (subheaded.length > 0) lines = subheaded;

  const blocks = lines.length > 1 ? inYearBlocks(first, lines) : undefined;
  const yearly = blocks && new Set(blocks.lines.map(({ year }) => year)).size === lines.length;
  if (lines.length > 1 && columnFilters.length === 0 && !yearly && !continueEachOther(first, lines)) {
    throw ambiguous(named, blocks?.lines ?? lines, reading);
  }
  // Tables one below another may differ in their header, so a single line takes that of its own name.
  const holding = spans.findIndex((span) => lines.length === 1 && span.lines.includes(lines[0]));
  const own = Math.max(0, holding);
  const header = Math.max(spans[own].header, blocks?.row ?? 0);
  const rowFilters = filters.filter(({ place }) => !place).map(({ name, wanted }) => [name, wanted] as const);
  const { column, periodColumn } = lines[0];
  return {
    layout: {
      ...named[own],
      header,
      column,
      periodColumn,
      lines: blocks?.lines ?? lines,
      filteredRows: new Set(columnFilters.map((filter) => filter.column)),
    },
    rest: { where: Object.fromEntries(rowFilters), subheading: subheaded.length > 0 ? undefined : subheading },
  };
}

function chooseOccurrence(headings: readonly Heading[], { request, option }: Reading): Heading[] {
  const { occurrence, series } = request;
  const [first] = headings;
  if (occurrence === undefined) {
    // A header that is repeated on each page does not end the table.
    const firsts = headings.filter(({ column }, at) => headings.findIndex((other) => other.column === column) === at);
    return firsts.map((heading) => ({ ...heading, end: heading.grid.height }));
  }
  if (headings[occurrence - 1]) return [headings[occurrence - 1]];
  const cause = `${option('occurrence')} is ${occurrence}, but the last ${quote(series)} is number ${headings.length}.`;
  throw first.grid.fault(first.header, first.column, cause);
}

/** The row of the header that a name in `where` heads, if it filters columns and not rows. */
function headerRowNamed(heading: Heading, name: string, wanted: readonly FilterValue[]): LabelColumn | undefined {
  const { grid, header, top, column, periodColumn } = heading;
  const places = placesOf(grid, name);
  const inHeader = places.find(({ row }) => row === header);
  if (inHeader && (grid.direction === 'down' || holdsAny({ grid, ...inHeader, periodColumn }, wanted)))
    return undefined;
  const beside = places.find(
    (place) =>
      place.column === periodColumn || (grid.direction === 'across' && place.row < top && place.column < column),
  );
  return beside && { grid: grid.turned, row: beside.column, column: beside.row };
}

/** Those of some columns that have the series' name in their header. */
function linesNamed(heading: Heading, columns: readonly number[], reading: Reading): Line[] {
  const { grid, header, periodColumn } = heading;
  const rows = [...new Set(placesOf(grid, reading.request.series).map(({ row }) => row))].filter(
    (row) => row < heading.top,
  );
  const name = fold(grid.key(header, heading.column));
  const lines = columns
    .map((column) => ({
      column,
      periodColumn:
        periodColumn === undefined ? undefined : nearestNamesake(grid, { row: header, column }, periodColumn),
    }))
    .filter((line) => rows.some((row) => fold(headingAt(heading, row, line)) === name));
  if (lines.length === 0) throw noneMeets(grid, reading);
  return lines;
}

/** A name stands over several columns if those beside it have no name in its row, but each has one in a row below. */
function spanOf(heading: Heading, reading: Reading): { header: number; lines: Line[] } {
  const { grid, header, column, periodColumn } = heading;
  // In the row that heads the periods, a number is a name too.
  const isLowerHeader = (row: number) =>
    grid.key(header, periodColumn ?? column) === '' && headsPeriods(grid.key(row, periodColumn ?? column));
  const isName = (row: number, at: number) => {
    const cell = grid.key(row, at);
    return isText(cell) || yearIn(cell) !== undefined || (cell !== '' && isLowerHeader(row));
  };
  const name = grid.key(header, column);
  const centred = centredLabels(
    grid.turned,
    Number(periodColumn) < column ? Number(periodColumn) : -1,
    header,
    undefined,
  );
  const group = [...centred].flatMap(([other, label]) => (label === name ? [{ column: other, periodColumn }] : []));
  if (group.length > 1) return { header: header + 1, lines: group };

  const below = headerRows(heading).find((row) => row > header && [column, column + 1].every((at) => isName(row, at)));
  const lines: Line[] = [{ column, periodColumn }];
  const isLine = (other: number, row: number) =>
    other !== periodColumn &&
    amountRows(grid, other, row, grid.height, 1).length > 0 &&
    !mentionsTotal(grid.key(row, other));
  const continues = (other: number, row: number) =>
    ([grid.key(header, other), grid.cell(header, other)].includes('') ||
      (isUnsaid(grid.cell(header, other)) && headingAt(heading, header, { column: other }) === name)) &&
    isName(row, other) &&
    !grid.startsBlock(other, header);
  for (let other = column + 1; below !== undefined && continues(other, below); other++)
    if (isLine(other, below)) lines.push({ column: other, periodColumn });
  if (lines.length > 1 && below !== undefined) return { header: below, lines };

  // Where the first column of numbers has no name above it, the names may stand at the end of their groups.
  const isNameless = (other: number) =>
    grid.key(header, other) === '' && isName(header + 1, other) && isLine(other, header + 1);
  if (
    isName(header + 1, column) &&
    [(periodColumn ?? -1) + 1, column - 1].every(isNameless) &&
    !reading.request.subheading
  ) {
    const remedy = `If it stands for more, name the one that you mean as ${reading.option('series')}`;
    reading.warn(
      grid.about(header, column, `${quote(name)} is read as ${quote(grid.key(header + 1, column))} alone. ${remedy}.`),
    );
  }
  return { header, lines };
}

function ambiguous(named: readonly Heading[], lines: readonly Line[], reading: Reading): InputError {
  const { request, option } = reading;
  const [first, second] = named;
  const { grid } = first;
  const series = quote(request.series);
  const advice: string[] = [];
  // A subheading must leave one line, or one for each year.
  const labelsAt = (row: number) => lines.map((line) => headingAt(first, row, line));
  const tellsApart = (labels: readonly Cell[]) =>
    !labels.includes('') &&
    new Set(labels.map((label, at) => `${fold(label)} ${lines[at].year}`)).size === lines.length &&
    labels.every((label) => fold(label) !== fold(request.series));
  const labels = request.subheading === undefined ? headerRows(first).map(labelsAt).find(tellsApart) : undefined;
  if (labels) advice.push(choicesOf(reading, labels));
  const isSpanned = lines.some(({ column }) => named.every((heading) => heading.column !== column));
  if (!isSpanned && lines[0].year === undefined) {
    const places = lines.map(({ column }) => String(named.findIndex((heading) => heading.column === column) + 1));
    advice.push(eitherOf(reading, 'occurrence', places.slice(0, MOST_CHOICES)));
  }
  const choose = `Choose one with ${advice.join(', or with ') || option(isSpanned && second ? 'occurrence' : 'where')}.`;
  const longForm =
    grid.direction === 'across' && request.period === undefined
      ? ` If the table has a row for each product and period, name its column of numbers as the series, and set ${option('period')} and ${option('where')}.`
      : '';
  if (!second)
    return grid.fault(
      first.header,
      first.column,
      `${series} heads ${lines.length} ${grid.words.column}s. ${choose}${longForm}`,
    );
  const cause = `${series} also names the ${grid.words.column} at ${grid.address(first.header, first.column)}.`;
  return grid.fault(second.header, second.column, `${cause} ${choose}${longForm}`);
}
