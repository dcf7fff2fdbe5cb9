import { kept, range } from '../../../../support/collections.ts';
import { fold, quote } from '../../../../support/wording.ts';
import { type Grid, oncePerGrid } from '../../grid.ts';
import { centredLabels, isUnsaid, labelsIn } from '../../layout/groups.ts';
import { cellsOf, type Layout, labelColumns } from '../../layout/layout.ts';
import { mentionsTotal, namesParts } from '../../layout/names.ts';
import type { Cell } from '../../sheet.ts';
import { DAY_MS, dateOf, dayOf } from '../../values/calendar.ts';
import { isNumeric } from '../../values/numbers.ts';
import { fullYear, needsDates, parseLabel, withoutSerial, yearIn } from '../../values/period-label.ts';
import { MOST_DAYS, MOST_WEEKS } from '../../values/year-parts.ts';
import { type Counts, countsIn, type FoundYears, type YearSearch, type Years } from './counts.ts';
import { groupsOfRows, yearsFromTurns } from './turns.ts';

type YearOf = Pick<Years, 'yearOf'>;

/** These words only decide what the structure leaves open. */
const YEAR_HEADING = /^((fiscal|calendar|iso)[ _]?)?(year|yr|fy|jahr|année|año)$/;
const YEAR_WORD = /(?<!\p{L})(yr|fy|cy|ann[éeo]e?|a[ñn]o|rok|år|год)(?!\p{L})|year|ja[ha]r|[年년]/u;
const FISCAL = /(?<!\p{L})fy|fiscal|financial|geschäfts|年度|\d[/-]\d/u;
const DAYS_A_YEAR = 365.25;
/** How far a date may lie from where its period puts it: a quarter, and a delivery time. */
const MOST_DAYS_OFF = 100;
const MOST_DAYS_OFF_AS_NUMBERS = 40;
const AGREEING_SHARE = 0.8;
const TITLE_ROWS = 3;

/**
 * The years of periods that name none. They come from a column of years, a column of dates or the titles of sections, if
 * the periods start again in each. Failing that, the periods show a new year by coming round again.
 */
export function findYears(search: YearSearch): FoundYears {
  const { layout, rows, keyOf, reading } = search;
  const counts = countsIn(rows, keyOf, layout.grid.key(layout.header, layout.periodColumn ?? -1));
  if (!counts) return {};
  const columns = labelColumns(layout);
  const sources = [
    ...columns
      .map((column) => yearColumn(search, counts, column))
      .sort((a, b) => Number(!!a?.doubt) - Number(!!b?.doubt)),
    ...columns.map((column) => numberedYears(search, counts, column)),
    sectionTitles(layout, counts),
    ...columns.map((column) => dateColumn(layout, counts, column)),
  ].filter((source) => source !== undefined);
  const explaining = sources.find((source) => source.yearOf && startsAgain(counts, source));
  if (explaining) return explaining;
  // A column that may hold years explains why the periods start again, whatever it is.
  const turns = sources.find(({ yearOf }) => !yearOf) ?? yearsFromTurns(search, counts);
  const isDatable = !turns.yearOf && needsDates(reading) && counts.unit && counts.perYear;
  const dating = isDatable && sources.find((source) => source.yearOf && spansOf(counts, source).length === 1);
  if (dating) return dating;
  const hidden = () => columns.map((column) => hiddenYears(search, counts, column)).find(Boolean);
  return { ...turns, doubt: turns.doubt ?? (turns.yearOf ? undefined : hidden()) ?? otherYear(search, counts) };
}

const mayHoldYears = (name: string) =>
  `${name} may hold the years of the periods, but is not read so. If it does, give them in a column headed "Year"`;

/** The year in an order's number need not be that of its delivery, and 1 and 2 may count anything. They prove nothing. */
function hiddenYears({ layout, pinned }: YearSearch, counts: Counts, column: number): string | undefined {
  const { grid, header } = layout;
  const heading = grid.key(header, column);
  const inCode = /20[1-4]\d|(?<=^\p{L}+[ /-]?)[1-4]\d(?=[/-]\d)|^[1-4]\d(?=[/-]\d{3})/u;
  const isCount = /^\d$/.test(String(grid.key(counts.rows[0], column))) && !namesParts(heading);
  const yearOf = (row: number) => Number((isCount ? /^\d$/ : inCode).exec(String(grid.key(row, column)))?.[0]);
  const isOdd = (row: number, at: number) =>
    Number.isNaN(yearOf(row)) || (isCount && at > 0 && yearOf(row) < yearOf(counts.rows[at - 1]));
  if (pinned.includes(column) || counts.rows.some(isOdd)) return undefined;
  const years = { yearOf };
  const fits = startsAgain(counts, years) && areConsecutive(counts, years) && !describesProducts(layout, counts, years);
  return fits
    ? mayHoldYears(
        heading === '' ? `the ${grid.words.column} of ${quote(grid.key(counts.rows[0], column))}` : quote(heading),
      )
    : undefined;
}

