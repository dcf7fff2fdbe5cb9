import type { ProductPlan } from '../plan.ts';
import { type Development, type Product, STAGE_KINDS } from '../scenario.ts';
import { type Complaint, describeRelease } from './violation.ts';

type Stages = ProductPlan['stages'];

/** Rule 1 for a plan: each stage once, in order. Returns the period of release. */
export function checkPlannedStages(product: Product, stages: Stages, complain: Complaint): number | null {
  const needed = 3 * (product.development?.cycles ?? 0);
  let finished = product.development?.done ?? 0;
  let released = finished === needed ? 0 : null;
  for (const [t, stage] of stages.entries()) {
    if (!stage) continue;
    const next = STAGE_KINDS[finished % 3];
    if (released !== null) complain(1, t + 1, `works a ${stage} stage but has no development left`);
    else if (stage !== next) complain(1, t + 1, `works a ${stage} stage where ${next} comes next`);
    if (++finished === needed) released = t + 1;
  }
  return released;
}

/** Rule 1 for a run: a stage may repeat and cycles may be added, so only the trace can say when development ended. */
export function checkAttemptedStages(product: Product, { stages, released }: ProductPlan, complain: Complaint): void {
  const needed = 3 * (product.development?.cycles ?? 0);
  let begun = product.development?.done ?? 0;
  const ended = begun === needed ? 0 : released;
  let previous: Stages[number] = null;
  for (const [t, stage] of stages.entries()) {
    if (stage && t + 1 > (ended ?? Infinity)) complain(1, t + 1, `works a ${stage} stage after its release`);
    else if (stage && stage !== previous) {
      const next = STAGE_KINDS[begun++ % 3];
      if (stage !== next) complain(1, t + 1, `works a ${stage} stage where ${next} comes next`);
      previous = stage;
    }
  }
  const endsWithDebug = released === 0 ? true : stages[(released ?? 0) - 1] === 'debug';
  if (released !== ended || (released !== null && (begun < needed || !endsWithDebug))) {
    complain(3, released || 1, `is listed as ${describeRelease(released)}, which its stages do not bear out`);
  }
}

/** Rule 2 for a plan: the first period of each pause that is one idle period too many. */
export function overlongPauses({ cycles, done, idle }: Development, stages: Stages): number[] {
  const periods: number[] = [];
  let finished = done;
  let lastWorked = -idle;
  const pauseUntil = (period: number) => {
    const insideCycle = finished < 3 * cycles && finished % 3 !== 0;
    if (insideCycle && period > lastWorked + 2) periods.push(Math.max(1, lastWorked + 2));
  };
  stages.forEach((stage, t) => {
    if (!stage) return;
    pauseUntil(t + 1);
    finished++;
    lastWorked = t + 1;
  });
  pauseUntil(stages.length + 1);
  return periods;
}

/** The last period of a plan's work on the cycle that was open at the outset: 0 without one, Infinity if it stays open. */
export function endOfOpenCycle({ done }: Development, stages: Stages): number {
  if (done % 3 === 0) return 0;
  return stages.indexOf('debug') + 1 || Infinity;
}
