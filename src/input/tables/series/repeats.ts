import { kept, range } from '../../../support/collections.ts';
import { fold, quote } from '../../../support/wording.ts';
import { labelsIn } from '../layout/groups.ts';
import { type Layout, labelColumns } from '../layout/layout.ts';
import { columnsNamed } from '../layout/names.ts';
import { nameOf } from '../periods/entries.ts';
import { timelineOf } from '../periods/timeline.ts';
import { choicesOf, eitherOf, type Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isText } from '../values/numbers.ts';
import { markOf } from '../values/period-label.ts';
import type { Body, BodyCell } from './body.ts';
import { isMonthOrQuarter } from './mixtures.ts';

/** The option that makes a table long, if it can be named and keeps the periods: those of every other week would double. */
export function longOption(
  { grid, header, periodColumn = -1 }: Layout,
  { heading, labels, timeline, byDate }: Body['axis'],
  { option }: Reading,
): string | undefined {
  const positions = labels && !byDate ? timelineOf(labels.labels, heading, true).positions : [];
  const keepsPeriods = positions.every((position, at) => position === timeline.positions[at]);
  const isNamed = heading !== '' && columnsNamed(grid, header, heading).includes(periodColumn);
  return isNamed && keepsPeriods ? option('period', quote(heading)) : undefined;
}

/** Only a long table has several rows for one period, and even there not under different marks, as `Jan Act` and `Jan Plan`. */
export function refuseRepeats(layout: Layout, { cells, axis }: Body, reading: Reading): void {
  const { entries, timeline, labels } = axis;
  const long = reading.request.period !== undefined;
  const marks = new Map<number, string | undefined>();
  const markAt = (entry: number) => kept(marks, entry, () => markOf(entries[entry].cell));
  const seen = new Map<number, BodyCell>();
  cells.forEach((cell, at) => {
    const position = timeline.positions[cell.entry];
    if (position === undefined || reading.request.order !== undefined) return;
    // Names may come round again, but not at once.
    const before = cells[at - 1];
    const stutters =
      !long &&
      !labels &&
      before &&
      entries[cell.entry].cell !== '' &&
      entries[before.entry].cell === entries[cell.entry].cell;
    const earlier = stutters ? before : kept(seen, position, () => cell);
    if (earlier.entry === cell.entry || (long && markAt(earlier.entry) === markAt(cell.entry))) return;
    const [first, again] = [entries[earlier.entry], entries[cell.entry]];
    const cause = `the period ${quote(nameOf(again))} is also in ${layout.grid.address(first.row, first.column)}.`;
    const periods = cells.filter(({ entry }) => timeline.positions[entry] !== undefined);
    throw layout.grid.fault(
      again.row,
      again.column,
      `${cause} ${remedy(layout, { cells: periods, axis }, [earlier, cell], reading)}`,
    );
  });
}

/** Goes by what tells two rows of one period apart: a mark, a header between them, a label, or nothing. */
function remedy(layout: Layout, { cells, axis }: Body, [first, again]: readonly BodyCell[], reading: Reading): string {
  const { grid, header, column, periodColumn = -1 } = layout;
  const { option, request } = reading;
  const choices = (labelAt: (row: number) => Cell | undefined) =>
    choicesOf(
      reading,
      cells.map(({ row }) => labelAt(row) ?? ''),
    );
  const markAt = (row: number) => markOf(grid.key(row, periodColumn));
  if (markAt(first.row) !== markAt(again.row)) {
    return `Choose one kind with ${choices(markAt)}. If each ${grid.words.row} is a period of its own, say with ${option('order')} which way they run.`;
  }
  const name = fold(request.series);
  if (range(first.row + 1, again.row).some((row) => fold(grid.key(row, column)) === name)) {
    return `Choose one of these tables with ${eitherOf(reading, 'occurrence', ['1', '2'])}.`;
  }
  const labels = labelColumns(layout).map((other) => labelsIn(grid, header, other, periodColumn));
  const explaining = labels.filter(
    ({ at }) => [first, again].every(({ row }) => isText(at(row))) && at(first.row) !== at(again.row),
  );
  if (!axis.timeline.grain && explaining.some(({ at }) => isMonthOrQuarter(at(again.row))))
    return `If each ${grid.words.row} is a period of its own, say with ${option('order')} which way they run.`;
  // Figures side by side under one period are different measures, which nobody adds up.
  const toAdd = grid.direction === 'down' || explaining.length === 0 ? longOption(layout, axis, reading) : undefined;
  const add = toAdd ? `To add up such ${grid.words.row}s, set ${toAdd}.` : '';
  const standsAlone = ({ at }: (typeof labels)[number]) =>
    new Set(cells.map(({ row }) => `${at(row)}\n${labelsIn(grid, header, periodColumn, periodColumn).at(row)}`))
      .size === cells.length;
  const sufficient = request.subheading === undefined ? explaining.find(standsAlone) : undefined;
  const choose = sufficient
    ? `Choose one kind with ${choices(sufficient.at)}.`
    : `To choose among them, set ${option('where')}.`;
  return `${add} ${choose}`.trim();
}
