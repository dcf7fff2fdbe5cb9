import { type Problem, problemProduct, projectOf, type Stage } from '../../model/problem.ts';
import { STAGE_KINDS } from '../../model/scenario.ts';
import { convergedBound } from '../../planning/coordination/bound.ts';
import type { Firm, FirmProduct } from '../firm.ts';
import type { Future, ProductFuture } from './future.ts';

/** No policy can earn more on this future. */
export function hindsightBound(firm: Firm, future: Future): number {
  return convergedBound(hindsightProblem(firm, future));
}

/** The problem of a planner who knows the whole future: each attempt is a stage, and rule 2 does not bind. */
function hindsightProblem({ periods, cash, divisions }: Firm, future: Future): Problem {
  const foreseen = (product: FirmProduct, { demand, attempts }: ProductFuture) => {
    const { development } = product;
    if (!development || attempts.length === 0) return problemProduct({ ...product, demand });
    const stages = attemptsAsStages(attempts, development.done, periods);
    return problemProduct({ ...product, demand }, projectOf(development, stages));
  };
  return {
    periods,
    cash,
    capacity: future.capacity,
    divisions: divisions.map(({ name, products }) => ({
      name,
      products: products.map((product) => foreseen(product, future.products[product.index])),
    })),
  };
}

/** One stage more than the horizon has periods is enough to say that a project cannot be finished. */
function attemptsAsStages(attempts: readonly number[], done: number, periods: number): Stage[] {
  const stages: Stage[] = [];
  attempts.forEach((count, index) => {
    const stage = { kind: STAGE_KINDS[(done + index) % 3], earliest: 1, latest: Infinity, maxPause: Infinity };
    for (let attempt = 0; attempt < count && stages.length <= periods; attempt++) stages.push(stage);
  });
  return stages;
}
