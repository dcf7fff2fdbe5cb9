import { LIMITS } from '../../model/limits.ts';
import { type Problem, type ProblemProduct, reviseProducts } from '../../model/problem.ts';
import { FAB_STAGES, type FabStage, type Series } from '../../model/scenario.ts';
import { Inventory } from '../../model/transition.ts';

/** Demand is only cut where it passes this many periods of the whole fab, as when it is written to mean "unlimited". */
const FAR_ABOVE = 4;

/**
 * The same problem with demand cut to what the fab could have made by each period. No plan is lost by that, and prices
 * and solvers then meet numbers of the fab's own size.
 */
export function withSellableDemand(problem: Problem): Problem {
  const isFarAbove = (product: ProblemProduct) => {
    const most = Math.min(...FAB_STAGES.map((stage) => peakOf(fabAllows(problem, product, stage))));
    return peakOf(product.demand) > FAR_ABOVE * most;
  };
  if (!problem.products.some(isFarAbove)) return problem;
  return reviseProducts(problem, (product) => {
    if (!isFarAbove(product)) return product;
    const [started, completed] = FAB_STAGES.map((stage) => fabAllows(problem, product, stage));
    const inventory = new Inventory(product);
    const demand = product.demand.map((units, t) => {
      inventory.produce(Math.min(started[t], LIMITS.number), Math.min(completed[t], inventory.ready));
      return Math.min(units, inventory.stock);
    });
    return { ...product, demand };
  });
}

/** The most that a stage could take of one product in each period. */
function fabAllows({ capacity }: Problem, { usage }: ProblemProduct, stage: FabStage): number[] {
  return capacity[stage].map((limit, t) => (usage[stage][t] > 0 ? limit / usage[stage][t] : Infinity));
}

const peakOf = (series: Series): number => series.reduce((peak, value) => Math.max(peak, value), 0);