/** Periods without a year take the calendar's, though the table's title or the series' name may give another. */
function otherYear({ layout, reading }: YearSearch, { rows, unit }: Counts): string | undefined {
  const { grid, header, periodColumn = -1 } = layout;
  const { calendar, request } = reading;
  const year = yearIn(String(request.series))?.year ?? carriedTitles(grid, header, periodColumn)[rows[0]];
  if (!calendar || !unit || !year || request.start !== undefined) return undefined;
  const own = dateOf(Date.parse(calendar.start) / DAY_MS + 3).year;
  return year === own
    ? undefined
    : `its heading names ${year}, but its ${unit}s are read from ${own} on. Write their years beside them`;
}

/** The lowest and highest count of each year, in the order of the years. */
function spansOf({ rows, counts }: Counts, { yearOf }: YearOf) {
  const spans = new Map<number, { year: number; low: number; high: number }>();
  rows.forEach((row, at) => {
    const year = yearOf(row) as number;
    const span = kept(spans, year, () => ({ year, low: counts[at], high: counts[at] }));
    [span.low, span.high] = [Math.min(span.low, counts[at]), Math.max(span.high, counts[at])];
  });
  return [...spans.values()].sort((a, b) => a.year - b.year);
}

/** Counts that run on through the years need none. */
const startsAgain = (counts: Counts, years: YearOf) =>
  spansOf(counts, years).some(({ low }, at, spans) => at > 0 && low <= spans[at - 1].high);

const areConsecutive = (counts: Counts, years: YearOf) =>
  spansOf(counts, years).every(({ year }, at, spans) => at === 0 || year === spans[at - 1].year + 1);

/** A column's year for each row: 0 where there is none. A year is often written once, beside its first month. */
const carriedYears = oncePerGrid((grid, header: number, column: number, periodColumn: number | undefined) => {
  const centred = centredLabels(grid, header, column, periodColumn);
  const years = new Uint16Array(grid.height);
  const read = new Map<Cell, number>();
  for (let row = header + 1; row < grid.height; row++) {
    const cell = centred.get(row) ?? grid.key(row, column);
    const isShort = /^(1[5-9]|[23]\d|4[0-5])$/.test(String(cell));
    const year = () => (isShort ? fullYear(String(cell)) : (yearIn(cell)?.year ?? 0));
    years[row] = isUnsaid(cell) || mentionsTotal(cell) ? years[row - 1] : kept(read, cell, year);
  }
  return years;
});

function yearColumn({ layout, pinned, reading }: YearSearch, counts: Counts, column: number): FoundYears | undefined {
  const { grid, header, periodColumn } = layout;
  const above = range(header + 1, counts.rows[0] + 1).map((row) => grid.key(row, column));
  const first =
    above.findLast((cell) => cell !== '') ?? centredLabels(grid, header, column, periodColumn).get(counts.rows[0]);
  if (first === undefined || !/\d\d/.test(String(first))) return undefined;
  const carried = carriedYears(grid, header, column, periodColumn);
  if (counts.rows.some((row) => carried[row] === 0)) return undefined;
  const words = fold(`${grid.key(header, column)} ${yearIn(first)?.words ?? ''}`);
  const years: Years = {
    yearOf: (row) => carried[row],
    kind: FISCAL.test(`${words} ${first}`) ? 'fiscal' : 'calendar',
  };
  if (YEAR_HEADING.test(fold(grid.key(header, column)))) return years;
  const isNamed = YEAR_WORD.test(words);
  if (pinned.includes(column) && !(isNamed && needsDates(reading))) return undefined;
  // So many periods mostly run on through the years, and only a heading can say otherwise.
  const most = counts.counts.reduce((a, b) => Math.max(a, b));
  if (!isNamed && most > MOST_WEEKS && most < MOST_DAYS - 1) return undefined;
  const name =
    grid.key(header, column) === '' ? `the ${grid.words.column} of ${quote(first)}` : quote(grid.key(header, column));
  const isPlain = isNamed || (grid.key(header, column) === '' && yearIn(first)?.words === '');
  if (!startsAgain(counts, years)) return isPlain ? years : undefined;
  if ((!isNamed && !areConsecutive(counts, years)) || describesProducts(layout, counts, years)) {
    return { doubt: mayHoldYears(name) };
  }
  const remark = `${name} is read as the year of each period`;
  return isPlain ? { ...years, remark } : { ...years, doubt: `${remark}, since the periods start again with it` };
}

/** Years that are only numbered, as `Y1` or as 1 under "Plan year". */
function numberedYears({ layout, pinned }: YearSearch, counts: Counts, column: number): Years | undefined {
  const { grid, header, periodColumn } = layout;
  const { rows } = counts;
  const heading = grid.key(header, column);
  const first = fold(grid.key(rows[0], column));
  if (pinned.includes(column) || !(YEAR_WORD.test(fold(`${heading} ${first}`)) || /^y ?\d$/.test(first)))
    return undefined;
  const { at } = labelsIn(grid, header, column, periodColumn);
  const yearOf = (row: number) => Number(/^\D*(\d)\D*$/.exec(String(at(row)))?.[1] ?? NaN);
  if (rows.some((row) => Number.isNaN(yearOf(row)))) return undefined;
  const years: Years = {
    yearOf,
    kind: 'counted',
    remark: `${quote(heading || first)} is read as the year of each period`,
  };
  return isNumeric(first) && describesProducts(layout, counts, years) ? undefined : years;
}

