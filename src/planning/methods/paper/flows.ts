// The paper's flow equations, which it splits between Manufacturing and the divisions.

import type { FabStage } from '../../../model/scenario.ts';
import type { LinearProgram } from '../../../solver/linear-program.ts';
import {
  addAmount,
  constant,
  inPeriod,
  minus,
  mostOf,
  plus,
  type Quantity,
  requireAtMost,
  requireEqual,
  Sum,
  times,
} from '../../../solver/sum.ts';
import type { FlowLimits } from '../../formulation/flow-limits.ts';
import type { LabelledProduct } from '../../formulation/labels.ts';

/** 1 if a product is released by the end of a period. */
export type Released = (t: number) => Quantity;

export interface FabFlow {
  readonly product: LabelledProduct;
  readonly starts: readonly Quantity[];
  readonly wip: readonly Quantity[];
  readonly completions: readonly Quantity[];
}

export interface MarketFlow {
  readonly product: LabelledProduct;
  readonly finished: readonly Quantity[];
  readonly sales: readonly Quantity[];
}

export function addAmounts(program: LinearProgram, limits: readonly number[], name: string): Quantity[] {
  return limits.map((limit, index) => addAmount(program, limit, `${name}.t${index + 1}`));
}

/** A product's way through the two fab stages. */
export function addFabFlow(program: LinearProgram, product: LabelledProduct, limits: FlowLimits): FabFlow {
  const amounts = (name: keyof FlowLimits) => addAmounts(program, limits[name], `${name}.${product.label}`);
  const flow = { product, starts: amounts('starts'), wip: amounts('wip'), completions: amounts('completions') };
  balanceWip(program, flow);
  limitCompletionsToWip(program, flow);
  return flow;
}

/** Rule 5. */
function balanceWip(program: LinearProgram, { product, starts, wip, completions }: FabFlow): void {
  wip.forEach((closing, index) => {
    const opening = inPeriod(wip, index - 1, constant(product.stock.wip));
    const name = `wipBalance.${product.label}.t${index + 1}`;
    requireEqual(program, minus(closing, opening), minus(starts[index], completions[index]), name);
  });
}

/** Rule 5: the metal stage can only finish what was in process when the period opened. */
function limitCompletionsToWip(program: LinearProgram, { product, wip, completions }: FabFlow): void {
  completions.forEach((completed, index) => {
    const opening = inPeriod(wip, index - 1, constant(product.stock.wip));
    requireAtMost(program, completed, opening, `fromWip.${product.label}.t${index + 1}`);
  });
}

/** Rule 6: a product's way from completion to sale. */
export function addMarketFlow(
  program: LinearProgram,
  product: LabelledProduct,
  limits: FlowLimits,
  completions: readonly Quantity[],
): MarketFlow {
  const finished = addAmounts(program, limits.finished, `stock.${product.label}`);
  const sales = addAmounts(program, limits.sales, `sales.${product.label}`);
  finished.forEach((closing, index) => {
    const opening = inPeriod(finished, index - 1, constant(product.stock.finished));
    const name = `stockBalance.${product.label}.t${index + 1}`;
    requireEqual(program, plus(closing, sales[index]), plus(opening, completions[index]), name);
  });
  return { product, finished, sales };
}

/** Rule 3: starts come after the release. */
export function gateStarts(program: LinearProgram, { product, starts }: FabFlow, released: Released): void {
  starts.forEach((started, index) => {
    const allowed = times(mostOf(program, started), released(index - 1));
    requireAtMost(program, started, allowed, `startGate.${product.label}.t${index + 1}`);
  });
}

/** The sum over products of a rate times a quantity. */
export function total<Flow>(flows: readonly Flow[], term: (flow: Flow) => [rate: number, quantity: Quantity]): Sum {
  const sum = new Sum();
  for (const flow of flows) {
    const [rate, quantity] = term(flow);
    sum.add(quantity, rate);
  }
  return sum;
}

export function productionUse(flows: readonly FabFlow[], stage: FabStage, t: number): Sum {
  const moved = stage === 'transistor' ? 'starts' : 'completions';
  return total(flows, (flow) => [flow.product.usage[stage][t], flow[moved][t]]);
}

export const productionCost = (flows: readonly Pick<FabFlow, 'product' | 'completions'>[], t: number): Sum =>
  total(flows, ({ product, completions }) => [product.unitCost[t], completions[t]]);

export const revenue = (flows: readonly Pick<MarketFlow, 'product' | 'sales'>[], t: number): Sum =>
  total(flows, ({ product, sales }) => [product.price[t], sales[t]]);

export const wipHolding = (flows: readonly FabFlow[], t: number): Sum =>
  total(flows, ({ product, wip }) => [product.holdingCost.wip[t], wip[t]]);

export const stockHolding = (flows: readonly MarketFlow[], t: number): Sum =>
  total(flows, ({ product, finished }) => [product.holdingCost.finished[t], finished[t]]);
