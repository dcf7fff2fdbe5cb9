import type { Flow } from '../../../../model/plan.ts';
import { delayLossOf, type Problem, targetWorth } from '../../../../model/problem.ts';
import { fitProduction, goodPerStart, Inventory, productionCost } from '../../../../model/transition.ts';
import { zeroSeries } from '../../../../support/doubles.ts';
import type { Earnings } from '../../../planner.ts';
import type { Commitments } from './commitments.ts';

/** A flow below this share of the product's peak demand is a solver's rounding. */
const DUST = 1e-11;

/** Spending may pass the cash by this share, for rounding. The rules allow ten times as much. */
const CASH_ROUNDING = 1e-7;

/** How many periods there are up to the last in which the flows overspend by more than rounding. */
export function lastShortPeriod(problem: Problem, { stageSpending }: Commitments, flows: readonly Flow[]): number {
  const products = problem.products;
  let cash = problem.cash;
  let last = 0;
  for (let t = 0; t < problem.periods; t++) {
    let spending = stageSpending[t];
    let revenue = 0;
    for (let index = 0; index < products.length; index++) {
      spending += productionCost(products[index], t, flows[index].starts[t], flows[index].completions[t]);
      revenue += products[index].price[t] * flows[index].sales[t];
    }
    if (spending * (1 - CASH_ROUNDING) > cash) last = t + 1;
    cash += revenue - spending;
  }
  return last;
}

/**
 * Clears a solver's dust from the flows, in place, by cutting each to what its period allows. Returns what they earn,
 * or null if the stages cannot be paid for.
 */
export function settleFlows(problem: Problem, commitments: Commitments, flows: Flow[]): Earnings | null {
  const { room, stageSpending, releases, ownDemands } = commitments;
  const { products } = problem;
  const inventories = products.map((product) => new Inventory(product));
  const dust = ownDemands.map((demand) => DUST * demand.reduce((peak, units) => Math.max(peak, units), 0));
  const [starts, completions] = [zeroSeries(products.length), zeroSeries(products.length)];
  let cash = problem.cash;
  let profit = 0;
  let hedged = 0;
  for (let t = 0; t < problem.periods; t++) {
    if (stageSpending[t] * (1 - CASH_ROUNDING) > Math.max(0, cash)) return null;
    for (let index = 0; index < flows.length; index++) {
      const flow = flows[index];
      starts[index] = flow.starts[t] * products[index].diePerWafer <= dust[index] ? 0 : flow.starts[t];
      completions[index] =
        flow.completions[t] <= dust[index] ? 0 : Math.min(flow.completions[t], inventories[index].ready);
    }
    const left = { transistor: room.transistor[t], metal: room.metal[t], cash: cash - stageSpending[t] };
    let earned = -stageSpending[t] - fitProduction(products, t, starts, completions, left);
    for (let index = 0; index < flows.length; index++) {
      const product = products[index];
      const flow = flows[index];
      const inventory = inventories[index];
      flow.starts[t] = starts[index];
      flow.completions[t] = completions[index];
      inventory.produceRounded(starts[index] * goodPerStart(product, releases[index], t), completions[index]);
      const demand = ownDemands[index][t];
      flow.sales[t] =
        flow.sales[t] <= dust[index] ? 0 : Math.min(flow.sales[t], inventory.stock, inventory.open(demand));
      inventory.sell(flow.sales[t], demand);
      earned += product.price[t] * flow.sales[t];
      profit -= inventory.wipHolding(t) + inventory.stockHolding(t);
      hedged += targetWorth(product, t, inventory.stock);
    }
    cash += earned;
    profit += earned;
  }
  return { profit, value: profit + hedged - delayLossOf(problem, releases) };
}
