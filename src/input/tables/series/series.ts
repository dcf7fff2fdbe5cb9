import type { TableAccount } from '../account.ts';
import { type Selection, selectRows } from '../layout/filter.ts';
import { findHeadings } from '../layout/headings.ts';
import type { Layout } from '../layout/layout.ts';
import { chooseLines } from '../layout/lines.ts';
import { type Reading, warn } from '../request.ts';
import type { Sheet } from '../sheet.ts';
import { combine } from './amounts.ts';
import { type Body, readBody } from './body.ts';
import { checkCoverage, horizonOf } from './coverage.ts';
import { refuseRepeats } from './repeats.ts';
import { straysIn } from './strays.ts';
import { subtotalsIn } from './subtotals.ts';
import { accountOf, labelsOf, type Omitted } from './summary.ts';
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
 * One number per period from a table, in the steps that docs/tables.md names. Each goes by the table's structure. What it
 * can prove, it does, with a note if that is not obvious. What it cannot prove gets a warning, and a sign of trouble with
 * no sure reading is refused.
 */
export async function readSeries(files: TableFiles, path: string, reading: Reading): Promise<TableSeries> {
  const sheets = await files.sheetsFor(path, reading);
  const { layout, selection } = findCells(sheets, reading);
  const dated = dateCells(layout, selection, reading);
  const { body, omitted } = dropTotals(layout, selection, dated, reading);
  const { values, empty } = fillPeriods(layout, body, reading);

  const labels = labelsOf(body.axis, values.length, reading);
  const isEmpty = new Set(empty);
  const emptyPeriods = reading.measure === 'rate' ? empty.map((t) => t + 1) : [];
  return {
    values,
    labels,
    filled: values.findLastIndex((_, t) => !isEmpty.has(t)) + 1,
    account: { ...accountOf(layout, body, values, labels, omitted), emptyPeriods },
  };
}

/** Where the name stands, and which columns and rows it means. */
function findCells(sheets: readonly Sheet[], reading: Reading): { layout: Layout; selection: Selection } {
  const { layout, rest } = chooseLines(findHeadings(sheets, reading), reading);
  return { layout, selection: selectRows(layout, { ...reading, request: { ...reading.request, ...rest } }) };
}

/** The period of each cell, and its place among ours. */
function dateCells(layout: Layout, selection: Selection, reading: Reading): Body {
  const body = readBody(layout, selection, reading);
  refuseRepeats(layout, body, reading);
  const { place } = layout.grid.sheet;
  for (const remark of body.axis.remarks) reading.note(`${place}: ${remark}.`);
  for (const doubt of body.axis.doubts) warn(reading, `${place}: ${doubt}.`);
  return body;
}

/** Without the cells that only sum up others. */
function dropTotals(
  layout: Layout,
  selection: Selection,
  whole: Body,
  reading: Reading,
): { body: Body; omitted: Omitted } {
  const { axis } = whole;
  const strays = straysIn(layout, whole, reading);
  const subtotals = new Set(subtotalsIn(layout, selection, whole, reading));
  return {
    body: { axis, cells: whole.cells.filter((cell) => axis.shares[cell.entry].length > 0 && !subtotals.has(cell)) },
    omitted: {
      'with no period': strays.length,
      'in subtotals': subtotals.size,
      'with no label to filter on': selection.unlabelled,
    },
  };
}

/** A number for each period of the horizon. */
function fillPeriods(layout: Layout, body: Body, reading: Reading) {
  const horizon = horizonOf(layout, body, reading);
  checkCoverage(layout, body, horizon, reading);
  return combine(layout, body, horizon, reading);
}
