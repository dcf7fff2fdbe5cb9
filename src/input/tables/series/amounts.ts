import { range } from '../../../support/collections.ts';
import { fold, quote } from '../../../support/wording.ts';
import type { Position } from '../grid.ts';
import type { Layout } from '../layout/layout.ts';
import { spillIn } from '../layout/spill.ts';
import { listOf, type Reading } from '../request.ts';
import { LARGEST_NUMBER, numberReader, roughReader, SIGNIFICANT_DIGITS } from '../values/values.ts';
import type { Body, BodyCell } from './body.ts';

/** One number for each of our periods. */
export interface Combined {
  readonly values: number[];
  /** The periods t that have cells, all of them empty, or for a rate no value of their own. */
  readonly empty: readonly number[];
}

/** What the cells of one of our periods come to. */
interface Tally {
  sum: number;
  count: number;
  empty: number;
  /** For a rate, how many of the period's days the cells counted have. */
  days: number;
  negative?: Position;
}

type NumberAt = (cell: Position) => number | null;

/** Demand and capacity are summed, each cell by its share. Rates are averaged, or repeated where a cell spans several periods. */
export function combine(layout: Layout, body: Body, horizon: number, reading: Reading): Combined {
  const { grid } = layout;
  const { cells, axis } = body;
  const { measure } = reading;
  const read = numberReader(
    grid,
    cells.map(({ row, column }) => grid.cell(row, column)),
    reading,
  );
  const numberAt: NumberAt = (cell) => {
    const value = read(cell);
    if (value !== null && value < 0 && measure !== 'demand')
      throw grid.fault(cell.row, cell.column, `${quote(grid.cell(cell.row, cell.column))} is negative.`);
    return value;
  };
  const amountOf = roughReader(grid, reading);
  const filled = measure === 'rate' ? filledRange(layout, body, reading) : undefined;
  const tallies = range(0, horizon).map((): Tally => ({ sum: 0, count: 0, empty: 0, days: 0 }));
  for (const cell of cells) {
    for (const { t, share, days } of axis.shares[cell.entry]) {
      const tally = tallies[t];
      if (!tally) continue;
      refuseSpill(layout, cell, reading);
      const value = numberAt(cell);
      if (value === null) {
        refuseEmpty(layout, cell, axis.positions[cell.entry] as number, filled, reading);
        tally.empty++;
      } else if (measure === 'rate') addRate(tally, value, days ?? 1);
      else {
        if (value < 0) tally.negative ??= cell;
        tally.sum += share * value;
        tally.count++;
      }
    }
  }
  const hasPositive = cells.length < 2 || cells.some((cell) => amountOf(cell) > 0);
  const values = tallies.map((tally, t) => settle(layout, tally, t, reading, hasPositive));
  if (!filled)
    return { values, empty: range(0, horizon).filter((t) => tallies[t].count === 0 && tallies[t].empty > 0) };

  const empty = range(0, horizon).filter((t) => tallies[t].count === 0);
  const [first, last] = [tallies.findIndex(({ count }) => count > 0), tallies.findLastIndex(({ count }) => count > 0)];
  const between = empty.find((t) => t > first && t < last);
  if (between !== undefined) throw grid.fault(layout.header, layout.column, `period ${between + 1} has only a total.`);
  const outside = () => {
    const nearest = filled.cellsAt(
      axis.shares[filled.cellsAt(filled.first)[0].entry][0].t >= 0 ? filled.first : filled.last,
    );
    const sum = nearest.reduce((total, cell) => total + (numberAt(cell) ?? 0), 0);
    return settle(layout, { sum, count: nearest.length, empty: 0, days: 1 }, 0, reading);
  };
  const [before, after] = first < 0 ? [0, outside()] : [values[first], values[last]];
  for (const t of empty) values[t] = t < first ? before : after;
  if (empty.length > 0)
    reading.note(
      `${grid.sheet.place}: a period before a series' first value, or after its last, takes the nearest value.`,
    );
  return { values, empty };
}

function refuseSpill({ grid, header, periodColumn }: Layout, { row, column }: Position, reading: Reading): void {
  const spill =
    grid.direction === 'down'
      ? spillIn(grid, row, header, reading)
      : spillIn(grid, column, periodColumn ?? column, reading);
  if (spill) throw spill;
}

/** A period that lies across two of the table's takes the rate of the one that has more of it. */
function addRate(tally: Tally, value: number, days: number): void {
  if (days > tally.days) Object.assign(tally, { sum: 0, count: 0, days });
  if (days === tally.days) Object.assign(tally, { sum: tally.sum + value, count: tally.count + 1 });
}

/** The table's first and last periods in which a rate has a value, within the horizon or not. */
function filledRange({ grid, header, column }: Layout, { cells, axis }: Body, { request }: Reading) {
  const missing = new Set(['', ...listOf(request.missing).map(fold)]);
  const filled = cells.filter(
    ({ row, column }) => typeof grid.cell(row, column) === 'number' || !missing.has(fold(grid.cell(row, column))),
  );
  if (filled.length === 0) throw grid.fault(header, column, `${quote(request.series)} is empty in every period.`);
  const positionOf = ({ entry }: BodyCell) => axis.positions[entry] as number;
  return {
    first: filled.reduce((least, cell) => Math.min(least, positionOf(cell)), Infinity),
    last: filled.reduce((most, cell) => Math.max(most, positionOf(cell)), -Infinity),
    cellsAt: (position: number) => filled.filter((cell) => positionOf(cell) === position),
  };
}

function refuseEmpty(
  { grid }: Layout,
  { row, column }: Position,
  position: number,
  filled: { first: number; last: number } | undefined,
  { measure }: Reading,
): void {
  if (measure === 'capacity') throw grid.fault(row, column, 'the cell is empty, and only for demand does that mean 0.');
  if (filled && position >= filled.first && position <= filled.last) {
    throw grid.fault(row, column, 'the cell is empty, between others that have a value. Fill it in.');
  }
}

function settle(
  { grid, header, column }: Layout,
  { sum, count, negative }: Tally,
  t: number,
  reading: Reading,
  hasPositive = true,
): number {
  const { request, measure, option, note } = reading;
  if (count === 0 && measure === 'capacity') throw grid.fault(header, column, `period ${t + 1} has only a total.`);
  if (negative && sum < 0 && !request.negative) {
    const { row, column } = negative;
    const remedy = hasPositive
      ? `To read such a period as 0, set ${option('negative', 'zero')}.`
      : 'No number of this series is positive. If they stand for goods that went out, remove their signs.';
    throw grid.fault(row, column, `${quote(grid.cell(row, column))} is negative. ${remedy}`);
  }
  if (negative && sum >= 0)
    note(`${grid.sheet.place}: negative numbers in ${quote(request.series)} are set against the rest of their period.`);
  const value = Math.max(0, measure === 'rate' ? sum / Math.max(1, count) : sum) * (request.scale ?? 1);
  if (value > LARGEST_NUMBER)
    throw grid.fault(header, column, `period ${t + 1} comes to ${value}, past the limit of 1e15.`);
  const isAsWritten = count === 1 && request.scale === undefined;
  return isAsWritten ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS));
}
