import { formatCount } from '../../../support/format.ts';
import { quote } from '../../../support/wording.ts';
import type { Layout } from '../layout/layout.ts';
import type { Reading } from '../request.ts';
import type { Body } from './body.ts';

const MOST_PERIODS = 2_000;

/** The number of periods to read: the horizon, or else as many whole ones as the table has. */
export function horizonOf(layout: Layout, { axis }: Body, reading: Reading): number {
  const { request, option, note } = reading;
  const { bucket = 1, start } = request;
  const { place } = layout.grid.sheet;
  const lastOf = (values: readonly (number | undefined)[]) =>
    values.reduce<number>((most, value) => Math.max(most, value ?? most), -Infinity);
  const reach = lastOf(axis.periods) + 1;
  if (reach === -Infinity)
    throw layout.grid.fault(layout.header, layout.column, 'there are no periods under this name.');
  if (reach <= 0) throw axis.refuse(`the table ends before ${option('start', quote(start ?? ''))}.`);
  if (reading.periods !== undefined) {
    const cut = `${place}: the table runs past the horizon, and is cut after ${formatCount(reading.periods, 'period')}.`;
    if (reach > reading.periods) note(cut);
    return reading.periods;
  }
  if (reach > (reading.mostPeriods ?? Infinity)) return reading.mostPeriods as number;
  if (reach > MOST_PERIODS) {
    throw axis.refuse(
      `${formatCount(reach, 'period')} are past the limit of 2,000. Sum them with ${option('bucket')}.`,
    );
  }
  if (typeof bucket === 'string' || (lastOf(axis.positions) + 1) % bucket === 0 || reach === 1) return reach;
  note(`${place}: the last bucket is not full, and is left out.`);
  return reach - 1;
}

/** Every period of the horizon must be in the table, except that a long table of demand leaves out those with none. */
export function checkCoverage(layout: Layout, body: Body, horizon: number, reading: Reading): void {
  const { request, measure, option, note } = reading;
  const { bucket = 1, series } = request;
  const long = request.period !== undefined;
  if (long && measure === 'demand') return;
  const { grid, column, periodColumn = column } = layout;
  const { axis } = body;
  const present = body.rows
    .map((row, index) => ({ row, at: body.entryAt(index) }))
    .flatMap(({ row, at }) => {
      const [period, position] = [axis.periods[at], axis.positions[at]];
      if (period === undefined || position === undefined) return [];
      // With calendar buckets each of ours needs a row. Otherwise each of the table's own periods does.
      return [
        { row, period, position, slot: typeof bucket === 'string' ? period : position, label: axis.entries[at].cell },
      ];
    })
    .sort((a, b) => a.position - b.position);
  const needed = typeof bucket === 'string' ? horizon : horizon * bucket;
  const slots = new Set(present.map(({ slot }) => slot));
  let lacking = 0;
  while (lacking < needed && slots.has(lacking)) lacking++;

  const lastRow = present.at(-1);
  if (!lastRow) throw grid.fault(layout.header, column, 'there are no periods under this name.');
  if (lacking < needed && lacking > lastRow.slot) {
    const has =
      typeof bucket === 'number' && bucket > 1
        ? `${formatCount(lacking, grid.words.row)} of the ${needed} that fill`
        : `${lacking} of`;
    throw grid.fault(
      lastRow.row,
      column,
      `${quote(series)} ends early: it has ${has} the ${formatCount(horizon, 'period')} needed.`,
    );
  }
  const skips = (each: (typeof present)[number], at: number) =>
    !long &&
    at > 0 &&
    each.position > present[at - 1].position + 1 &&
    each.period >= 0 &&
    present[at - 1].period < horizon;
  const after =
    lacking < needed
      ? present.find(({ slot }) => slot > lacking)
      : typeof bucket === 'string'
        ? present.find(skips)
        : undefined;
  if (after) {
    const zeros =
      measure === 'demand'
        ? ` To read absent periods as 0, set ${option('period', quote(grid.cell(layout.header, periodColumn)))}.`
        : '';
    const cause =
      after === present[0] ? 'the table begins here, after our period 1' : 'the table skips a period before this one';
    throw grid.fault(after.row, periodColumn, `${cause}, ${quote(after.label)}.${zeros}`);
  }
  if (typeof bucket !== 'string' || measure === 'rate') return;
  const rowsIn = (period: number) => present.filter((each) => each.period === period).length;
  // A month has four or five weeks, so only a shortfall of more than a fifth shows a part.
  const partial = [0, horizon - 1].find((edge) => rowsIn(edge) < 0.8 * rowsIn(edge === 0 ? 1 : edge - 1));
  if (partial !== undefined)
    note(`${grid.sheet.place}: the table covers only part of the ${bucket} ${axis.nameOf?.(partial)}.`);
}
