import { developmentFigures } from '../figures.ts';
import type { ProductPlan } from '../plan.ts';
import type { Product } from '../scenario.ts';
import { STAGE_KINDS } from '../scenario.ts';
import type { Complaint } from './violation.ts';
import { describeRelease } from './violation.ts';

type Stages = ProductPlan['stages'];

/** What a product's stages come to. */
export interface StageFindings {
  readonly released: number | null;
  /** The periods t in which an attempt at a stage begins. */
  readonly openings: number[];
}

const NO_WORK = { cycles: 0, done: 0, into: 0, idle: 0, maxPause: 0, duration: { transistor: 1, metal: 1, debug: 1 } };
const projectOf = ({ development }: Product) => (development ? developmentFigures(development) : NO_WORK);

/** Rules 1 and 2 for a plan: each stage once, in order, without a break, and with no long pause inside a cycle. */
export function checkPlannedStages(product: Product, stages: Stages, complain: Complaint): StageFindings {
  const { cycles, done, into, idle, maxPause, duration } = projectOf(product);
  const openings: number[] = [];
  let [finished, worked, lastWorked] = [done, into, -idle];
  let released = finished === 3 * cycles ? 0 : null;
  const pauseUntil = (period: number) => {
    const next = STAGE_KINDS[finished % 3];
    if (worked > 0 && period > lastWorked + 1) {
      // The stage that was under way at the outset may have been stuck already, like an open cycle.
      const rule = finished === done && into > 0 ? 2 : 1;
      complain(rule, lastWorked + 1, `breaks off its ${next} stage after ${worked} of ${duration[next]} periods`);
    } else if (worked === 0 && released === null && finished % 3 !== 0 && period > lastWorked + maxPause + 1) {
      const allowed = maxPause === 1 ? 'one period' : `${maxPause} periods`;
      complain(2, Math.max(1, lastWorked + maxPause + 1), `is idle for more than ${allowed} inside a cycle`);
    }
  };
  for (const [t, stage] of stages.entries()) {
    if (!stage) continue;
    const next = STAGE_KINDS[finished % 3];
    if (released !== null) complain(1, t + 1, `works a ${stage} stage but has no development left`);
    else if (stage !== next) complain(1, t + 1, `works a ${stage} stage where ${next} comes next`);
    pauseUntil(t + 1);
    lastWorked = t + 1;
    if (worked++ === 0) openings.push(t);
    if (worked < duration[next]) continue;
    worked = 0;
    if (++finished === 3 * cycles) released = t + 1;
  }
  pauseUntil(stages.length + 1);
  return { released, openings };
}

/** Rule 1 for a run: a stage may overrun or repeat and cycles may be added, so only the trace can say when it ended. */
export function checkAttemptedStages(product: Product, trace: ProductPlan, complain: Complaint): StageFindings {
  const { stages, released, slips = [] } = trace;
  const { cycles, done, into, duration } = projectOf(product);
  const ended = done === 3 * cycles ? 0 : released;
  const openings: number[] = [];
  let [begun, worked, slipped] = [into > 0 ? done + 1 : done, into, false];
  let current = into > 0 ? STAGE_KINDS[done % 3] : null;
  const endAttempt = (period: number) => {
    if (!current || worked >= duration[current]) return;
    complain(1, period, `ends its ${current} stage after ${worked} of ${duration[current]} periods`);
  };
  for (const [t, stage] of stages.entries()) {
    if (!stage) continue;
    if (t + 1 > (ended ?? Infinity)) {
      complain(1, t + 1, `works a ${stage} stage after its release`);
      continue;
    }
    if (stage !== current || slipped) {
      endAttempt(t + 1);
      const next = slipped ? current : STAGE_KINDS[begun++ % 3];
      if (stage !== next) complain(1, t + 1, `works a ${stage} stage where ${next} comes next`);
      openings.push(t);
      [current, worked] = [stage, 0];
    }
    worked++;
    slipped = slips.includes(t + 1);
  }
  if (released) endAttempt(released);
  const endsWithDebug = released === 0 || (stages[(released ?? 0) - 1] === 'debug' && !slipped);
  if (released !== ended || (released !== null && (begun < 3 * cycles || !endsWithDebug))) {
    complain(3, released || 1, `is listed as ${describeRelease(released)}, which its stages do not bear out`);
  }
  return { released, openings };
}

/** The last period of a plan's work on the cycle that was open at the outset: 0 without one, Infinity if it stays open. */
export function endOfOpenCycle(product: Product, stages: Stages): number {
  const { done, into, duration } = projectOf(product);
  if (done % 3 === 0 && into === 0) return 0;
  let left = duration.debug - (done % 3 === 2 ? into : 0);
  return stages.findIndex((stage) => stage === 'debug' && --left === 0) + 1 || Infinity;
}
