import type { Problem, ProblemProduct } from '../../model/problem.ts';
import type { FabStage } from '../../model/scenario.ts';
import type { LinearProgram } from '../../solver/linear-program.ts';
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
} from '../../solver/sum.ts';
import type { LabelledProduct } from './labels.ts';

/** Per period, the most of each quantity that a plan can have if it sells all it starts, as some best plan does. */
export type FlowLimits = Record<'starts' | 'wip' | 'completions' | 'finished' | 'sales', number[]>;

/** 1 if a product is released by the end of a period. */
export type Released = (period: number) => Quantity;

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

export function flowLimits(problem: Problem, product: ProblemProduct, mayStart: (t: number) => boolean): FlowLimits {
  const { demand, stock, usage } = product;
  const demandFrom = [...demand, 0];
  for (let index = demand.length - 1; index >= 0; index--) demandFrom[index] += demandFrom[index + 1];
  const fits = (stage: FabStage, index: number) =>
    usage[stage][index] > 0 ? problem.capacity[stage][index] / usage[stage][index] : Infinity;

  const limits: FlowLimits = { starts: [], wip: [], completions: [], finished: [], sales: [] };
  let { wip, finished } = stock;
  for (let index = 0; index < problem.periods; index++) {
    const later = demandFrom[index + 1];
    const starts = mayStart(index + 1) ? Math.min(later, fits('transistor', index)) : 0;
    const completions = Math.min(wip, fits('metal', index));
    limits.sales.push(Math.min(demand[index], finished + completions));
    wip = Math.min(wip + starts, stock.wip + later);
    finished = Math.min(finished + completions, stock.finished + stock.wip + later);
    limits.starts.push(starts);
    limits.completions.push(completions);
    limits.wip.push(wip);
    limits.finished.push(finished);
  }
  return limits;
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
    const opening = inPeriod(wip, index, constant(product.stock.wip));
    const name = `wipBalance.${product.label}.t${index + 1}`;
    requireEqual(program, minus(closing, opening), minus(starts[index], completions[index]), name);
  });
}

/** Rule 5: the metal stage can only finish what was in process when the period opened. */
function limitCompletionsToWip(program: LinearProgram, { product, wip, completions }: FabFlow): void {
  completions.forEach((completed, index) => {
    const opening = inPeriod(wip, index, constant(product.stock.wip));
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
    const opening = inPeriod(finished, index, constant(product.stock.finished));
    const name = `stockBalance.${product.label}.t${index + 1}`;
    requireEqual(program, plus(closing, sales[index]), plus(opening, completions[index]), name);
  });
  return { product, finished, sales };
}

/** Rule 3: starts come after the release. */
export function gateStarts(program: LinearProgram, { product, starts }: FabFlow, released: Released): void {
  starts.forEach((started, index) => {
    const allowed = times(mostOf(program, started), released(index));
    requireAtMost(program, started, allowed, `startGate.${product.label}.t${index + 1}`);
  });
}

/** Sales come two periods after the release. Other rows imply it, but this one makes the relaxation tight. */
export function gateSales(program: LinearProgram, { product, sales }: MarketFlow, released: Released): void {
  sales.forEach((sold, index) => {
    const allowed = times(mostOf(program, sold), released(index - 1));
    requireAtMost(program, sold, allowed, `salesGate.${product.label}.t${index + 1}`);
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

export function productionUse(flows: readonly FabFlow[], stage: FabStage, period: number): Sum {
  const moved = stage === 'transistor' ? 'starts' : 'completions';
  return total(flows, (flow) => [flow.product.usage[stage][period - 1], flow[moved][period - 1]]);
}

export const productionCost = (flows: readonly Pick<FabFlow, 'product' | 'completions'>[], period: number): Sum =>
  total(flows, ({ product, completions }) => [product.unitCost[period - 1], completions[period - 1]]);

export const revenue = (flows: readonly Pick<MarketFlow, 'product' | 'sales'>[], period: number): Sum =>
  total(flows, ({ product, sales }) => [product.price[period - 1], sales[period - 1]]);

export const wipHolding = (flows: readonly FabFlow[], period: number): Sum =>
  total(flows, ({ product, wip }) => [product.holdingCost.wip[period - 1], wip[period - 1]]);

export const stockHolding = (flows: readonly MarketFlow[], period: number): Sum =>
  total(flows, ({ product, finished }) => [product.holdingCost.finished[period - 1], finished[period - 1]]);
