import { oncePer } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import type { Selection } from '../layout/filter.ts';
import type { Layout } from '../layout/layout.ts';
import { isTotal, mentionsTotal } from '../layout/names.ts';
import { cellsOf } from '../periods/axis.ts';
import type { Reading } from '../request.ts';
import type { Sheet } from '../sheet.ts';
import { isNumeric, readingsOf } from '../values/numbers.ts';
import { anyLabel } from '../values/period-label.ts';
import type { Body } from './body.ts';

/** Each row's number is rounded as shown, and so is their total. */
const TOTAL_TOLERANCE = 1e-3;

const hasTotals = oncePer((sheet: Sheet) => sheet.distinct.some(isTotal));

/** In a long table, a row such as "3, Total, 120" sums the others of its period. */
export function isSubtotal(layout: Layout, { filtered }: Selection, row: number): boolean {
  return (
    hasTotals(layout.grid.sheet) && cellsOf(layout, row).some((cell, column) => isTotal(cell) && !filtered.has(column))
  );
}

/** Rows that hold a number but no period are totals and notes, or else faults that would lose that number. */
export function checkStrays(layout: Layout, { columns }: Selection, body: Body, reading: Reading): void {
  const { grid, column, periodColumn = column } = layout;
  const { rows, axis, entryAt } = body;
  const isPeriod = (_: number, index: number) => axis.periods[entryAt(index)] !== undefined;
  const [first, last] = [rows.findIndex(isPeriod), rows.findLastIndex(isPeriod)];
  const long = reading.request.period !== undefined;
  let [pastGap, noted] = [false, false];
  rows.forEach((row, index) => {
    if (isPeriod(row, index)) return;
    pastGap ||= index > last && grid.followsGap(row);
    const { cell } = axis.entries[entryAt(index)];
    const holdsNumber = columns.some(
      (at) => isNumeric(grid.cell(row, at)) && (cell !== '' || amountOf(layout, row) !== 0),
    );
    if (!holdsNumber || cellsOf(layout, row).some(mentionsTotal) || mentionsTotal(cell)) return;
    const outside = index > last || (index < first && !/\d/.test(String(cell)));
    const harmless =
      pastGap ||
      (cell === ''
        ? index > last && sumsTheRest(layout, rows.filter(isPeriod), row)
        : !long && (outside || sumsPeriods(cell, body)));
    const what =
      cell === ''
        ? `this ${grid.words.row} has a number but no period`
        : `${quote(cell)} is not a period like the others`;
    if (!harmless) throw grid.fault(row, periodColumn, `${what}. Correct it, or label it "Total" to leave it out.`);
    if (!noted) reading.note(grid.fault(row, periodColumn, `${what}, so it is left out.`).message);
    noted = true;
  });
}

function amountOf({ grid, column }: Layout, row: number, mark: '.' | ',' = '.'): number {
  const readings = readingsOf(grid.cell(row, column));
  return readings[mark] ?? readings['.'] ?? readings[','] ?? 0;
}

function sumsTheRest(layout: Layout, rows: readonly number[], total: number): boolean {
  return (['.', ','] as const).some((mark) => {
    const sum = rows.reduce((so, row) => so + amountOf(layout, row, mark), 0);
    return Math.abs(sum - amountOf(layout, total, mark)) <= TOTAL_TOLERANCE * Math.abs(sum);
  });
}

/** "Q1", "H1" or "2024" between months. */
function sumsPeriods(cell: string | number, { axis }: Body): boolean {
  const [label, main] = [anyLabel(cell), axis.labels?.labels.find(Boolean)];
  if (main?.unit === 'count' && main.of === '') return false;
  if (label?.unit === 'count') return ['quarter', 'h'].includes(label.of) || /^(19|20)\d\d$/.test(String(cell));
  return label?.unit === 'quarter' || label?.unit === 'year' || /^(h[12]\b|.* h[12]$)/i.test(String(cell));
}

/** An unquoted 1,234 in a CSV file is two cells, and pushes the rest of its row into the wrong columns. */
export function refuseSpill({ grid, header, column, periodColumn }: Layout, row: number, { option }: Reading): void {
  const { sheet, direction } = grid;
  const [sheetRow, headerRow] = direction === 'down' ? [row, header] : [column, periodColumn ?? column];
  const width = sheet.fields(headerRow);
  if (sheet.fields(sheetRow) <= width || !isNumeric(sheet.cell(sheetRow, width))) return;
  const cause =
    `this row has more cells than the header. If a number or a name holds a ${quote(sheet.origin.delimiter ?? '')}, ` +
    `put it in quotation marks; if that is not the delimiter, set ${option('delimiter')}.`;
  throw direction === 'down' ? grid.fault(row, width, cause) : grid.fault(width, column, cause);
}
