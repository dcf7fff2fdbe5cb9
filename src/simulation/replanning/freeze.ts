import type { ProductPlan } from '../../model/plan.ts';
import { type Problem, reviseProducts } from '../../model/problem.ts';
import type { Step } from '../../model/stages.ts';
import { asSchedule, restOfStage } from '../execution/standing-plan.ts';

/**
 * `freeze`: pins the first periods of a problem to `rehearsed`, which is what the dispatcher would make of the current
 * plan in them, and so is possible. Starts are pinned only in the `plannedStarts` periods for which that plan has any say.
 */
export function frozen(problem: Problem, rehearsed: readonly ProductPlan[], plannedStarts: number): Problem {
  const { schedule } = asSchedule(rehearsed);
  return reviseProducts(problem, (product, index) => {
    const { stages, starts } = rehearsed[index];
    const held = { ...product, frozenStarts: starts.slice(0, plannedStarts) };
    if (!product.project) return held;
    return {
      ...held,
      project: { ...product.project, steps: pinned(product.project.steps, schedule[index], stages.length) },
    };
  });
}

/** A stage that has begun by the end of the window is held to its own end. */
function pinned(steps: readonly Step[], inWindow: readonly number[], window: number): Step[] {
  const rest = Array.from({ length: restOfStage(steps, inWindow.length) }, (_, k) => window + k);
  const held = [...inWindow, ...rest];
  const earliest = window;
  return steps.map((step, k) => {
    // No longer joined: the dispatcher may have begun a stage that cannot be staffed to its end.
    if (k < held.length) return { ...step, joined: false, earliest: held[k], latest: held[k], maxPause: Infinity };
    if (k > held.length) return { ...step, earliest };
    // If the frozen periods already break rule 2, the next stage comes straight after them.
    const deadline = k === 0 ? step.latest : held[k - 1] + step.maxPause + 1;
    return { ...step, earliest, latest: Math.max(earliest, deadline), maxPause: Infinity };
  });
}
