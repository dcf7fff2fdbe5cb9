import { range } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import type { TableAccount } from '../account.ts';
import { amountsIn, type Layout } from '../layout/layout.ts';
import type { PlacedAxis } from '../periods/axis.ts';
import { nameOf } from '../periods/entries.ts';
import type { Reading } from '../request.ts';
import { isoDate } from '../values/calendar.ts';
import { SIGNIFICANT_DIGITS } from '../values/values.ts';
import type { Body } from './body.ts';

/** For each of our periods, the label of the table's first period in it. A bucket of time has its own name. */
export function labelsOf(
  { entries, shares, positions, byDate }: PlacedAxis,
  horizon: number,
  { calendar }: Reading,
): string[] {
  const labels = range(0, horizon).map((t) => ({ text: byDate?.nameOf(t) ?? '', position: Infinity }));
  if (!byDate || calendar) {
    entries.forEach((entry, at) => {
      const position = positions[at] ?? Infinity;
      for (const { t } of shares[at])
        if (labels[t] && position < labels[t].position) labels[t] = { text: nameOf(entry), position };
    });
  }
  return labels.map(({ text }, t) => text || String(t + 1));
}

/** `omitted` counts the numbers that were left out before the horizon was applied, by the reason. */
export function accountOf(
  layout: Layout,
  { cells, axis }: Body,
  values: readonly number[],
  labels: readonly string[],
  omitted: Readonly<Record<string, number>>,
): Omit<TableAccount, 'emptyPeriods' | 'combined'> {
  const { grid, header, column } = layout;
  const [first, last] = [
    { row: Infinity, column: Infinity },
    { row: -1, column: -1 },
  ];
  let [early, late] = [0, 0];
  for (const cell of cells) {
    const shares = axis.shares[cell.entry];
    const isNumber = Number(amountsIn(grid, cell.column).has(cell.row));
    if (shares[shares.length - 1].t < 0) early += isNumber;
    else if (shares[0].t >= values.length) late += isNumber;
    else {
      for (const key of ['row', 'column'] as const)
        [first[key], last[key]] = [Math.min(first[key], cell[key]), Math.max(last[key], cell[key])];
    }
  }
  const reasons = Object.entries({ 'before period 1': early, 'past the horizon': late, ...omitted });
  const periodAt = (t: number) => ({ period: t + 1, label: labels[t], value: values[t] });
  const name = { row: header, column };
  return {
    file: grid.sheet.origin.file,
    sheet: grid.sheet.origin.name,
    cells: last.row < 0 ? grid.span(name, name) : grid.span(first, last),
    first: periodAt(0),
    last: periodAt(values.length - 1),
    total: Number(values.reduce((sum, value) => sum + value, 0).toPrecision(SIGNIFICANT_DIGITS)),
    leftOut: reasons
      .filter(([, count]) => count > 0)
      .map(([reason, count]) => `${formatCount(count, 'number')} ${reason}`),
    firstDate: axis.firstDay === undefined ? undefined : isoDate(axis.firstDay),
  };
}