/** A year of launch is the same on all rows of a product, and the products share their periods. */
function describesProducts(layout: Layout, counts: Counts, { yearOf }: YearOf): boolean {
  const groups = groupsOfRows(layout, counts, []).labelled;
  const [yearOfGroup, yearOfCount] = [new Map<string, number | undefined>(), new Map<number, number | undefined>()];
  const hasOneYear = counts.rows.every((row, at) => kept(yearOfGroup, groups[at], () => yearOf(row)) === yearOf(row));
  return (
    hasOneYear && counts.rows.some((row, at) => kept(yearOfCount, counts.counts[at], () => yearOf(row)) !== yearOf(row))
  );
}

/** For each row, the year in the last row above it that is no period of a year. */
const carriedTitles = oncePerGrid((grid, header: number, periodColumn: number) => {
  const years = new Uint16Array(grid.height);
  for (let row = Math.max(0, header - TITLE_ROWS); row < grid.height; row++) {
    const key = grid.key(row, periodColumn);
    const isTitle = row <= header || key === '' || yearIn(key) !== undefined;
    const first = isTitle ? cellsOf(grid, row).find((cell) => cell !== '') : undefined;
    years[row] = (first !== undefined && !mentionsTotal(first) && yearIn(first)?.year) || years[row - 1] || 0;
  }
  return years;
});

function sectionTitles({ grid, header, periodColumn = -1 }: Layout, counts: Counts): Years | undefined {
  const carried = carriedTitles(grid, header, periodColumn);
  const years: Years = {
    yearOf: (row) => carried[row],
    kind: 'calendar',
    remark: 'each period takes the year of the title before it',
  };
  // Where the years stand after their periods, as totals, a title would put two sections into one year.
  const sections = counts.rows.filter(
    (row, at) =>
      at > 0 &&
      counts.counts[at] < counts.counts[at - 1] &&
      carried[row] === carried[counts.rows[at - 1]] &&
      hasYearBetween(grid, periodColumn, counts.rows[at - 1], row),
  );
  const isWhole = counts.rows.every((row) => carried[row] > 0) && sections.length === 0;
  return isWhole && spansOf(counts, years).length > 1 && areConsecutive(counts, years) ? years : undefined;
}

const hasYearBetween = (grid: Grid, column: number, above: number, below: number) =>
  range(above + 1, Math.min(below, above + TITLE_ROWS)).some((row) => yearIn(grid.key(row, column)));

/** Dates give the years if they keep step with the periods. */
function dateColumn({ grid, header }: Layout, { rows, counts, perYear }: Counts, column: number): Years | undefined {
  if (perYear === undefined) return undefined;
  const dayAt = (row: number, order: 'dmy' | 'mdy') => {
    const label = withoutSerial(parseLabel(grid.key(row, column), { order, yearPart: 'month' }));
    return label && label.unit !== 'count' && label.unit !== 'year' ? label.day : NaN;
  };
  const readings = (['dmy', 'mdy'] as const).flatMap((order) => {
    if (Number.isNaN(dayAt(rows[0], order))) return [];
    // The day on which each row's year would begin, going by its date and its period.
    const starts = rows.map((row, at) => dayAt(row, order) - ((counts[at] - 1) * DAYS_A_YEAR) / perYear);
    const laps = starts.map((start) => (start - starts[0]) / DAYS_A_YEAR);
    const misses = laps.map((lap) => Math.abs(lap - Math.round(lap)) * DAYS_A_YEAR);
    const agrees = misses.filter((days) => days < MOST_DAYS_OFF).length >= AGREEING_SHARE * rows.length;
    // Bare numbers may be amounts or part numbers, unless every one keeps close step through several periods.
    const isSure =
      !isNumeric(grid.key(rows[0], column)) ||
      (new Set(counts).size > 2 && misses.every((days) => days < MOST_DAYS_OFF_AS_NUMBERS));
    const varies = rows.some((row) => grid.key(row, column) !== grid.key(rows[0], column));
    const miss = misses.reduce((sum, days) => sum + days);
    return agrees && isSure && varies && !Number.isNaN(miss) ? [{ start: starts[0], laps, miss }] : [];
  });
  const [best] = readings.sort((a, b) => a.miss - b.miss);
  if (!best) return undefined;
  const { year } = dateOf(Math.round(best.start + DAYS_A_YEAR / 2));
  const years = new Map(rows.map((row, at) => [row, year + Math.round(best.laps[at])]));
  return {
    yearOf: (row) => years.get(row),
    kind: Math.abs(best.start - dayOf(year, 1)) < MOST_DAYS_OFF ? 'calendar' : 'fiscal',
    remark: `each period takes its year from the date in ${quote(grid.key(header, column))}`,
  };
}
