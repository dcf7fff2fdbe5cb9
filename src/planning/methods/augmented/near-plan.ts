import { startToSale } from '../../../model/demand.ts';
import type { Problem, ProblemProduct, StockTarget } from '../../../model/problem.ts';
import {
  ownDemandsOf,
  releasesOf,
  reviseProducts,
  shortened,
  withoutSpareSteps,
  withoutSpareWork,
} from '../../../model/problem.ts';
import type { Series } from '../../../model/scenario.ts';
import { FreshSupply } from '../../agents/desks/fresh-supply.ts';
import type { TransferPrices } from '../../agents/messages.ts';
import { section } from '../../agents/messages.ts';
import { runningTotal, typed } from '../../agents/vectors.ts';
import { Coordinator } from '../../coordination/coordinator.ts';
import type { NearPlan, PlanningTask } from '../../planner.ts';
import { Scheduler } from '../../repair/beam/scheduler.ts';
import { confirmAudit } from '../confirm.ts';
import type { WarmStart } from './warm-start.ts';

/** A firm of fewer product-periods always has all its production planned. */
export const LARGE_FIRM = 1000;
/** The periods of starts that are planned beyond those that will be carried out. */
const MARGIN = 6;
const ROUNDS = 4;
const SETTLED = 5e-4;
const BEAM = 12;
/** Closing stock is valued in this many steps, each for twice the periods of demand of the one before. */
const TIERS = 4;
const FIRST_TIER = 2;

/** Replans development for the whole horizon and production for its first periods. Agreed prices stand in for the rest. */
export function planNear(
  task: PlanningTask,
  warm: WarmStart,
  periods: number,
): { plan: NearPlan; warm: WarmStart } | null {
  const coordinator = new Coordinator(task.problem);
  const { market } = coordinator;
  coordinator.open(warm.prices);
  for (let round = 0; round < ROUNDS && (round === 0 || !coordinator.settled(SETTLED)); round++) coordinator.iterate();
  const prices = coordinator.bestPrices;
  if (section(prices, 'cash').some((price) => price > 0)) return null;
  const candidate = new Scheduler(task.problem, market).propose(market.answerAt(prices), -Infinity, BEAM, Infinity);
  if (!candidate) return null;

  const whole = withoutSpareSteps(task.problem);
  const schedule = withoutSpareWork(task.problem, candidate.schedule);
  const releases = releasesOf(whole, schedule);
  const demands = ownDemandsOf(whole, releases);
  const problem = shortened(whole, periods);
  const valued = reviseProducts(problem, (product, index) => {
    const worth = laterStockWorth(whole.products[index], market.transferPrices[index], periods);
    return { ...product, targets: [...product.targets, ...closingTargets(worth, demands[index], periods)] };
  });
  const inWindow = schedule.map((worked) => worked.filter((t) => t < periods));
  const production = warm.production.plan(valued, inWindow);
  if (!production) return null;
  confirmAudit(problem, production);
  return { plan: { problem, schedule, flows: production.flows }, warm: { ...warm, prices } };
}

/** The periods that a near plan spans. */
export const nearPeriods = ({ products }: Problem, inForce: number): number =>
  inForce + MARGIN + products.reduce((most, product) => Math.max(most, startToSale(product)), 0);

/** By period from `first` on: what a unit in stock then saves if it serves that period, after holding it so long. */
function laterStockWorth(product: ProblemProduct, transfer: TransferPrices, first: number): Float64Array {
  const heldUntil = runningTotal(product.holdingCost.finished);
  const netPrice = typed(product.price).map((price, t) => price - heldUntil[t]);
  const span = product.demand.findLastIndex((units) => units > 0) + 1;
  const supply = new FreshSupply(transfer, heldUntil, netPrice.subarray(0, span), product.backlog);
  supply.reckon(first, []);
  return netPrice.map((net, t) => (t >= first && t < span ? net - supply.orderWorth[t] + heldUntil[first] : 0));
}

function closingTargets(worth: Float64Array, demand: Series, periods: number): StockTarget[] {
  const atClose = (value: number) => new Array<number>(periods).fill(0).with(-1, value);
  return Array.from({ length: TIERS }, (_, tier) => {
    const [from, to] = [tier, tier + 1].map((edge) => periods + FIRST_TIER * (2 ** edge - 1));
    let [units, value] = [0, 0];
    for (let t = from; t < to && t < demand.length; t++) {
      if (worth[t] <= 0) continue;
      units += demand[t];
      value += demand[t] * worth[t];
    }
    return { units: atClose(units), worth: atClose(units > 0 ? value / units : 0) };
  });
}
