import type { ProductPlan } from '../../model/plan.ts';
import { type Problem, reviseProducts } from '../../model/problem.ts';
import type { Step } from '../../model/stages.ts';

/**
 * `freeze`: pins the first periods of a problem to `rehearsed`, which is what the dispatcher would make of the current
 * plan in them, and so is possible. Starts are pinned only in the `plannedStarts` periods for which that plan has any say.
 */
export function frozen(problem: Problem, rehearsed: readonly ProductPlan[], plannedStarts: number): Problem {
  return reviseProducts(problem, (product, index) => {
    const { stages, starts } = rehearsed[index];
    const held = { ...product, frozenStarts: starts.slice(0, plannedStarts) };
    if (!product.project) return held;
    const worked = stages.flatMap((stage, t) => (stage ? [t] : []));
    return { ...held, project: { ...product.project, steps: pinned(product.project.steps, worked, stages.length) } };
  });
}

function pinned(stages: readonly Step[], worked: readonly number[], window: number): Step[] {
  const earliest = window;
  return stages.map((stage, index) => {
    if (index < worked.length) return { ...stage, earliest: worked[index], latest: worked[index], maxPause: Infinity };
    if (index > worked.length) return { ...stage, earliest };
    // If the frozen periods already break rule 2, the next stage comes straight after them.
    const deadline = index === 0 ? stage.latest : worked[index - 1] + stage.maxPause + 1;
    return { ...stage, earliest, latest: Math.max(earliest, deadline), maxPause: Infinity };
  });
}
