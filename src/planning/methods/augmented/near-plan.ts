import { startToSale } from '../../../model/demand.ts';
import type { Problem, ProblemProduct, StockTarget } from '../../../model/problem.ts';
import {
  cutProduct,
  ownDemandsOf,
  releasesOf,
  shortened,
  withoutSpareSteps,
  withoutSpareWork,
} from '../../../model/problem.ts';
import type { Series } from '../../../model/scenario.ts';
import { FreshSupply } from '../../agents/desks/fresh-supply.ts';
import type { TransferPrices } from '../../agents/messages/messages.ts';
import { section } from '../../agents/messages/messages.ts';
import { runningTotal, zeroVector } from '../../agents/messages/vectors.ts';
import { slice } from '../../agents/slices.ts';
import { Coordinator } from '../../coordination/coordinator.ts';
import { Market } from '../../coordination/market.ts';
import type { NearPlan, PlanningTask } from '../../planner.ts';
import { Scheduler } from '../../repair/beam/scheduler.ts';
import { confirmAudit } from '../../repair/confirm.ts';
import { CROWDED, FROM_WARM } from './effort.ts';
import type { WarmStart } from './warm-start.ts';

/** A firm of fewer product-periods always has all its production planned. */
export const LARGE_FIRM = 1000;
/** The periods of starts that are planned beyond those that will be carried out. */
const MARGIN = 3;
/** Prices for periods far ahead move slowly, so the agents agree them afresh only after this many periods. */
const PRICES_LAST = 6;
const SETTLED = 5e-4;
/** Closing stock is valued in this many steps, each for twice the periods of demand of the one before. */
const TIERS = 4;
const FIRST_TIER = 2;

/** Replans development for the whole horizon and production for its first periods. Agreed prices stand in for the rest. */
export function planNear(
  task: PlanningTask,
  warm: WarmStart,
  periods: number,
): { plan: NearPlan; warm: WarmStart } | null {
  const { market, prices, bound, age } = agreePrices(task.problem, warm);
  if (section(prices, 'cash').some((price) => price > 0)) return null;
  const candidate = new Scheduler(task.problem, market).propose(bound, -Infinity, FROM_WARM.beams.first, Infinity);
  // Where engineers are hard to share out, prices misjudge schedules, and only a whole plan tells which is better.
  if (!candidate || bound - candidate.score > CROWDED * Math.abs(bound)) return null;

  const whole = withoutSpareSteps(task.problem);
  const schedule = withoutSpareWork(task.problem, candidate.schedule);
  const releases = releasesOf(whole, schedule);
  const demands = ownDemandsOf(whole, releases);
  const problem = shortened(whole, periods);
  const products = problem.products.map((product, index) => {
    const closing = closingTargets(whole.products[index], demands[index], market.transferPrices[index], periods);
    return cutProduct({ ...product, targets: [...product.targets, ...closing] });
  });
  const inWindow = schedule.map((worked) => worked.filter((t) => t < periods));
  const production = warm.production.plan({ ...problem, products }, inWindow);
  if (!production) return null;
  confirmAudit(problem, production);
  return { plan: { problem, schedule, flows: production.flows }, warm: { ...warm, prices, age } };
}

/** The market as it has answered the prices to plan by. */
function agreePrices(problem: Problem, { prices, age }: WarmStart) {
  if (age < PRICES_LAST) {
    const market = new Market(slice(problem));
    return { market, prices, bound: market.answerAt(prices), age };
  }
  const coordinator = new Coordinator(problem);
  const { market, bestPrices } = coordinator;
  coordinator.open(prices);
  for (let round = 0; round < FROM_WARM.firstRounds && (round === 0 || !coordinator.settled(SETTLED)); round++)
    coordinator.iterate();
  return { market, prices: bestPrices, bound: market.answerAt(bestPrices), age: 0 };
}

/** The periods that a near plan spans. */
export const nearPeriods = ({ products }: Problem, inForce: number): number =>
  inForce + MARGIN + products.reduce((most, product) => Math.max(most, startToSale(product)), 0);

/** What stock at the close of the first `periods` saves later: new starts at the agreed prices, or lost sales. */
function closingTargets(product: ProblemProduct, demand: Series, transfer: TransferPrices, periods: number) {
  const reach = periods + FIRST_TIER * (2 ** TIERS - 1);
  const span = Math.min(reach, product.demand.findLastIndex((units) => units > 0) + 1);
  const heldUntil = runningTotal(product.holdingCost.finished);
  const netPrice = zeroVector(span);
  for (let t = periods; t < span; t++) netPrice[t] = product.price[t] - heldUntil[t];
  const supply = new FreshSupply(transfer, heldUntil, netPrice, product.backlog);
  supply.reckon(periods, []);
  const atClose = (value: number) => {
    const series = [];
    for (let t = 1; t <= periods; t++) series.push(t < periods ? 0 : value);
    return series;
  };
  const targets: StockTarget[] = [];
  for (let tier = 0, t = periods; tier < TIERS; tier++) {
    let [units, value] = [0, 0];
    for (const end = Math.min(span, t + FIRST_TIER * 2 ** tier); t < end; t++) {
      const worth = netPrice[t] - supply.orderWorth[t] + heldUntil[periods];
      if (worth <= 0) continue;
      units += demand[t];
      value += demand[t] * worth;
    }
    targets.push({ units: atClose(units), worth: atClose(units > 0 ? value / units : 0) });
  }
  return targets;
}
