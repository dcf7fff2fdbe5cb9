import { ownDemands } from '../../model/demand.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import { cutEach, cutProduct } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import { stepsLeft } from '../../model/stages.ts';
import { rampFactor } from '../../model/transition.ts';
import { asDoubles } from '../../support/doubles.ts';
import type { Firm } from '../firm.ts';
import type { Situation } from '../state.ts';
import { progressOf } from '../state.ts';

/** The rest of the horizon as an ordinary planning problem, from the observed state and on the revised forecast. */
export function outlookOf(firm: Firm, situation: Situation): Problem {
  const { state, capacity, capacityAhead } = situation;
  const { t } = state;
  const demands = settledDemands(firm, situation);
  const products = firm.products.map((product, index) => {
    const own = state.products[index];
    const timing = firm.developments[index];
    const project =
      product.project && timing && own.released === null
        ? { ...product.project, steps: stepsLeft(progressOf(own, t), timing, firm.periods) }
        : undefined;
    const now = { ...product, ...own.inventory.asOpening(), demand: demands[index], project };
    return cutProduct(own.released ? asAlwaysOnSale(now, own.released) : now, (series) => series.slice(t));
  });
  const known = [capacity, ...capacityAhead];
  return {
    periods: firm.periods - t,
    cash: Math.max(0, state.cash),
    capacity: cutEach(firm.capacity, (series, kind) =>
      asDoubles([...known.map((each) => each[kind]), ...series.slice(t + known.length)]),
    ),
    products,
  };
}

/** The forecasts, with the demand already moved that a released product gives up until it is on sale. */
function settledDemands({ products }: Firm, { state, levels }: Situation): Series[] {
  const releases = state.products.map(({ released }) => released);
  const successors = products.map(({ predecessor, leadTime, substitution }, index) => {
    return { predecessor, leadTime, substitution: releases[index] === null ? 0 : substitution };
  });
  const forecasts = products.map(({ demand }, index) => asDoubles(demand.map((units) => units * levels[index])));
  return ownDemands(successors, forecasts, releases);
}

/** A product released during the run, with its ramp in its yield. Its demand has moved already. */
function asAlwaysOnSale(product: ProblemProduct, released: number): ProblemProduct {
  const ramped = asDoubles(product.yield.map((share, t) => share * rampFactor(product, released, t)));
  return { ...product, yield: ramped, ramp: [], substitution: 0 };
}
