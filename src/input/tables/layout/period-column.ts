import { highest, lastAtMost, range } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { type Grid, oncePerGrid, type Position } from '../grid.ts';
import { DATE_ORDERS, type DateOrder } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric, isText } from '../values/numbers.ts';
import { anyLabel, areCompactDates, asDate, isYear, type Label, parseLabel } from '../values/period-label.ts';
import { splitSuffix } from '../values/suffixes.ts';
import { runAsCodes, stepsOf } from '../values/year-parts.ts';
import { LEADING_COLUMNS } from './layout.ts';
import { mentionsTotal } from './names.ts';

/** How sure it is that a column holds the periods. */
export const UNLIKELY = 0;
export const DOUBTFUL = 1;
const POSSIBLE = 2;
export const CERTAIN = 3;

export const SAMPLE_ROWS = 60;

const PERIOD_HEADING =
  /^((fiscal|calendar|work|begin|start|end|order|due|ship|time) ?)?(t|periods?|periode|période|periodo|bucket|time|date|datum|fecha|data|day|week|ww|wk|kw|woche|semaine|month|monat|mois|mes|quarter|qtr|quartal|year|fy|jahr|année)( ?(no|nr|number|index|id|start|starting|beginning|end|ending|of))?$/;
/** The corner of a table whose periods run across says what its rows are. */
const CORNER_HEADING = /^(products?|produkt|items?|artikel|sku|name|series|row labels)\b/;
const PERIOD_PREFIXES = new Set(['week', 'month', 'quarter', 'p', 't', 'per', 'period', 'periode', 'day', 'year']);

