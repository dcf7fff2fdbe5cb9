import { kept, range } from '../../../support/collections.ts';
import { oncePerGrid } from '../grid.ts';
import type { Cell } from '../sheet.ts';
import { isText } from '../values/numbers.ts';
import { anyLabel, asDate, yearIn } from '../values/period-label.ts';
import { labelsIn } from './groups.ts';
import { amountRows, type Heading, headerRows, type Line } from './layout.ts';

/** What a row of the header says about a line, also where it is written once for several. */
export const headingAt = ({ grid, periodColumn = -1 }: Heading, row: number, { column }: Line): Cell =>
  labelsIn(grid.turned, periodColumn < column ? periodColumn : -1, row, undefined).at(column);

/** Lines, each with its year. */
export interface YearBlocks {
  readonly lines: Line[];
  /** The row of the header that holds the years, unless they are titles. */
  readonly row?: number;
}

/**
 * A table may list its lines once for each year, under periods that have none. The evidence is that every line has a year,
 * in a row of the header or in a title before it, that these years are consecutive, and that nothing else tells some of
 * the lines apart.
 */
export function inYearBlocks(heading: Heading, lines: readonly Line[]): YearBlocks | undefined {
  const { grid, header, top, periodColumn } = heading;
  if (periodColumn === undefined || asDate(anyLabel(grid.key(top, periodColumn)))) return undefined;
  const rows = headerRows(heading);
  for (const row of [...rows, undefined]) {
    const years = lines.map((line) =>
      row === undefined ? titleYears(grid, header, top)[line.column] : yearIn(headingAt(heading, row, line))?.year,
    );
    const known = [...new Set(years)].filter((year) => year !== undefined);
    if (known.length < 2 || years.includes(undefined) || Math.max(...known) - Math.min(...known) >= known.length)
      continue;
    const yearsOfRest = new Map<string, number | undefined>();
    const explains = lines.some((line, at) => {
      const rest = rows
        .filter((other) => other !== header)
        .map((other) => headingAt(heading, other, line))
        .filter((cell) => isText(cell) && !yearIn(cell));
      return kept(yearsOfRest, rest.join('\n'), () => years[at]) !== years[at];
    });
    if (explains) return { lines: lines.map((line, at) => ({ ...line, year: years[at] })), row };
  }
  return undefined;
}

/** For each column, the year of the last title before it. A title has no numbers, or is a year and nothing else. */
const titleYears = oncePerGrid((grid, header: number, top: number) => {
  const rows = range(Math.max(0, header - 2), top + 1);
  let year: number | undefined;
  return range(0, grid.width).map((column) => {
    const [found] = rows.flatMap((row) => yearIn(grid.key(row, column)) ?? []);
    const standsAlone = found?.words.length <= 2 && yearIn(grid.key(header, column)) !== undefined;
    if (standsAlone || (found && amountRows(grid, column, top, grid.height, 1).length === 0)) year = found.year;
    return year;
  });
});

/** Whether each line has dates of its own, which no other has. */
export function continueEachOther({ grid, top, end }: Heading, lines: readonly Line[]): boolean {
  const datesOf = ({ periodColumn = -1 }: Line) =>
    new Set(
      range(top, end)
        .flatMap((row) => asDate(anyLabel(grid.key(row, periodColumn))) ?? [])
        .map(({ unit, day }) => `${unit} ${day}`),
    );
  if (new Set(lines.map(({ periodColumn }) => periodColumn)).size < lines.length) return false;
  const dates = lines.map((line) => [...datesOf(line)]);
  const units = new Set(dates.map((own) => own.at(0)?.split(' ')[0]));
  return units.size === 1 && !units.has(undefined) && new Set(dates.flat()).size === dates.flat().length;
}
