import type { Flow } from '../../../model/plan.ts';
import type { Problem, ProblemProduct } from '../../../model/problem.ts';
import { productsOf } from '../../../model/scenario.ts';
import type { Commitments } from './commitments.ts';

/** A flow below this share of the product's peak demand is a solver's rounding. */
const DUST = 1e-11;

/** Spending may pass the cash by this share, for rounding. The rules allow ten times as much. */
const CASH_ROUNDING = 1e-7;

/** The last period (from 1) in which the flows overspend by more than rounding, or 0. */
export function lastShortPeriod(problem: Problem, { stageSpending }: Commitments, flows: readonly Flow[]): number {
  const products = productsOf(problem);
  let cash = problem.cash;
  let last = 0;
  for (let t = 0; t < problem.periods; t++) {
    let spending = stageSpending[t];
    let revenue = 0;
    for (let index = 0; index < products.length; index++) {
      spending += products[index].unitCost[t] * flows[index].completions[t];
      revenue += products[index].price[t] * flows[index].sales[t];
    }
    if (spending * (1 - CASH_ROUNDING) > cash) last = t + 1;
    cash += revenue - spending;
  }
  return last;
}

/**
 * Clears a solver's dust from the flows, in place, by cutting each to what its period allows. Returns the profit,
 * or null if the stages cannot be paid for.
 */
export function settleFlows(problem: Problem, { room, stageSpending }: Commitments, flows: Flow[]): number | null {
  const products = productsOf(problem);
  const wip = products.map(({ stock }) => stock.wip);
  const stock = products.map((product) => product.stock.finished);
  const dust = products.map(({ demand }) => DUST * demand.reduce((peak, units) => Math.max(peak, units), 0));
  const starts = flows.map((flow) => flow.starts);
  const completions = flows.map((flow) => flow.completions);
  const cutToFit = (units: number[][], t: number, limit: number, rate: (product: ProblemProduct) => number) => {
    let total = 0;
    for (let index = 0; index < units.length; index++) total += rate(products[index]) * units[index][t];
    if (total <= limit) return total;
    for (let index = 0; index < units.length; index++) if (rate(products[index]) > 0) units[index][t] *= limit / total;
    return limit;
  };

  let cash = problem.cash;
  let profit = 0;
  for (let t = 0; t < problem.periods; t++) {
    if (stageSpending[t] * (1 - CASH_ROUNDING) > Math.max(0, cash)) return null;
    for (let index = 0; index < flows.length; index++) {
      if (starts[index][t] <= dust[index]) starts[index][t] = 0;
      completions[index][t] = completions[index][t] <= dust[index] ? 0 : Math.min(completions[index][t], wip[index]);
    }
    cutToFit(starts, t, room.transistor[t], ({ usage }) => usage.transistor[t]);
    cutToFit(completions, t, room.metal[t], ({ usage }) => usage.metal[t]);
    const budget = Math.max(0, cash - stageSpending[t]);
    let earned = -stageSpending[t] - cutToFit(completions, t, budget, ({ unitCost }) => unitCost[t]);
    for (let index = 0; index < flows.length; index++) {
      const { demand, price, holdingCost } = products[index];
      const { sales } = flows[index];
      wip[index] = Math.max(0, wip[index] + starts[index][t] - completions[index][t]);
      stock[index] += completions[index][t];
      sales[t] = sales[t] <= dust[index] ? 0 : Math.min(sales[t], stock[index], demand[t]);
      stock[index] -= sales[t];
      earned += price[t] * sales[t];
      profit -= holdingCost.wip[t] * wip[index] + holdingCost.finished[t] * stock[index];
    }
    cash += earned;
    profit += earned;
  }
  return profit;
}
