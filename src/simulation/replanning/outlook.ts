import { cutEach, cutProduct, type Problem } from '../../model/problem.ts';
import { stepsLeft } from '../../model/stages.ts';
import type { Firm } from '../firm.ts';
import { idlePeriods, type Situation } from '../state.ts';

/** The rest of the horizon as an ordinary planning problem, from the observed state and on the revised forecast. */
export function outlookOf(firm: Firm, { state, capacity, levels }: Situation): Problem {
  const { t } = state;
  const products = firm.products.map((product, index) => {
    const own = state.products[index];
    const progress = { stagesDone: own.stagesDone, stagesNeeded: own.stagesNeeded, into: 0, idle: idlePeriods(own, t) };
    const timing = firm.developments[index];
    const project =
      product.project && timing && own.released === null
        ? { ...product.project, steps: stepsLeft(progress, timing) }
        : undefined;
    const demand = product.demand.map((units) => units * levels[index]);
    return cutProduct({ ...product, ...own.inventory.asOpening(), demand, project }, (series) => series.slice(t));
  });
  return {
    periods: firm.periods - t,
    cash: Math.max(0, state.cash),
    capacity: cutEach(firm.capacity, (series, kind) => [capacity[kind], ...series.slice(t + 1)]),
    products,
  };
}
