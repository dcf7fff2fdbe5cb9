import type { Stage } from '../../model/problem.ts';
import type { Resource } from '../../model/scenario.ts';
import { stageNeed } from '../../model/stage-need.ts';
import type { LinearProgram } from '../../solver/linear-program.ts';
import {
  addBinary,
  byPeriod,
  inPeriod,
  minus,
  ONE,
  type Quantity,
  requireAtMost,
  Sum,
  valueIn,
  ZERO,
} from '../../solver/sum.ts';
import type { LabelledProduct } from './labels.ts';

/** One product's development in a program. Without a project it has no stages. */
export interface Progress {
  readonly product: LabelledProduct;
  readonly stages: readonly StageProgress[];
}

export interface StageProgress extends Stage {
  readonly label: string;
  /** Per period: 1 once the stage is finished, by the end of that period. */
  readonly done: readonly Quantity[];
}

/** The stages of one division's line in their order (rules 1 and 3). Deadlines and pauses are left to the caller. */
export function addLine(program: LinearProgram, line: readonly LabelledProduct[], periods: number): Progress[] {
  let previous: StageProgress | undefined;
  let first = 0;
  return line.map((product) => {
    const stages = (product.project?.stages ?? []).map((stage, index) => {
      first = Math.max(first + 1, stage.earliest);
      const label = `${product.label}.s${index + 1}`;
      const done = byPeriod(periods, (t) => (t < first ? ZERO : addBinary(program, `done.${label}.t${t}`)));
      const current = { ...stage, label, done };
      keepDone(program, current);
      if (previous) followPrevious(program, current, previous);
      previous = current;
      return current;
    });
    return { product, stages };
  });
}

/** Rule 1: a finished stage stays finished. */
function keepDone(program: LinearProgram, { done, label }: StageProgress): void {
  for (let t = 2; t <= done.length; t++) requireAtMost(program, done[t - 2], done[t - 1], `stays.${label}.t${t}`);
}

/** Rules 1 and 3: a stage comes in a later period than the one before it, even if that is another generation's. */
function followPrevious(program: LinearProgram, { done, label }: StageProgress, previous: StageProgress): void {
  for (let t = 1; t <= done.length; t++) {
    requireAtMost(program, done[t - 1], inPeriod(previous.done, t - 1), `order.${label}.t${t}`);
  }
}

/** 1 if the pause allowed before a stage has run out, so that it must be finished by the end of the period. */
export function pauseOver({ stages }: Progress, index: number, period: number): Quantity {
  return index === 0 ? ZERO : inPeriod(stages[index - 1].done, period - stages[index].maxPause - 1);
}

/** Rule 2. */
export function limitPauses(program: LinearProgram, progress: Progress): void {
  progress.stages.forEach(({ done, label }, index) => {
    for (let t = 1; t <= done.length; t++) {
      requireAtMost(program, pauseOver(progress, index, t), done[t - 1], `pause.${label}.t${t}`);
    }
  });
}

/** Rule 2 for a cycle that is open at the outset, and stages that a policy has frozen. */
export function meetDeadlines(program: LinearProgram, { stages }: Progress): void {
  for (const { done, label, latest } of stages) {
    if (latest <= done.length) requireAtMost(program, ONE, inPeriod(done, latest), `deadline.${label}`);
  }
}

export function releasedBy({ stages }: Progress, period: number): Quantity {
  return stages.length === 0 ? ONE : inPeriod(stages[stages.length - 1].done, period);
}

export function workedIn({ done }: StageProgress, period: number): Quantity {
  return minus(inPeriod(done, period), inPeriod(done, period - 1));
}

/** What the stages worked in a period take of a capacity, or of cash. */
export function developmentUse(projects: readonly Progress[], resource: Resource, period: number): Sum {
  const use = new Sum();
  for (const { product, stages } of projects) {
    if (!product.project) continue;
    for (const stage of stages) {
      const need = stageNeed(product.project, stage, resource, period - 1);
      if (need > 0) use.add(workedIn(stage, period), need);
    }
  }
  return use;
}

/** The periods in which a solution works a product's stages. */
export function periodsWorked({ stages }: Progress, values: ArrayLike<number>): number[] {
  return stages
    .map(({ done }) => done.findIndex((finished) => valueIn(values, finished) > 0.5) + 1)
    .filter((period) => period > 0);
}
