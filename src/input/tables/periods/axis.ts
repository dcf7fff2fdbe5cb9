import { quote } from '../../../support/wording.ts';
import type { Layout } from '../layout/layout.ts';
import { listOf, type Reading } from '../request.ts';
import { isoDate } from '../values/calendar.ts';
import { isFormula } from '../values/numbers.ts';
import { needsDates } from '../values/period-label.ts';
import { noSavedValue } from '../values/values.ts';
import { stepsOf } from '../values/year-parts.ts';
import { place } from './by-date.ts';
import type { Entries } from './entries.ts';
import { type LabelReading, labelReadings } from './labels.ts';
import { timelineOfNames } from './names.ts';
import type { PeriodAxis, Placement } from './placement.ts';
import { type Timeline, timelineOf } from './timeline.ts';

export type PlacedAxis = PeriodAxis & Placement;

/** Three numbers that fall by one may be chance. */
const FEWEST_FALLING = 4;

/** Reads a table's labels as periods, puts them in order, and places them among ours. */
export function readAxis(layout: Layout, { entries, years }: Entries, reading: Reading): PlacedAxis {
  const { grid, header, column, periodColumn = column } = layout;
  const { period, dateOrder, order } = reading.request;
  const formula = entries.find(({ cell, numbered }) => numbered && isFormula(cell));
  if (formula) throw grid.fault(formula.row, formula.column, noSavedValue(formula.cell));
  const heading = grid.key(header, periodColumn);
  const refuse = (cause: string) => grid.fault(header, periodColumn, cause);
  const placed = (timeline: Timeline, labels?: LabelReading): PlacedAxis => {
    const axis = { heading, entries, labels, timeline, refuse };
    const { remarks, doubts, ...placement } = place(axis, reading);
    return {
      ...axis,
      ...placement,
      remarks: [...listOf(years.remark), ...remarks],
      doubts: [...listOf(years.doubt), ...doubts],
    };
  };
  const areNames =
    order !== undefined ||
    (layout.periodsInDoubt && entries.filter(({ numbered }) => numbered).length < FEWEST_FALLING);
  const readings = areNames
    ? []
    : labelReadings(entries, { heading, dateOrder, needsDates: needsDates(reading), years: years.kind });
  if (readings.length === 0) return placed(timelineOfNames(layout, entries, reading));
  const falling = `the falling numbers of ${quote(heading)} are read as periods, newest first. If they are not, set ${reading.option('order', 'oldest-first')}`;
  const offset = entries.find(({ cell }) => /^[mntw] ?- ?1$/i.test(String(cell)));
  const mayCountBack =
    offset &&
    `${quote(offset.cell)} is read as the first period. If the labels count back from today, say with ${reading.option('order')} which way they run`;
  const doubt = layout.periodsInDoubt ? falling : mayCountBack;
  const axes = readings.map((labels) =>
    placed({ ...timelineOf(labels.labels, heading, period !== undefined), ...(doubt && { doubt }) }, labels),
  );
  return settleDateOrder(layout, axes, reading);
}

/** Day and month may stay in doubt as long as the series is the same either way. */
function settleDateOrder({ grid, periodColumn = 0 }: Layout, axes: PlacedAxis[], reading: Reading): PlacedAxis {
  const [first] = axes;
  const rival = axes.slice(1).find(({ shares }) => JSON.stringify(shares) !== JSON.stringify(first.shares));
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
  // The first days of twelve months can also be read as twelve days, which would not fill the horizon.
  const { calendar, periods = 1 } = reading;
  const fitting = calendar ? axes.filter(({ shares }) => fillsHorizon(shares, periods)) : gapless;
  const regular =
    calendar && first.entries.length > 2 ? axes.filter((axis) => (axis.timeline.grain?.days ?? 1) > 1) : [];
  const chosen = dotted ? first : [fitting, gapless, regular].find(({ length }) => length === 1)?.[0];
  if (chosen) {
    const remark = `${quote(cell)} is read as ${dateIn(chosen, at)}, as with ${setting(chosen)}`;
    return { ...chosen, remarks: [...chosen.remarks, remark] };
  }
  const cause = `${quote(cell)} could be ${dateIn(first, at)} or ${dateIn(rival, at)}.`;
  throw grid.fault(row, periodColumn, `${cause} Set ${setting(first)} or ${setting(rival)}.`);
}

function isGapless({ timeline }: PeriodAxis, inOrder: boolean): boolean {
  const positions = timeline.positions.filter((position) => position !== undefined);
  const steps = new Set(stepsOf(positions));
  const count = new Set(positions).size;
  return inOrder ? steps.size <= 1 : positions.every((position) => position < count);
}

function fillsHorizon(shares: Placement['shares'], periods: number): boolean {
  const reached = shares.flat().filter(({ t }) => t >= 0 && t < periods);
  return new Set(reached.map(({ t }) => t)).size === periods;
}
