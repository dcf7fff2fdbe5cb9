import type { TableAccount } from '../account.ts';
import { selectRows } from '../layout/filter.ts';
import { findHeadings } from '../layout/headings.ts';
import { chooseLines } from '../layout/lines.ts';
import { type Reading, warn } from '../request.ts';
import { combine } from './amounts.ts';
import { readBody } from './body.ts';
import { checkCoverage, horizonOf } from './coverage.ts';
import { refuseRepeats } from './repeats.ts';
import { straysIn } from './strays.ts';
import { subtotalsIn } from './subtotals.ts';
import { accountOf, labelsOf } from './summary.ts';
import type { TableFiles } from './table-files.ts';

export interface TableSeries {
  readonly values: number[];
  /** The table's own name for each period. */
  readonly labels: string[];
  /** The periods before those at the end whose cells are all empty. */
  readonly filled: number;
  readonly account: TableAccount;
}

/**
 * One number per period from a table. Each step goes by the table's structure. What it can prove, it does, with a note if
 * that is not obvious. What it cannot prove gets a warning, and a sign of trouble with no sure reading is refused.
 */
export async function readSeries(files: TableFiles, path: string, reading: Reading): Promise<TableSeries> {
  // Where the name stands, and which columns and rows it means.
  const headings = findHeadings(await files.sheetsFor(path, reading), reading);
  const { layout, rest } = chooseLines(headings, reading);
  const selection = selectRows(layout, { ...reading, request: { ...reading.request, ...rest } });

  // The period of each cell, and its place among ours.
  const whole = readBody(layout, selection, reading);
  const { axis } = whole;
  refuseRepeats(layout, whole, reading);

  // Without the cells that only sum up others.
  const strays = straysIn(layout, whole, reading);
  const subtotals = new Set(subtotalsIn(layout, selection, whole, reading));
  const body = {
    axis,
    cells: whole.cells.filter((cell) => axis.shares[cell.entry].length > 0 && !subtotals.has(cell)),
  };

  // A number for each period of the horizon.
  const horizon = horizonOf(layout, body, reading);
  checkCoverage(layout, body, horizon, reading);
  const { values, empty } = combine(layout, body, horizon, reading);

  const { place } = layout.grid.sheet;
  for (const remark of axis.remarks) reading.note(`${place}: ${remark}.`);
  for (const doubt of axis.doubts) warn(reading, `${place}: ${doubt}.`);
  const labels = labelsOf(axis, horizon, reading);
  const omitted = {
    'with no period': strays.length,
    'in subtotals': subtotals.size,
    'with no label to filter on': selection.unlabelled,
  };
  const emptyPeriods = reading.measure === 'rate' ? empty.map((t) => t + 1) : [];
  const isEmpty = new Set(empty);
  return {
    values,
    labels,
    filled: values.findLastIndex((_, t) => !isEmpty.has(t)) + 1,
    account: { ...accountOf(layout, body, values, labels, omitted), emptyPeriods },
  };
}
