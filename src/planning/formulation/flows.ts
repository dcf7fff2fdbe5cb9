// Rules 5, 6 and 9 as columns and rows, for the production LP and the centralized MILP alike.

import type { Flow } from '../../model/plan.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import type { FabStage, Series } from '../../model/scenario.ts';
import type { LinearProgram } from '../../solver/linear-program.ts';

/** No column: the quantity is 0. */
export const NONE = -1;

/** `waiting` is the WIP that could enter the metal stage and does not. Closing stock is `stock` plus each `target`. */
export const FLOW_COLUMNS = ['starts', 'completions', 'sales', 'waiting', 'stock', 'target'] as const;
export type FlowColumn = (typeof FLOW_COLUMNS)[number];

export const FLOW_ROWS = ['wipBalance', 'stockBalance'] as const;
export type FlowRow = (typeof FLOW_ROWS)[number];

/** Puts one product's columns and rows into a program, under its own limits and names. */
export interface FlowBuilder {
  /** May return NONE for a quantity that can only be 0. `part` tells apart the columns of one kind and period. */
  column(kind: FlowColumn, t: number, gain: number, lower: number, upper: number, part: number): number;
  /** Σ value × column = given. Columns may be NONE. */
  row(kind: FlowRow, t: number, given: number, columns: number[], values: number[]): void;
}

export interface FlowWindow {
  /** The periods in which the product has anything to decide. What is left after `last` stays where it is. */
  readonly first: number;
  readonly last: number;
  /** The units that a column's value of 1 stands for. */
  readonly unit: number;
  /** The starts of the first periods, where they are already decided. */
  readonly frozen: Series;
}

/** One product's columns, by period. */
export interface FlowColumns extends Record<keyof Flow, Int32Array> {
  readonly product: ProblemProduct;
  readonly unit: number;
}

export function addFlow(builder: FlowBuilder, product: ProblemProduct, window: FlowWindow): FlowColumns {
  const { demand, price, unitCost, holdingCost, stock, targets } = product;
  const { first, last, unit, frozen } = window;
  const [starts, completions, sales] = [0, 1, 2].map(() => new Int32Array(demand.length).fill(NONE));
  const amount = (kind: FlowColumn, t: number, gain: number, most = Infinity, part = 0) =>
    builder.column(kind, t, unit * gain, 0, most / unit, part);
  let waiting = NONE;
  let held: number[] = [];
  for (let t = first; t <= last; t++) {
    const wipCost = t < last ? holdingCost.wip[t] : sumFrom(holdingCost.wip, t);
    const stockCost = t < last ? holdingCost.finished[t] : sumFrom(holdingCost.finished, t);
    const [wasWaiting, wasHeld] = [waiting, held];
    if (t < frozen.length)
      starts[t] = builder.column('starts', t, -unit * wipCost, frozen[t] / unit, frozen[t] / unit, 0);
    else if (t < last) starts[t] = amount('starts', t, -wipCost);
    completions[t] = amount('completions', t, -unitCost[t]);
    waiting = amount('waiting', t, -wipCost);
    held = [amount('stock', t, -stockCost)];
    for (const [part, { units, worth }] of targets.entries()) {
      if (units[t] > 0) held.push(amount('target', t, worth[t] - stockCost, units[t], part));
    }
    if (demand[t] > 0) sales[t] = amount('sales', t, price[t], demand[t]);
    const [wip, finished] = t === first ? [stock.wip / unit, stock.finished / unit] : [0, 0];
    const started = t === first ? NONE : starts[t - 1];
    builder.row('wipBalance', t, wip, [waiting, completions[t], wasWaiting, started], [1, 1, -1, -1]);
    const signs = [...held.map(() => 1), 1, ...wasHeld.map(() => -1), -1];
    builder.row('stockBalance', t, finished, [...held, sales[t], ...wasHeld, completions[t]], signs);
  }
  return { product, unit, starts, completions, sales };
}

/** Rules 7 and 8: visits each column of period t that takes a fab stage, spends or earns, with its rate. */
export function eachTerm(
  { product, unit, starts, completions, sales }: FlowColumns,
  account: FabStage | 'spending' | 'revenue',
  t: number,
  visit: (column: number, rate: number) => void,
): void {
  const term = (columns: Int32Array, rates: Series) => {
    if (columns[t] !== NONE) visit(columns[t], unit * rates[t]);
  };
  if (account === 'transistor') term(starts, product.usage.transistor);
  else if (account === 'metal') term(completions, product.usage.metal);
  else if (account === 'spending') term(completions, product.unitCost);
  else term(sales, product.price);
}

/** Adds an equation over the columns that exist. */
export function addBalance(program: LinearProgram, given: number, columns: number[], values: number[], name?: string) {
  for (let entry = 0; entry < columns.length; entry++) if (columns[entry] === NONE) values[entry] = 0;
  program.addRow(given, given, columns, values, name);
}

function sumFrom(series: Series, first: number): number {
  let sum = 0;
  for (let t = first; t < series.length; t++) sum += series[t];
  return sum;
}
