import { highest, range } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import type { Grid } from '../grid.ts';
import type { TableRequest } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric } from '../values/numbers.ts';
import { anyLabel, type Label } from '../values/period-label.ts';
import type { Position } from '../values/values.ts';
import { isText, mentionsTotal } from './names.ts';

/** How sure it is that a column holds the periods. */
const [UNLIKELY, POSSIBLE, CERTAIN] = [0, 1, 2];
/** Periods stand among the first columns of a table, or in its last. */
const LEADING_COLUMNS = 30;
const SAMPLE_ROWS = 60;
const LONGEST_SEARCH = 5_000;

const PERIOD_HEADING =
  /^((fiscal|calendar|work|begin|start|end|order|due|ship|time) ?)?(t|periods?|periode|période|periodo|bucket|time|date|datum|fecha|data|day|week|ww|wk|kw|woche|semaine|month|monat|mois|mes|quarter|qtr|quartal|year|fy|jahr|année)( ?(no|nr|number|index|id|start|starting|beginning|end|ending|of))?$/;
/** The corner of a table whose periods run across says what its rows are. */
const CORNER_HEADING = /^(products?|produkt|items?|artikel|sku|name|series|row labels)\b/;
const PERIOD_PREFIXES = new Set(['week', 'month', 'quarter', 'p', 't', 'per', 'period', 'periode', 'day', 'year']);

export interface PeriodColumn {
  readonly column: number;
  readonly certainty: number;
}

/** The first rows below a heading, and above `end`, that hold a number. */
export function rowsWithNumbers(grid: Grid, heading: Position, end: number): number[] {
  const rows: number[] = [];
  const last = Math.min(end, heading.row + LONGEST_SEARCH);
  for (let row = heading.row + 1; row < last && rows.length < SAMPLE_ROWS; row++) {
    if (isNumeric(grid.cell(row, heading.column))) rows.push(row);
  }
  return rows;
}

/** The column that says which period each of a series' numbers belongs to. A table need not have one. */
export function findPeriodColumn(
  grid: Grid,
  heading: Position,
  numbered: readonly number[],
  { bucket, start }: TableRequest,
): PeriodColumn | undefined {
  let block = heading.column;
  while (block > 0 && !grid.startsBlock(block, heading.row)) block--;
  const leading = [block, 0].flatMap((first) => range(first, Math.min(first + LEADING_COLUMNS, grid.width)));
  const columns = [...new Set([...leading, grid.width - 1])].filter((column) => column !== heading.column);
  const needsDates = typeof bucket === 'string' || (anyLabel(start ?? '')?.unit ?? 'count') !== 'count';
  const judged = columns.flatMap((column) => {
    const rows = numbered.length > 0 ? numbered : range(heading.row + 1, heading.row + SAMPLE_ROWS);
    const cells = rows.map((row) => grid.key(row, column)).filter((cell) => !mentionsTotal(cell));
    const filled = cells.filter((cell) => cell !== '');
    if (filled.length === 0 || (numbered.length > 0 && 2 * filled.length < cells.length)) return [];
    const labels = filled.flatMap((cell) => anyLabel(cell) ?? []);
    const complete = filled.length === cells.length;
    // A title above a short table, such as "Exported, 2024-05-17", can look like half a header.
    const mayBeTitle = grid.direction === 'across' && !complete && column < block;
    const looks = Math.max(
      certaintyOf(grid, { row: heading.row, column }, filled, labels),
      countsRows(grid, column, rows) ? POSSIBLE : UNLIKELY,
    );
    const certainty = mayBeTitle ? Math.min(looks, POSSIBLE) : looks;
    if (certainty < (column < heading.column ? POSSIBLE : CERTAIN)) return [];
    const dated = labels.some(({ unit }) => unit !== 'count');
    const changing = filled.every((cell, at) => cell !== filled[at - 1]);
    const scores = [certainty, column < heading.column, needsDates && dated, complete, changing];
    return [{ column, certainty, scores }];
  });
  return highest(judged, ({ scores }) => scores)[0];
}

/** Where a series has empty cells, the periods of its other rows step unevenly, but in step with the rows. */
function countsRows(grid: Grid, column: number, rows: readonly number[]): boolean {
  const offsets = rows.map((row) => (isNumeric(grid.key(row, column)) ? Number(grid.key(row, column)) - row : NaN));
  return rows.length > 1 && offsets.every((offset) => offset === offsets[0]);
}

function certaintyOf(grid: Grid, { row, column }: Position, cells: readonly Cell[], labels: readonly Label[]): number {
  const heading = fold(grid.cell(row, column))
    .replace(/[\s_#.:]+/g, ' ')
    .trim();
  if (PERIOD_HEADING.test(heading) && (labels.length > 0 || cells.some(isText))) return CERTAIN;
  const different = new Set(cells).size;
  if (different === 1 && cells.length > 1) return UNLIKELY;
  const worded = labels.filter((label) => label.unit !== 'count' || PERIOD_PREFIXES.has(label.of));
  if (2 * worded.length >= cells.length) return CERTAIN;
  if (2 * labels.length >= cells.length && grid.direction === 'across' && CORNER_HEADING.test(heading)) return CERTAIN;
  if (cells.every(isText)) return different === cells.length ? POSSIBLE : UNLIKELY;
  // Bare numbers may just be another series.
  const counts = labels.flatMap((label) => (label.unit === 'count' ? [label.count] : []));
  const steps = new Set(counts.slice(1).map((count, at) => count - counts[at]));
  const even = steps.size <= 1 && [...steps].every((step) => step > 0 || heading === '');
  return even && counts.length > 0 && counts.length + cells.filter(isText).length === cells.length
    ? POSSIBLE
    : UNLIKELY;
}
