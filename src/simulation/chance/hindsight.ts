import { type Problem, reviseProducts, reviseSteps } from '../../model/problem.ts';
import { freeStep, type Step, stageAfter } from '../../model/stages.ts';
import { convergedBound } from '../../planning/coordination/bound.ts';
import type { Firm } from '../firm.ts';
import type { Future } from './future.ts';

/** No policy can earn more on this future. */
export function hindsightBound(firm: Firm, future: Future): number {
  return convergedBound(hindsightProblem(firm, future));
}

/** The problem of a planner who knows the whole future: each attempt is a stage, and rule 2 does not bind. */
function hindsightProblem(firm: Firm, future: Future): Problem {
  const foreseen = reviseProducts(firm, (product, index) => ({ ...product, demand: future.products[index].demand }));
  const stepsOf = (index: number) =>
    attemptsAsSteps(future.products[index].attempts, firm.developments[index]?.done ?? 0, firm.periods);
  return { ...reviseSteps(foreseen, (_, index) => stepsOf(index)), capacity: future.capacity };
}

/** One stage more than the horizon has periods is enough to say that a project cannot be finished. */
function attemptsAsSteps(attempts: readonly number[], done: number, periods: number): Step[] {
  const stages: Step[] = [];
  attempts.forEach((count, index) => {
    const stage = freeStep(stageAfter(done + index));
    for (let attempt = 0; attempt < count && stages.length <= periods; attempt++) stages.push(stage);
  });
  return stages;
}
