import type { DevelopmentFigures } from '../../model/figures.ts';
import { type Problem, reviseProducts, reviseSteps } from '../../model/problem.ts';
import { freeStep, type Step, stageAfter } from '../../model/stages.ts';
import { convergedBound } from '../../planning/coordination/bound.ts';
import type { Firm } from '../firm.ts';
import type { Future, ProductFuture } from './future.ts';
import { overrunOf } from './future.ts';

/** No policy can earn more on this future. */
export function hindsightBound(firm: Firm, future: Future): number {
  return convergedBound(hindsightProblem(firm, future));
}

/** The problem of a planner who knows the whole future, with the length of each attempt, and may pause anywhere. */
function hindsightProblem(firm: Firm, future: Future): Problem {
  const foreseen = reviseProducts(firm, (product, index) => ({ ...product, demand: future.products[index].demand }));
  const worked = reviseSteps(foreseen, (steps, index) => {
    const development = firm.developments[index];
    return development ? attemptsAsSteps(development, future.products[index], firm.periods) : steps;
  });
  return { ...worked, capacity: future.capacity };
}

/** One step more than the horizon has periods is enough to say that a project cannot be finished. */
function attemptsAsSteps({ done, into, duration }: DevelopmentFigures, future: ProductFuture, periods: number): Step[] {
  const steps: Step[] = [];
  future.attempts.forEach((count, stage) => {
    const kind = stageAfter(done + stage);
    const [first, later] = [freeStep(kind), freeStep(kind, { opens: false })];
    for (let attempt = 0; attempt < count && steps.length <= periods; attempt++) {
      const length = duration[kind] + overrunOf(future, stage, attempt);
      for (let worked = steps.length === 0 ? into : 0; worked < length && steps.length <= periods; worked++) {
        steps.push(worked === 0 ? first : later);
      }
    }
  });
  return steps;
}
