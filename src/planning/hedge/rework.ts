import type { Problem } from '../../model/problem.ts';
import { stepNeed } from '../../model/stages.ts';
import { sum } from '../../support/collections.ts';
import { runningTotal } from '../agents/messages/vectors.ts';

/**
 * By product: the periods for which it is expected to wait for engineers, because the projects that are due no later take
 * more of them than planned. Engineers who would be idle until then take up that rework first. `late` has each product's
 * chances of delay. The dates must not be a plan's own: the projects in it would look worse than those it has dropped.
 */
export function waitsForRework(
  { products, capacity }: Problem,
  dueDates: readonly (number | null)[],
  late: readonly (readonly number[])[],
): number[] {
  const projects = products.flatMap(({ project }, index) => {
    const due = dueDates[index];
    if (!project || !due) return [];
    const { length } = project.steps;
    const work = sum(project.steps.map((step) => stepNeed(project, step, 'engineering', due - 1)));
    return { index, due, length, work, rework: (work * sum(late[index])) / length };
  });
  const staffedUntil = runningTotal(capacity.engineering);
  const waits = products.map(() => 0);
  for (const own of projects) {
    let [work, rework] = [0, 0];
    for (const other of projects) {
      if (other === own || other.due > own.due) continue;
      work += other.work;
      rework += other.rework;
    }
    const staffed = staffedUntil[own.due];
    const overflow = Math.min(rework, own.work + work + rework - staffed);
    // Once it has its engineers it keeps them, so only the time before that is stretched.
    if (overflow > 0 && own.work > 0) waits[own.index] = ((own.due - own.length) * overflow) / Math.max(work, staffed);
  }
  return waits;
}
