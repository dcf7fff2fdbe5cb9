import { groupedBy, kept, oncePer, range } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { type Grid, oncePerGrid, type Position } from '../grid.ts';
import { headingAt } from '../layout/blocks.ts';
import type { Selection } from '../layout/filter.ts';
import { labelsIn } from '../layout/groups.ts';
import { headerRows, type Layout, labelColumns } from '../layout/layout.ts';
import { type PlacedAxis, readAxis } from '../periods/axis.ts';
import { collectEntries, type Entries } from '../periods/entries.ts';
import type { Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric, isText } from '../values/numbers.ts';

/** A cell of a series, with its entry on the axis. */
export interface BodyCell extends Position {
  readonly entry: number;
}

/** The cells of a series, line by line, and their periods. */
export interface Body {
  readonly cells: readonly BodyCell[];
  readonly axis: PlacedAxis;
}

/** A column of labels, or a row of headings, that may tell apart the cells of one period. */
export interface Dimension {
  readonly heading: string;
  /** Whether the request chose its labels. */
  readonly filtered: boolean;
  readonly labelOf: (cell: BodyCell) => Cell;
  readonly placeOf: (cell: BodyCell) => [row: number, column: number];
}

const longAxes = oncePer((_: Grid) => new Map<string, Pick<Entries, 'entryOf'> & { axis: PlacedAxis }>());

export function readBody(layout: Layout, selection: Selection, reading: Reading): Body {
  const { grid, header, column, periodColumn, lines } = layout;
  const { request, calendar, periods } = reading;
  const { period, bucket, start, dateOrder, order } = request;
  const long = period !== undefined;
  const end = periodColumn === undefined ? layout.end : endOfTable(grid, header, column, periodColumn, layout.end);
  const rows = selection.rows.filter((row) => row < end);
  const pinned = [...selection.filtered].filter(([, labels]) => labels === 1).map(([filtered]) => filtered);
  const read = (from: readonly number[]) => {
    const entries = collectEntries({ layout, rows: from, pinned, reading });
    return { entryOf: entries.entryOf, axis: readAxis(layout, entries, reading) };
  };
  // Period 1 of a long table is the whole table's first, not that of the rows selected, so that all its series line up.
  const key = JSON.stringify([header, end, lines, pinned, bucket, start, dateOrder, order, calendar, periods]);
  const { axis, entryOf } = long ? kept(longAxes(grid), key, () => read(range(header + 1, end))) : read(rows);
  const cells = lines.flatMap((line, at) =>
    rows.map((row, index) => ({ row, column: line.column, entry: entryOf[at][long ? row - header - 1 : index] })),
  );
  return { cells, axis };
}

/** Another table may follow below. Its header has the same heading for the periods, but not for the series. */
const endOfTable = oncePerGrid((grid, header: number, column: number, periodColumn: number, end: number) => {
  const [heading, name] = [grid.cell(header, periodColumn), fold(grid.cell(header, column))];
  let begun = false;
  for (let row = header + 1; row < end; row++) {
    const [label, value] = [grid.cell(row, periodColumn), grid.cell(row, column)];
    const mayBeHeader = begun && label === heading && (heading !== '' || (isText(value) && grid.followsGap(row)));
    if (mayBeHeader && fold(value) !== name) return row;
    begun ||= label !== '' && isNumeric(value);
  }
  return end;
});

export function cellsByPeriod({ cells, axis }: Body): BodyCell[][] {
  const periods = groupedBy(cells, ({ entry }) => axis.timeline.positions[entry]);
  periods.delete(undefined);
  return [...periods.values()];
}

export function dimensionsOf(layout: Layout, { filtered }: Selection, { cells }: Body): Dimension[] {
  const { grid, header, periodColumn, lines, filteredRows } = layout;
  const ofRows = labelColumns(layout)
    .filter((column) => cells.some(({ row }) => isText(grid.cell(row, column))))
    .map((column): Dimension => {
      const { at } = labelsIn(grid, header, column, periodColumn);
      const heading = String(grid.key(header, column));
      return {
        heading,
        filtered: filtered.has(column),
        labelOf: ({ row }) => at(row),
        placeOf: ({ row }) => [row, column],
      };
    });
  const ofLines = (lines.length > 1 ? headerRows(layout) : []).map(
    (row): Dimension => ({
      heading: String(grid.key(row, periodColumn ?? -1)),
      filtered: filteredRows.has(row),
      labelOf: (cell) => headingAt(layout, row, cell),
      placeOf: ({ column }) => [row, column],
    }),
  );
  return [...ofRows, ...ofLines];
}
