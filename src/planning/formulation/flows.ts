// Rules 5, 6 and 9 as columns and rows, for the production LP and the centralized MILP alike.

import { startToSale } from '../../model/demand.ts';
import type { Flow } from '../../model/plan.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import type { FabStage, Series } from '../../model/scenario.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { LinearProgram } from '../../solver/linear-program.ts';
import { indexVector } from '../agents/messages/vectors.ts';

/** No column: the quantity is 0. */
export const NONE = -1;

/**
 * `waiting` is the WIP that could enter the metal stage and does not, and `unmet` the open demand that is not served.
 * Closing stock is `stock` plus each `target`.
 */
export const FLOW_COLUMNS = ['starts', 'completions', 'sales', 'waiting', 'unmet', 'stock', 'target'] as const;
export type FlowColumn = (typeof FLOW_COLUMNS)[number];
export const FLOW_ROWS = ['wipBalance', 'stockBalance', 'orderBalance'] as const;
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
  /** The release that the ramp follows. Null leaves the ramp to the builder. */
  readonly released: number | null;
  readonly ownDemand: Series;
  /** The builder takes some of that demand away, and needs a row to do it in. */
  readonly demandVaries: boolean;
}

/** One product's columns, by period. */
export interface FlowColumns extends Record<keyof Flow, Int32Array> {
  readonly product: ProblemProduct;
  readonly unit: number;
  /** The starts that a column's value of 1 stands for. */
  readonly startUnit: number;
}

export function addFlow(builder: FlowBuilder, product: ProblemProduct, window: FlowWindow): FlowColumns {
  const { price, unitCost, startCost, holdingCost, stock, targets, leadTime, underWay, backlog } = product;
  const { first, last, unit, frozen, released, ownDemand } = window;
  const [starts, completions, sales] = [0, 1, 2].map(() => indexVector(price.length).fill(NONE));
  const startUnit = unit / product.diePerWafer;
  const amount = (kind: FlowColumn, t: number, gain: number, most = Infinity, part = 0) =>
    builder.column(kind, t, unit * gain, 0, most / unit, part);
  const goodPerColumn = (t: number) => goodPerStart(product, released, t) / product.diePerWafer;
  const lastCompletion = last - leadTime.metal + 1;
  // Nothing of a new product is in either balance before its first starts have had the time to get there.
  const firstWip = product.project ? first + leadTime.transistor - 1 : first;
  const firstStock = product.project ? first + startToSale(product) - 1 : first;
  const hasOrderRows = backlog > 0 || window.demandVaries;
  let carried = product.waiting;
  for (let t = 0; t < Math.min(firstStock, last + 1); t++) carried = backlog * (carried + ownDemand[t]);
  let [waiting, unmet] = [NONE, NONE];
  let held: number[] = [];

  for (let t = first; t <= last; t++) {
    const wasWaiting = waiting;
    const wasUnmet = unmet;
    const wasHeld = held;
    const inTime = t + leadTime.transistor <= lastCompletion;
    if (inTime || t < frozen.length) {
      const holding = sumOver(holdingCost.wip, t, inTime ? t + leadTime.transistor : Infinity);
      const gain = -unit * (goodPerColumn(t) * holding) - startUnit * startCost[t];
      const fixed = t < frozen.length ? frozen[t] / startUnit : null;
      starts[t] = builder.column('starts', t, gain, fixed ?? 0, fixed ?? Infinity, 0);
    }
    const completes = t >= firstWip && t <= lastCompletion;
    if (completes) {
      completions[t] = amount('completions', t, -unitCost[t] - sumOver(holdingCost.wip, t, t + leadTime.metal - 1));
      waiting = amount('waiting', t, -sumOver(holdingCost.wip, t, t < lastCompletion ? t + 1 : Infinity));
    }
    const orders = ownDemand[t] + (t === firstStock ? carried : 0);
    if (t >= firstStock) {
      const stockCost = sumOver(holdingCost.finished, t, t < last ? t + 1 : Infinity);
      held = [amount('stock', t, -stockCost)];
      for (let part = 0; part < targets.length; part++) {
        const { units, worth } = targets[part];
        if (units[t] > 0) held.push(amount('target', t, worth[t] - stockCost, units[t], part));
      }
      if (hasOrderRows) [sales[t], unmet] = [amount('sales', t, price[t]), amount('unmet', t, 0)];
      else if (orders > 0) sales[t] = amount('sales', t, price[t], orders);
    }

    if (completes) {
      const given = (t === first ? stock.wip : 0) + (t < underWay.wip.length ? underWay.wip[t] : 0);
      const begun = t - leadTime.transistor;
      const started = begun < first ? NONE : starts[begun];
      const good = begun < first ? 0 : goodPerColumn(begun);
      builder.row('wipBalance', t, given / unit, [waiting, completions[t], wasWaiting, started], [1, 1, -1, -good]);
    }
    if (t < firstStock) continue;
    const given = (t === first ? stock.finished : 0) + (t < underWay.finished.length ? underWay.finished[t] : 0);
    const delivered = t + 1 < leadTime.metal ? NONE : completions[t + 1 - leadTime.metal];
    const columns = held.slice();
    const outgoing = columns.push(sales[t]);
    for (const column of wasHeld) columns.push(column);
    columns.push(delivered);
    const signs = columns.map((_, entry) => (entry < outgoing ? 1 : -1));
    builder.row('stockBalance', t, given / unit, columns, signs);
    if (hasOrderRows) builder.row('orderBalance', t, orders / unit, [sales[t], unmet, wasUnmet], [1, 1, -backlog]);
  }
  return { product, unit, startUnit, starts, completions, sales };
}

/** What the units under way at the outset cost to hold until a flow over all `periods` takes them up. */
export function underWayHolding({ underWay, stock, holdingCost, leadTime }: ProblemProduct, periods: number): number {
  const held = (units: number, until: number) => units * sumOver(holdingCost.wip, 0, Math.min(until, periods));
  const ready = (units: number, t: number) => held(units, t + leadTime.metal <= periods ? t : periods);
  return (
    underWay.wip.reduce((sum, units, t) => sum + ready(units, t), ready(stock.wip, 0)) +
    underWay.finished.reduce((sum, units, t) => sum + held(units, t), 0)
  );
}

/** Rules 7 and 8: visits each column of period t that takes a fab stage, spends or earns, with its rate. */
export function eachTerm(
  { product, unit, startUnit, starts, completions, sales }: FlowColumns,
  account: FabStage | 'spending' | 'revenue',
  t: number,
  visit: (column: number, rate: number) => void,
): void {
  if (account === 'revenue') {
    if (sales[t] !== NONE) visit(sales[t], unit * product.price[t]);
    return;
  }
  if (account !== 'metal' && starts[t] !== NONE) {
    const rate = account === 'transistor' ? product.usage.transistor[t] : product.startCost[t];
    if (rate > 0) visit(starts[t], startUnit * rate);
  }
  if (account !== 'transistor' && completions[t] !== NONE) {
    visit(completions[t], unit * (account === 'metal' ? product.usage.metal[t] : product.unitCost[t]));
  }
}

/** Adds an equation over the columns that exist. */
export function addBalance(program: LinearProgram, given: number, columns: number[], values: number[], name?: string) {
  for (let entry = 0; entry < columns.length; entry++) if (columns[entry] === NONE) values[entry] = 0;
  program.addRow(given, given, columns, values, name);
}

/** The sum over the periods from `first` to before `end`. */
export function sumOver(series: Series, first: number, end: number): number {
  let sum = 0;
  for (let t = first; t < end && t < series.length; t++) sum += series[t];
  return sum;
}
