import { kept, oncePer, range } from '../../../support/collections.ts';
import { fold, quote } from '../../../support/wording.ts';
import type { Grid } from '../grid.ts';
import type { Selection } from '../layout/filter.ts';
import type { Layout } from '../layout/layout.ts';
import { isText } from '../layout/names.ts';
import { periodKeys } from '../layout/year-column.ts';
import { cellsOf, type PlacedAxis, readAxis } from '../periods/axis.ts';
import type { PeriodEntry } from '../periods/labels.ts';
import type { Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric } from '../values/numbers.ts';
import { anyLabel } from '../values/period-label.ts';

/** The rows of a series, and the period of each. */
export interface Body {
  readonly rows: readonly number[];
  readonly axis: PlacedAxis;
  /** The entry of the axis for the row at this index of `rows`. */
  readonly entryAt: (index: number) => number;
}

/** More than a timestamp a second for a fortnight, and less than a Map can hold. */
const MOST_LABELS = 2_000_000;

const longAxes = oncePer((_: Grid) => new Map<string, { axis: PlacedAxis; entryOf: Map<Cell, number>; end: number }>());

export function readBody(layout: Layout, selection: Selection, reading: Reading): Body {
  const { grid, header, periodColumn } = layout;
  const { period, bucket, start, dateOrder } = reading.request;
  const needsDates = typeof bucket === 'string' || (anyLabel(start ?? '')?.unit ?? 'count') !== 'count';
  const keyOf = periodColumn === undefined ? () => '' : periodKeys(layout, periodColumn, needsDates);
  const entryFor = (row: number): PeriodEntry => ({
    cell: keyOf(row),
    row,
    numbered: selection.columns.some((column) => isNumeric(grid.cell(row, column))),
  });
  const tooMany = () =>
    grid.fault(header, periodColumn ?? 0, 'the table is past the limit of 2,000,000 different periods.');

  if (period === undefined) {
    if (selection.rows.length > MOST_LABELS) throw tooMany();
    const end = endOfTable(layout);
    const rows = selection.rows.filter((row) => row < end);
    const axis = readAxis(layout, rows.map(entryFor), reading);
    refuseRepeats(layout, axis, reading);
    return { rows, axis, entryAt: (index) => index };
  }
  // Period 1 is the whole table's first, not that of the rows selected, so that all series of one table line up.
  const key = JSON.stringify([header, layout.end, periodColumn, selection.columns, bucket, start, dateOrder]);
  const { axis, entryOf, end } = kept(longAxes(grid), key, () => {
    const [entries, entryOf, end] = [[] as PeriodEntry[], new Map<Cell, number>(), endOfTable(layout)];
    for (let row = header + 1; row < end; row++) {
      kept(entryOf, keyOf(row), () => entries.push(entryFor(row)) - 1);
      if (entries.length > MOST_LABELS) throw tooMany();
    }
    return { axis: readAxis(layout, entries, reading), entryOf, end };
  });
  const rows = selection.rows.filter((row) => row < end);
  return { rows, axis, entryAt: (index) => entryOf.get(keyOf(rows[index])) as number };
}

/** Another table may follow below. Its header has the same heading for the periods, but not for the series. */
function endOfTable({ grid, header, column, periodColumn, end }: Layout): number {
  if (periodColumn === undefined) return end;
  const [heading, name] = [grid.cell(header, periodColumn), fold(grid.cell(header, column))];
  let begun = false;
  for (let row = header + 1; row < end; row++) {
    const [label, value] = [grid.cell(row, periodColumn), grid.cell(row, column)];
    const mayBeHeader = begun && label === heading && (heading !== '' || (isText(value) && grid.followsGap(row)));
    if (mayBeHeader && fold(value) !== name) return row;
    begun ||= label !== '' && isNumeric(value);
  }
  return end;
}

/** Only a long table has several rows for one period. */
function refuseRepeats(layout: Layout, { entries, timeline }: PlacedAxis, { option }: Reading): void {
  const { grid, header, column, periodColumn = 0 } = layout;
  // Months may come round again, but not because the rows move on to another product.
  const otherText = (row: number) =>
    cellsOf(layout, row).filter((cell, at) => at !== periodColumn && at !== column && isText(cell));
  const seen = new Map<Cell, number>();
  for (const at of range(0, entries.length)) {
    const { cell, row } = entries[at];
    const position = timeline.positions[at];
    if (position === undefined) continue;
    const earlier = kept(seen, timeline.wraps ? fold(cell) : position, () => row);
    if (earlier === row) continue;
    const newYear = timeline.wraps && isText(cell) && row === entries[at - 1].row + 1;
    if (newYear && otherText(earlier).join() === otherText(row).join() && timeline.positions[at - 1] !== undefined)
      return;
    const heading = quote(grid.cell(header, periodColumn));
    throw grid.fault(
      row,
      periodColumn,
      `the period ${quote(cell)} is also in ${grid.address(earlier, periodColumn)}. To add up such ${grid.words.row}s, ` +
        `set ${option('period', heading)}; to choose among them, ${option('where')}; ` +
        `for the first of several tables, ${option('occurrence', '1')}.`,
    );
  }
}
