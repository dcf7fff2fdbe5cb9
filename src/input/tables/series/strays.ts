import { quote } from '../../../support/wording.ts';
import { amountsIn, cellsOf, type Layout } from '../layout/layout.ts';
import { mentionsTotal } from '../layout/names.ts';
import type { Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { anyLabel, asDate, markOf, yearIn } from '../values/period-label.ts';
import { roughReader } from '../values/values.ts';
import type { Body, BodyCell } from './body.ts';
import { addsUpTo, summandsBeside } from './sums.ts';

/**
 * Cells that hold a number but have no period are left out if they are totals, by their label or because they add up, or
 * if they lie outside the table. Any other would be lost, and is refused.
 */
export function straysIn(layout: Layout, { cells, axis }: Body, reading: Reading): BodyCell[] {
  const { grid } = layout;
  const hasPeriod = ({ entry }: BodyCell) => axis.shares[entry].length > 0;
  if (cells.every(hasPeriod)) return [];
  const amountOf = roughReader(grid, reading);
  const end = axis.timeline.spans.reduce((last, span) => Math.max(last, span?.to ?? last), -Infinity);
  const long = reading.request.period !== undefined;
  const strays: BodyCell[] = [];
  for (const line of layout.lines) {
    const own = layout.lines.length === 1 ? cells : cells.filter(({ column }) => column === line.column);
    const [first, last] = [own.findIndex(hasPeriod), own.findLastIndex(hasPeriod)];
    const amounts = own.map((cell) => (hasPeriod(cell) ? amountOf(cell) : undefined));
    const whole = amounts.reduce<number>((sum, amount = 0) => sum + amount, 0);
    let [pastGap, hasSubtotals, noted, warned] = [false, false, false, false];
    own.forEach((cell, at) => {
      if (hasPeriod(cell)) return;
      const { row } = cell;
      const { cell: label, column: periodColumn } = axis.entries[cell.entry];
      pastGap ||= at > last && grid.followsGap(row);
      if (!amountsIn(grid, cell.column).has(row) || (label === '' && amountOf(cell) === 0)) return;
      strays.push(cell);
      if (cellsOf(grid, row).some(mentionsTotal) || mentionsTotal(label)) return;
      const outside = at > last || at < first;
      const summands =
        outside && addsUpTo(whole, amountOf(cell), last - first + 1)
          ? Infinity
          : (summandsBeside(amounts, at, amountOf(cell))?.length ?? 0);
      // A row that only equals its neighbour may be a mistyped period, unless it names that neighbour.
      const namesNeighbour = [own[at - 1], own[at + 1]].some(
        (other) => other && hasPeriod(other) && String(label).includes(`${axis.entries[other.entry].cell} `),
      );
      const isTotal = summands > 1 || (summands === 1 && (hasSubtotals || namesNeighbour));
      hasSubtotals ||= isTotal;
      const isAside =
        label !== '' && !long && (at > last || (at < first && !/\d/.test(String(label))) || spansPeriods(label, axis));
      const what =
        label === ''
          ? `this ${grid.words.row} has a number but no period`
          : `${quote(label)} is not a period like the others`;
      if (!(isTotal || isAside || pastGap))
        throw grid.fault(row, periodColumn, `${what}. Correct it, or label it "Total" to leave it out.`);
      const verdict = isTotal
        ? `, and is the sum of other ${grid.words.row}s. It is left out.`
        : ', so it is left out.';
      // A label with a number may be a mistyped period, or a longer one that follows the others. Either would be lost.
      const isOdd = markOf(label) !== undefined || !spansPeriods(label, axis) || asDate(anyLabel(label))?.day === end;
      const mayBePeriod = !isTotal && !pastGap && /\d/.test(String(label)) && isOdd;
      if (mayBePeriod && !warned) reading.warn(grid.about(row, periodColumn, what + verdict));
      else if (!mayBePeriod && !noted) reading.note(grid.about(row, periodColumn, what + verdict));
      [warned, noted] = [warned || mayBePeriod, noted || !mayBePeriod];
    });
  }
  return strays;
}

/** "Q1", "H1" or "2024" between months. */
function spansPeriods(cell: Cell, axis: Body['axis']): boolean {
  const [label, main] = [anyLabel(cell), axis.labels?.labels.find(Boolean)];
  if (main?.unit === 'count' && main.of === '' && main.year === undefined) return false;
  if (label?.unit === 'count') return ['quarter', 'h'].includes(label.of) || yearIn(cell) !== undefined;
  return label?.unit === 'quarter' || label?.unit === 'year' || /^(h[12]\b|.* h[12]$)/i.test(String(cell));
}
