import { oncePer } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import { quote } from '../../../support/wording.ts';
import type { Layout } from '../layout/layout.ts';
import { nameOf } from '../periods/entries.ts';
import type { Reading } from '../request.ts';
import type { Body } from './body.ts';
import { longOption } from './repeats.ts';

const MOST_PERIODS = 2_000;

/** The range of our periods that a table reaches, and the last of its own. */
const reachOf = oncePer((axis: Body['axis']) => {
  const reach = { from: Infinity, to: -Infinity, lastPosition: -Infinity };
  axis.shares.forEach((shares, at) => {
    if (shares.length === 0) return;
    reach.from = Math.min(reach.from, shares[0].t);
    reach.to = Math.max(reach.to, shares[shares.length - 1].t + 1);
    reach.lastPosition = Math.max(reach.lastPosition, axis.positions[at] ?? 0);
  });
  return reach;
});

/** The number of periods to read: the horizon, or else as many whole ones as the table has. */
export function horizonOf(layout: Layout, { axis }: Body, reading: Reading): number {
  const { request, calendar, periods, option, note } = reading;
  const { bucket = 1, start } = request;
  const { place } = layout.grid.sheet;
  const { from, to, lastPosition } = reachOf(axis);
  if (to === -Infinity) throw layout.grid.fault(layout.header, layout.column, 'there are no periods under this name.');
  const origin = start === undefined ? `the calendar begins, on ${calendar?.start}` : option('start', quote(start));
  if (to <= 0) throw axis.refuse(`the table ends before ${origin}.`);
  if (periods !== undefined) {
    if (from >= periods && start === undefined && reading.measure !== 'rate')
      throw axis.refuse('the table begins after the calendar ends.');
    const firstCut = (entry: number) => axis.shares[entry][0]?.t ?? -1;
    const cut = axis.entries.reduce(
      (first, _, at) => (firstCut(at) >= periods && (first < 0 || firstCut(at) < firstCut(first)) ? at : first),
      -1,
    );
    const lost =
      cut < 0 || axis.entries[cut].cell === ''
        ? ''
        : `: ${quote(nameOf(axis.entries[cut]))} and all later periods are left out`;
    if (cut >= 0)
      note(`${place}: the table runs past the horizon, and is cut after ${formatCount(periods, 'period')}${lost}.`);
    return periods;
  }
  if (to > (reading.mostPeriods ?? Infinity)) return reading.mostPeriods as number;
  if (to > MOST_PERIODS)
    throw axis.refuse(`${formatCount(to, 'period')} are past the limit of 2,000. Sum them with ${option('bucket')}.`);
  if (typeof bucket === 'string' || (lastPosition + 1) % bucket === 0 || to === 1) return to;
  note(`${place}: the last bucket is not full, and is left out.`);
  return to - 1;
}

/**
 * Every period of the horizon must be in the table. But a long table of demand leaves out those with none, and a rate that
 * is long or on the calendar may begin late and end early.
 */
export function checkCoverage(layout: Layout, { cells, axis }: Body, horizon: number, reading: Reading): void {
  const { request, measure, calendar, note } = reading;
  const { grid, column } = layout;
  const { byDate } = axis;
  const long = request.period !== undefined;
  const size = typeof request.bucket === 'number' ? request.bucket : 1;
  if (byDate && measure !== 'rate' && !(long && measure === 'demand' && !byDate.spread)) {
    const partial = [0, horizon - 1].find(byDate.isPartial);
    if (partial !== undefined)
      note(`${grid.sheet.place}: the table covers only part of the ${byDate.unit} ${byDate.nameOf(partial)}.`);
  }
  if (long && measure === 'demand') return;
  // Placed by date, each of our periods needs a row. Otherwise each of the table's own periods does.
  const present = cells
    .flatMap(({ row, entry }) => {
      const position = axis.positions[entry] as number;
      return axis.shares[entry].map(({ t }) => ({ row, entry, t, position, slot: byDate ? t : position }));
    })
    .sort((a, b) => a.position - b.position);
  const last = present.at(-1);
  if (!last) throw grid.fault(layout.header, column, 'there are no periods under this name.');
  const mayBeShort = measure === 'rate' && (long || (calendar !== undefined && byDate !== undefined));
  const needed = Math.min(horizon * size, mayBeShort ? last.slot + 1 : Infinity);
  const slots = new Set(present.map(({ slot }) => slot));
  let lacking = mayBeShort ? Math.max(0, present[0].slot) : 0;
  while (lacking < needed && slots.has(lacking)) lacking++;

  if (lacking < needed && lacking > last.slot) {
    const has = size > 1 ? `${formatCount(lacking, grid.words.row)} of the ${needed} that fill` : `${lacking} of`;
    throw grid.fault(
      last.row,
      column,
      `${quote(request.series)} ends early: it has ${has} the ${formatCount(horizon, 'period')} needed.`,
    );
  }
  const skips = ({ position, t }: (typeof present)[number], at: number) =>
    !long && at > 0 && position > present[at - 1].position + 1 && t >= 0 && present[at - 1].t < horizon;
  const after = lacking < needed ? present.find(({ slot }) => slot > lacking) : byDate && present.find(skips);
  if (!after) return;
  const entry = axis.entries[after.entry];
  const cause =
    after === present[0] ? 'the table begins here, after our period 1' : 'the table skips a period before this one';
  const toFill = measure === 'demand' ? longOption(layout, axis, reading) : undefined;
  throw grid.fault(
    entry.row,
    entry.column,
    `${cause}, ${quote(nameOf(entry))}.${toFill ? ` To read absent periods as 0, set ${toFill}.` : ''}`,
  );
}