const wordsOf = (heading: Cell) =>
  fold(heading)
    .replace(/[\s_#.:]+/g, ' ')
    .trim();
export const headsPeriods = (heading: Cell): boolean => PERIOD_HEADING.test(wordsOf(heading));

export interface PeriodColumn {
  readonly column: number;
  readonly certainty: number;
}

/** For each column, the first of its block: a table has no empty column within it. */
const blockStarts = oncePerGrid((grid, header: number) => {
  const starts = [0];
  for (let column = 1; column < grid.width; column++)
    starts.push(grid.startsBlock(column, header) ? column : starts[column - 1]);
  return starts;
});

/** The column that says which period each of a series' numbers belongs to, judged by the rows that hold them. */
export function findPeriodColumn(
  grid: Grid,
  heading: Position,
  numbered: readonly number[],
  needsDates: boolean,
): PeriodColumn | undefined {
  const block = blockStarts(grid, heading.row)[heading.column];
  const leading = [block, 0].flatMap((first) => range(first, Math.min(first + LEADING_COLUMNS, grid.width)));
  const columns = [...new Set([...leading, grid.width - 1])].filter((column) => column !== heading.column);
  const rows = numbered.length > 0 ? numbered : range(heading.row + 1, heading.row + SAMPLE_ROWS);
  const judged = columns.flatMap((column) => {
    const { looks, dated, complete, changing, sparse } = looksOf(grid, heading.row, column, rows);
    // A title above a short table, such as "Exported, 2024-05-17", can look like half a header.
    const mayBeTitle = grid.direction === 'across' && !complete && column < block;
    // A period may be written once for several rows, if another column goes through what they measure.
    const mayHeadGroups = () => columns.some((other) => looksOf(grid, heading.row, other, rows).cycles);
    if (sparse && numbered.length > 0 && !mayHeadGroups()) return [];
    const certainty = mayBeTitle || (sparse && numbered.length > 0) ? Math.min(looks, POSSIBLE) : looks;
    if (certainty < (column < heading.column ? DOUBTFUL : CERTAIN)) return [];
    return [
      { column, certainty, scores: [certainty, column < heading.column, needsDates && dated, complete, changing] },
    ];
  });
  const [best] = highest(judged, ({ scores }) => scores);
  return best && { column: nearestNamesake(grid, heading, best.column), certainty: best.certainty };
}

const namesakesOf = oncePerGrid((grid, header: number, column: number) => {
  const [name, isTitled] = [grid.key(header, column), grid.key(header, column) !== ''];
  // Without a heading of its own, only a column of dates is known to be another of periods.
  const isDated = (other: number) => (anyLabel(grid.key(header + 1, other))?.unit ?? 'count') !== 'count';
  const isNamesake = (other: number) =>
    grid.key(header, other) === name &&
    (isTitled || (grid.direction === 'across' && isDated(column) && isDated(other)));
  return range(column + 1, grid.width).filter(isNamesake);
});

/** Tables that follow each other with no gap each have their own column of periods, under the same heading. */
export function nearestNamesake(grid: Grid, { row, column }: Position, periodColumn: number): number {
  const others = namesakesOf(grid, row, periodColumn);
  return others[lastAtMost((at) => others[at], 0, others.length - 1, column - 1)] ?? periodColumn;
}

/** What a column looks like in some rows. Most series of a sheet ask about the same rows. */
const looksOf = oncePerGrid((grid, header: number, column: number, rows: readonly number[]) => {
  // A number's format may make a label of it, such as W07, or just add a unit.
  const cellAt = (row: number) =>
    (isText(grid.key(row, column)) && !anyLabel(grid.key(row, column)) && grid.cell(row, column)) ||
    grid.key(row, column);
  const cells = rows.map(cellAt).filter((cell) => !mentionsTotal(cell));
  const filled = cells.filter((cell) => cell !== '');
  const labels = filled.flatMap((cell) => anyLabel(cell) ?? []);
  const [complete, changing] = [filled.length === cells.length, filled.every((cell, at) => cell !== filled[at - 1])];
  const looks = filled.length === 0 ? UNLIKELY : certaintyOf(grid, { row: header, column }, filled, labels);
  return {
    looks: countsRows(grid, column, rows) ? Math.max(looks, POSSIBLE) : looks,
    dated: labels.some(({ unit }) => unit !== 'count'),
    complete,
    changing,
    sparse: 2 * filled.length < cells.length,
    cycles: complete && changing && filled.every(isText) && new Set(filled).size < filled.length,
  };
});

/** Where a series has empty cells, the periods of its other rows step unevenly, but in step with the rows. */
function countsRows(grid: Grid, column: number, rows: readonly number[]): boolean {
  const offsets = rows.map((row) => (isNumeric(grid.key(row, column)) ? Number(grid.key(row, column)) - row : NaN));
  return rows.length > 1 && offsets.every((offset) => offset === offsets[0]);
}

function certaintyOf(grid: Grid, { row, column }: Position, cells: readonly Cell[], labels: readonly Label[]): number {
  const heading = wordsOf(grid.cell(row, column));
  if (headsPeriods(heading) && (labels.length > 0 || cells.some(isText) || areCodes(cells))) return CERTAIN;
  const different = new Set(cells).size;
  if (different === 1 && cells.length > 1) return UNLIKELY;
  const worded = labels.filter((label) => label.unit !== 'count' || PERIOD_PREFIXES.has(label.of));
  if (2 * worded.length >= cells.length) return CERTAIN;
  if (2 * labels.length >= cells.length && grid.direction === 'across' && CORNER_HEADING.test(heading)) return CERTAIN;
  // Down a column, 12.25, 11.25 and 10.25 are more likely prices than months, which would turn a year.
  const isSteady = new Set(stepsOf(cells.map((cell) => Math.round(100 * Number(cell))))).size === 1;
  const mayBePrices = grid.direction === 'down' && isSteady && String(cells[0]).includes('.');
  if (!cells.every(isText))
    return Math.max(certaintyOfNumbers(cells, heading), areCodes(cells) && !mayBePrices ? POSSIBLE : UNLIKELY);
  if (labels.length === 0 && cells.every((cell) => splitSuffix(cell)?.touches === false)) return UNLIKELY;
  // Names that never repeat, but for that of a subtotal, or H1 and H2 under their years.
  const counts = labels.flatMap((label) => (label.unit === 'count' ? [label.count] : []));
  const goesRound =
    grid.direction === 'across' &&
    counts.length === cells.length &&
    stepsOf(counts).every((step, at) => step === 1 || counts[at + 1] === 1);
  const repeated = new Set(cells.filter((cell, at) => cells.indexOf(cell) < at));
  return (repeated.size <= 1 && 3 * different > 2 * cells.length + 3) || repeated.size === 0 || goesRound
    ? POSSIBLE
    : UNLIKELY;
}

/** Numbers such as 2452, 12.24 or 241230 that go from one period to the next, with or without a point. */
function areCodes(cells: readonly Cell[]): boolean {
  const texts = cells.filter(isNumeric).map(String);
  if (!texts.every((text) => /^\d+(\.\d+)?$/.test(text))) return false;
  const isEven = (order: DateOrder) => {
    const days = texts.map((text) => asDate(parseLabel(text, { order, compact: true }))?.day ?? NaN);
    return stepsOf(days).every((step, _, [first]) => step === first && [1, 7].includes(Math.abs(step)));
  };
  return (
    runAsCodes(texts.map((text) => Number(text.replace('.', '')))) ||
    (areCompactDates(texts) && DATE_ORDERS.some(isEven))
  );
}

/** Bare numbers may just be another series. Periods step evenly, but for the turn of a year. */
function certaintyOfNumbers(cells: readonly Cell[], heading: string): number {
  const counts: number[] = [];
  for (const cell of cells) {
    const label = anyLabel(cell);
    if (label?.unit === 'count' && label.of === '') counts.push(label.count);
    else if (!isText(cell)) return UNLIKELY;
  }
  const turnsYear = (last: number, first: number) => [12, 13, 52, 53].includes(last % 100) && first % 100 === 1;
  const steps = stepsOf(counts).map((step, at) => {
    const [before, after] = [counts[at], counts[at + 1]];
    return turnsYear(before, after) ? 1 : turnsYear(after, before) ? -1 : step;
  });
  const [even, years] = [new Set(steps).size <= 1, counts.every(isYear)];
  if (years && steps.length > 1 && even && Math.abs(steps[0]) === 1) return CERTAIN;
  const yearly =
    years &&
    steps.every((step) => step < 0) &&
    (even || 2 * steps.filter((step) => step === -1).length >= steps.length);
  if (yearly || (even && (heading === '' || steps.every((step) => step > 0)))) return POSSIBLE;
  if (even && steps[0] === -1 && !counts.some((count, at) => Math.abs(count - counts[at + 1]) > 1)) return DOUBTFUL;
  return even && steps[0] === -1 ? POSSIBLE : UNLIKELY;
}
