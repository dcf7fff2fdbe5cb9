import { range } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import type { Layout } from '../layout/layout.ts';
import { isText, mentionsTotal } from '../layout/names.ts';
import type { Reading } from '../request.ts';
import { isoDate } from '../values/calendar.ts';
import { isNumeric } from '../values/numbers.ts';
import { type LabelReading, labelReadings, type PeriodEntry } from './labels.ts';
import { type PeriodAxis, type Placement, place } from './placement.ts';
import { inTableOrder, timelineOf } from './timeline.ts';

export type PlacedAxis = PeriodAxis & Placement;

const LEADING_COLUMNS = 30;
/** Longer text below the numbers is a note. Shorter, like "n/a", stands in for one. */
const LONGEST_PLACEHOLDER = 10;

/** The first cells of a row. */
export const cellsOf = ({ grid }: Layout, row: number) =>
  range(0, Math.min(grid.width, LEADING_COLUMNS)).map((column) => grid.cell(row, column));

/** Reads a table's labels as periods and places them among ours. */
export function readAxis(layout: Layout, entries: readonly PeriodEntry[], reading: Reading): PlacedAxis {
  const { grid, header, column, periodColumn = column } = layout;
  const long = reading.request.period !== undefined;
  const refuse = (cause: string) => grid.fault(header, periodColumn, cause);
  const placed = (axis: PeriodAxis): PlacedAxis => ({ ...axis, ...place(axis, reading) });
  const axes = labelReadings(entries, grid.cell(header, periodColumn), reading.request.dateOrder).map((labels) =>
    placed({ entries, labels, refuse, timeline: timelineOf(labels.labels, long) }),
  );
  if (axes.length > 0) return settleDateOrder(layout, axes, reading);
  const timeline = long
    ? inTableOrder(
        entries.map(({ cell }) => cell !== '' && !mentionsTotal(cell)),
        'the periods are neither numbers nor dates, and are read in the order in which they first appear',
      )
    : inTableOrder(rowsOfData(layout, entries));
  return placed({ entries, refuse, timeline });
}

/** Where no label can be read, the data run to the last number, and on while the rows look no different. */
function rowsOfData(layout: Layout, entries: readonly PeriodEntry[]): boolean[] {
  const { grid, column } = layout;
  const isSum = ({ cell, row }: PeriodEntry) => (cell === '' ? cellsOf(layout, row) : [cell]).some(mentionsTotal);
  const repeatsHeader = ({ row }: PeriodEntry) => grid.cell(row, column) === grid.cell(layout.header, column);
  const counts = entries.map(
    (entry) => !isSum(entry) && !repeatsHeader(entry) && cellsOf(layout, entry.row).some((cell) => cell !== ''),
  );
  let last = entries.findLastIndex(({ numbered }, at) => numbered && counts[at]);
  const longestLabel = entries.slice(0, last + 1).reduce((most, { cell }) => Math.max(most, String(cell).length), 0);
  const goesOn = ({ cell, row }: PeriodEntry) => {
    const value = grid.cell(row, column);
    if (grid.followsGap(row) || String(cell).length > longestLabel + 2) return false;
    if (isText(value)) return String(value).length <= LONGEST_PLACEHOLDER;
    return cell !== '' || cellsOf(layout, row).some(isNumeric);
  };
  while (last + 1 < entries.length && goesOn(entries[last + 1])) last++;
  return counts.map((is, at) => is && at <= last);
}

/** Day and month may stay in doubt as long as the series is the same either way. */
function settleDateOrder({ grid, periodColumn = 0 }: Layout, axes: PlacedAxis[], reading: Reading): PlacedAxis {
  const [first] = axes;
  const rival = axes.find(({ periods }) => periods.some((period, at) => period !== first.periods[at]));
  if (!rival) return first;
  const { request, option } = reading;
  const dateIn = ({ labels }: { labels?: LabelReading }, at: number) => {
    const label = labels?.labels[at];
    return label && 'day' in label ? isoDate(label.day) : '';
  };
  const at = Math.max(
    0,
    first.entries.findIndex((_, index) => dateIn(first, index) !== dateIn(rival, index)),
  );
  const { cell, row } = first.entries[at];
  const setting = ({ labels }: PeriodAxis) => option('dateOrder', labels?.style.order);
  // Nobody writes the month first with dots. And dates that are only counted should come out without gaps.
  const dotted = /^\d+\./.test(String(cell)) && axes.every(({ labels }) => labels?.style.order !== 'ymd');
  const gapless =
    typeof request.bucket === 'string' ? [] : axes.filter((axis) => isGapless(axis, request.period === undefined));
  const chosen = dotted ? first : gapless.length === 1 ? gapless[0] : undefined;
  if (chosen) {
    const remark = `${quote(cell)} is read as ${dateIn(chosen, at)}, as with ${setting(chosen)}`;
    return { ...chosen, remarks: [...chosen.remarks, remark] };
  }
  const cause = `${quote(cell)} could be ${dateIn(first, at)} or ${dateIn(rival, at)}.`;
  throw grid.fault(row, periodColumn, `${cause} Set ${setting(first)} or ${setting(rival)}.`);
}

function isGapless({ timeline }: PeriodAxis, inOrder: boolean): boolean {
  const positions = timeline.positions.filter((position) => position !== undefined);
  const steps = new Set(positions.slice(1).map((position, at) => position - positions[at]));
  const count = new Set(positions).size;
  return inOrder ? steps.size <= 1 : positions.every((position) => position < count);
}
