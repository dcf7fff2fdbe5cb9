import { justInTimeCost, startToSale, unitMargin } from '../../model/demand.ts';
import { LIMITS } from '../../model/limits.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import { ownDemandsOf, type Problem, reviseProducts, reviseSteps } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import { freeStep, joinedStep, type Step } from '../../model/stages.ts';
import { Inventory } from '../../model/transition.ts';
import type { Firm } from '../firm.ts';

/** Beyond its costs, a unit of safety stock counts for this share of its margin in each period: less than a sale. */
const SAFETY_WORTH = 0.1;

/** `safety`: each period aims to close with the forecast of this many periods in stock. Demand stays as it is. */
export function withSafetyStock(problem: Problem, cover: number): Problem {
  const mostDemand = ownDemandsOf(
    problem,
    problem.products.map(({ project }) => (project ? null : 0)),
  );
  return reviseProducts(problem, (product, index) => {
    const { demand, holdingCost } = product;
    const margins = demand.map((_, t) => unitMargin(product, null, t));
    const spare = spareBeforeNewStarts(product, mostDemand[index]);
    const target = { units: [] as number[], worth: [] as number[] };
    for (let t = 0; t < demand.length; t++) {
      let [units, margin] = [0, 0];
      for (let ahead = 0; ahead < cover && t + ahead + 1 < demand.length; ahead++) {
        const later = t + ahead + 1;
        if (margins[later] > 0) units += Math.min(1, cover - ahead) * demand[later];
        margin = Math.max(margin, margins[later]);
      }
      target.units.push(t < spare.length ? Math.min(units, spare[t]) : units);
      target.worth.push(holdingCost.finished[t] + costOfMakingSooner(product, t) + SAFETY_WORTH * margin);
    }
    return { ...product, targets: [target] };
  });
}

/** The most closing stock of the periods that new starts cannot reach. Any more could only come out of their sales. */
function spareBeforeNewStarts(product: ProblemProduct, ownDemand: Series): number[] {
  const inventory = new Inventory(product);
  return ownDemand.slice(0, startToSale(product)).map((units) => {
    inventory.produce(0, inventory.ready);
    inventory.sell(Math.min(inventory.stock, inventory.open(units)), units);
    return inventory.stock;
  });
}

/** What it adds to a unit's cost to have it in period t, and not in the next. */
function costOfMakingSooner(product: ProblemProduct, t: number): number {
  if (t + 1 === product.demand.length) return 0;
  const extra = justInTimeCost(product, null, t) - justInTimeCost(product, null, t + 1);
  return Number.isFinite(extra) ? Math.max(0, extra) : 0;
}

/** `buffer`: spare stages at the end of each project, unless a freeze has already fixed its release. */
export function withSpareStages(problem: Problem, share: number, { developments }: Firm): Problem {
  return reviseSteps(problem, (steps, index) => {
    const last = steps[steps.length - 1];
    if (problem.products[index].frozenStarts && last.latest <= last.earliest) return steps;
    const first = freeStep('debug', { spare: true });
    const later = new Array<Step>((developments[index]?.duration.debug ?? 1) - 1).fill(joinedStep(first));
    const stages = steps.filter(({ opens }, k) => opens || k === 0).length;
    // Once a project cannot be finished in the horizon, more spare stages say nothing new.
    const count = Math.min(Math.round(share * stages), Math.ceil(LIMITS.periods / (1 + later.length)));
    return [...steps, ...Array.from({ length: count }, () => [first, ...later]).flat()];
  });
}
