import type { TableAccount } from '../account.ts';
import { type Selection, selectRows } from '../layout/filter.ts';
import { findHeadings } from '../layout/headings.ts';
import type { Layout } from '../layout/layout.ts';
import { chooseLines } from '../layout/lines.ts';
import type { Reading } from '../request.ts';
import type { Sheet } from '../sheet.ts';
import { combine } from './amounts.ts';
import { type Body, type Dimension, dimensionsOf, readBody } from './body.ts';
import { checkCoverage, horizonOf } from './coverage.ts';
import { checkMixtures } from './mixtures.ts';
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
 * One number per period from a table, in the steps that docs/tables.md names. Each goes by the table's structure. What it
 * can prove, it does, with a note if that is not obvious. What it cannot prove gets a warning, and a sign of trouble with
 * no sure reading is refused.
 */
export async function readSeries(files: TableFiles, path: string, reading: Reading): Promise<TableSeries> {
  const sheets = await files.sheetsFor(path, reading);
  const { layout, selection } = findCells(sheets, reading);
  const dated = dateCells(layout, selection, reading);
  const mayRepeat = reading.request.period !== undefined || layout.lines.length > 1;
  const dimensions = mayRepeat ? dimensionsOf(layout, selection, dated) : undefined;
  const { body, omitted } = dropTotals(layout, dimensions, dated, reading);
  const combined = dimensions ? checkMixtures(layout, dimensions, body, reading) : [];
  const { values, empty } = fillPeriods(layout, body, reading);

  const labels = labelsOf(body.axis, values.length, reading);
  const leftOut = { ...omitted, 'with no label to filter on': selection.unlabelled };
  const isEmpty = new Set(empty);
  const emptyPeriods = reading.measure === 'rate' ? empty.map((t) => t + 1) : [];
  return {
    values,
    labels,
    filled: values.findLastIndex((_, t) => !isEmpty.has(t)) + 1,
    account: { ...accountOf(layout, body, values, labels, leftOut), combined, emptyPeriods },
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
  for (const doubt of body.axis.doubts) reading.warn(`${place}: ${doubt}.`);
  return body;
}

/** Without the cells that only sum up others. */
function dropTotals(layout: Layout, dimensions: Dimension[] | undefined, whole: Body, reading: Reading) {
  const { axis } = whole;
  const strays = straysIn(layout, whole, reading);
  const subtotals = dimensions ? subtotalsIn(layout, dimensions, whole, reading) : new Set();
  return {
    body: { axis, cells: whole.cells.filter((cell) => axis.shares[cell.entry].length > 0 && !subtotals.has(cell)) },
    omitted: { 'with no period': strays.length, 'in subtotals': subtotals.size },
  };
}

/** A number for each period of the horizon. */
function fillPeriods(layout: Layout, body: Body, reading: Reading) {
  const horizon = horizonOf(layout, body, reading);
  checkCoverage(layout, body, horizon, reading);
  return combine(layout, body, horizon, reading);
}
