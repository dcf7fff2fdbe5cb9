import { LIMITS } from '../../model/limits.ts';
import { type Problem, type ProblemProduct, reviseProducts } from '../../model/problem.ts';
import type { FabStage, Series } from '../../model/scenario.ts';
import { goodPerStart, Inventory } from '../../model/transition.ts';

/** Demand is only cut where it passes this many periods of the whole fab, as when it is written to mean "unlimited". */
const FAR_ABOVE = 4;

/**
 * The same problem with demand cut to what the fab could have made by each period. No plan is lost by that, and prices
 * and solvers then meet numbers of the fab's own size.
 */
export function withSellableDemand(problem: Problem): Problem {
  const { products } = problem;
  const isFarAbove = (product: ProblemProduct) => {
    const peak = peakOf(product.demand);
    // The first period is enough to clear most products.
    if (
      peak <=
      FAR_ABOVE *
        Math.min(
          fabAllows(problem, product, 'transistor', 0) * product.diePerWafer,
          fabAllows(problem, product, 'metal', 0),
        )
    )
      return false;
    const most = Math.min(
      peakAllowed(problem, product, 'transistor') * product.diePerWafer,
      peakAllowed(problem, product, 'metal'),
    );
    return peak > FAR_ABOVE * most;
  };
  if (!products.some(isFarAbove)) return problem;
  return reviseProducts(problem, (product) => {
    if (!isFarAbove(product)) return product;
    const older =
      product.project && product.substitution > 0 && product.predecessor !== null && products[product.predecessor];
    return { ...product, demand: older ? cutShared(problem, product, older) : cutOwn(problem, product) };
  });
}

/** Cuts the orders that are open if none is ever served, since those are all that limits sales. */
function cutOwn(problem: Problem, product: ProblemProduct): number[] {
  const made = mostMadeBy(problem, product);
  let [carried, carriedIfCut] = [product.waiting, product.waiting];
  return product.demand.map((units, t) => {
    const cut = Math.max(0, Math.min(carried + units, made[t]) - carriedIfCut);
    carried = product.backlog * (carried + units);
    carriedIfCut = product.backlog * (carriedIfCut + cut);
    return cut;
  });
}

/** Where demand moves, either share of it must still exceed all that its product can make. */
function cutShared(problem: Problem, product: ProblemProduct, older: ProblemProduct): number[] {
  const { substitution, demand } = product;
  const [own, taken] = [product, older].map((each) => peakOf(mostMadeBy(problem, each)));
  const ample = Math.max(substitution < 1 ? own / (1 - substitution) : own, taken / substitution);
  // Orders that wait would still count in a later period with little demand of its own.
  const keptUpTo = product.backlog > 0 || older.backlog > 0 ? demand.findLastIndex((units) => units < ample) : -1;
  return demand.map((units, t) => (t > keptUpTo ? Math.min(units, ample) : units));
}

/** The most that can have reached stock by each period, with the whole fab and no ramp. */
function mostMadeBy(problem: Problem, product: ProblemProduct): number[] {
  const inventory = new Inventory(product);
  return product.demand.map((_, t) => {
    const starts = Math.min(fabAllows(problem, product, 'transistor', t), Number.MAX_VALUE / LIMITS.number);
    const good = Math.min(starts * goodPerStart(product, null, t), LIMITS.number);
    inventory.produce(good, Math.min(fabAllows(problem, product, 'metal', t), inventory.ready));
    return inventory.stock;
  });
}

/** The most that a stage could take of one product in period t. */
const fabAllows = ({ capacity }: Problem, { usage }: ProblemProduct, stage: FabStage, t: number): number =>
  usage[stage][t] > 0 ? capacity[stage][t] / usage[stage][t] : Infinity;

const peakAllowed = (problem: Problem, product: ProblemProduct, stage: FabStage): number =>
  product.demand.reduce((peak, _, t) => Math.max(peak, fabAllows(problem, product, stage, t)), 0);

const peakOf = (series: Series): number => series.reduce((peak, value) => Math.max(peak, value), 0);
