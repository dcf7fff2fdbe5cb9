import { range } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import type { TableAccount } from '../account.ts';
import { type Selection, select } from '../layout/filter.ts';
import { findLayout, type Layout } from '../layout/layout.ts';
import type { Reading } from '../request.ts';
import { isoDate } from '../values/calendar.ts';
import { LARGEST_NUMBER, numberReader, type Position } from '../values/values.ts';
import { type Body, readBody } from './body.ts';
import { checkCoverage, horizonOf } from './coverage.ts';
import { checkStrays, isSubtotal, refuseSpill } from './strays.ts';
import type { TableFiles } from './table-files.ts';

export interface TableSeries {
  readonly values: number[];
  /** The table's own name for each period. */
  readonly labels: string[];
  /** The periods before those at the end whose cells are all empty. */
  readonly filled: number;
  readonly account: TableAccount;
}

/** Digits that survive a sum of decimals: 0.1 + 0.2 should read as 0.3. */
const SIGNIFICANT_DIGITS = 15;

/** One number per period from a table. */
export async function readSeries(files: TableFiles, path: string, reading: Reading): Promise<TableSeries> {
  const layout = findLayout(await files.sheetsFor(path, reading), reading);
  const selection = select(layout, reading);
  const body = readBody(layout, selection, reading);
  checkStrays(layout, selection, body, reading);
  const horizon = horizonOf(layout, body, reading);
  checkCoverage(layout, body, horizon, reading);
  for (const remark of body.axis.remarks) reading.note(`${layout.grid.sheet.place}: ${remark}.`);
  const totals = addUp(layout, selection, body, horizon, reading);
  const values = totals.map((total, period) => settle(layout, total, period + 1, reading));
  const labels = labelsOf(body, horizon);
  const { grid, column } = layout;
  const [top, bottom] = [body.rows[0], body.rows[body.rows.length - 1]];
  const periodAt = (t: number) => ({ period: t + 1, label: labels[t], value: values[t] });
  const first = body.axis.labels?.labels[body.axis.periods.indexOf(0)];
  return {
    values,
    labels,
    account: {
      file: grid.sheet.origin.file,
      sheet: grid.sheet.origin.name,
      cells:
        grid.direction === 'down'
          ? grid.sheet.span(top, column, bottom, column)
          : grid.sheet.span(column, top, column, bottom),
      first: periodAt(0),
      last: periodAt(horizon - 1),
      total: values.reduce((sum, value) => sum + value, 0),
      leftOut: [],
      firstDate: first && 'day' in first ? isoDate(first.day) : undefined,
      emptyPeriods: [],
    },
    filled: totals.findLastIndex(({ count, empty }) => count === 0 || empty < count) + 1,
  };
}

/** The cells of one of our periods. */
interface Total {
  sum: number;
  count: number;
  empty: number;
  negative?: Position;
}

function addUp(layout: Layout, selection: Selection, body: Body, horizon: number, reading: Reading): Total[] {
  const { grid } = layout;
  const cells = selection.columns.flatMap((column) => body.rows.map((row) => grid.cell(row, column)).filter(hasMark));
  const numberAt = numberReader(grid, cells, reading);
  const totals = range(0, horizon).map((): Total => ({ sum: 0, count: 0, empty: 0 }));
  body.rows.forEach((row, index) => {
    const total = totals[body.axis.periods[body.entryAt(index)] ?? -1];
    if (!total) return;
    if (reading.request.period !== undefined && isSubtotal(layout, selection, row)) {
      reading.note(`${grid.sheet.place}: ${grid.words.row}s marked as totals are left out.`);
      return;
    }
    refuseSpill(layout, row, reading);
    for (const column of selection.columns) {
      const value = numberAt({ row, column });
      if (value === null && reading.measure !== 'demand') {
        throw grid.fault(row, column, 'the cell is empty, and only for demand does that mean 0.');
      }
      if (value === null) total.empty++;
      else if (value < 0) total.negative ??= { row, column };
      total.sum += value ?? 0;
      total.count++;
    }
  });
  return totals;
}

function settle(
  { grid, header, column }: Layout,
  { sum, count, negative }: Total,
  period: number,
  reading: Reading,
): number {
  const { request, measure, option, note } = reading;
  if (count === 0 && measure !== 'demand') throw grid.fault(header, column, `period ${period} has only a total.`);
  if (negative && (measure !== 'demand' || (sum < 0 && !request.negative))) {
    const remedy = measure === 'demand' ? ` To read such a period as 0, set ${option('negative', 'zero')}.` : '';
    const cell = quote(grid.cell(negative.row, negative.column));
    throw grid.fault(negative.row, negative.column, `${cell} is negative.${remedy}`);
  }
  if (negative && sum >= 0) {
    note(`${grid.sheet.place}: negative numbers in ${quote(request.series)} are set against the rest of their period.`);
  }
  const value = Math.max(0, measure === 'rate' ? sum / count : sum) * (request.scale ?? 1);
  if (value > LARGEST_NUMBER) {
    throw grid.fault(header, column, `period ${period} comes to ${value}, past the limit of 1e15.`);
  }
  return count > 1 || request.scale !== undefined ? Number(value.toPrecision(SIGNIFICANT_DIGITS)) : value;
}

const hasMark = (cell: string | number) => typeof cell === 'string' && /[.,]/.test(cell);

function labelsOf({ axis }: Body, horizon: number): string[] {
  const labels = range(0, horizon).map((period) => ({ text: axis.nameOf?.(period) ?? '', position: Infinity }));
  axis.entries.forEach(({ cell }, at) => {
    const [label, position = Infinity] = [labels[axis.periods[at] ?? -1], axis.positions[at]];
    if (label && !axis.nameOf && position < label.position) Object.assign(label, { text: String(cell), position });
  });
  return labels.map(({ text }, period) => text || String(period + 1));
}
