import { type Problem, reviseProducts, reviseSteps } from '../../model/problem.ts';
import { freeStep, type Step } from '../../model/stages.ts';

/** Beyond its costs, a unit of safety stock counts for this share of its margin in each period: less than a sale. */
const SAFETY_WORTH = 0.1;

/** `safety`: each period aims to close with the forecast of this many periods in stock. Demand stays as it is. */
export function withSafetyStock(problem: Problem, cover: number): Problem {
  return reviseProducts(problem, (product) => {
    const { demand, price, unitCost, holdingCost, stock } = product;
    const margin = (t: number) => (t < demand.length ? Math.max(0, price[t] - unitCost[t]) : 0);
    const units = demand.map((_, t) => (margin(t + 1) > 0 ? cover * demand[t + 1] : 0));
    // New starts cannot reach the first period, so more stock there could only come out of its sales.
    units[0] = Math.min(units[0], Math.max(0, stock.finished + stock.wip - demand[0]));
    const sooner = (t: number) => holdingCost.finished[t] + Math.max(0, unitCost[t] - (unitCost[t + 1] ?? Infinity));
    const worth = demand.map((_, t) => sooner(t) + SAFETY_WORTH * margin(t + 1));
    return { ...product, targets: [{ units, worth }] };
  });
}

/** `buffer`: spare stages at the end of each project, unless a freeze has already fixed its release. */
export function withSpareStages(problem: Problem, share: number): Problem {
  return reviseSteps(problem, (steps, index) => {
    const last = steps[steps.length - 1];
    if (problem.products[index].frozenStarts && last.latest <= last.earliest) return steps;
    return [...steps, ...new Array<Step>(Math.round(share * steps.length)).fill(freeStep('debug', { spare: true }))];
  });
}

export function withoutSpareStages(problem: Problem): Problem {
  return reviseSteps(problem, (steps) => steps.filter(({ spare }) => !spare));
}
