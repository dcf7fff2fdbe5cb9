import { startToSale } from '../../model/demand.ts';
import { linesOf, type Problem } from '../../model/problem.ts';
import type { Resource } from '../../model/scenario.ts';
import { type Step, stepNeed } from '../../model/stages.ts';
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
import { type LabelledProduct, labelledProducts } from './labels.ts';

/** One product's development in a program. Without a project it has no steps. */
export interface ProjectColumns {
  readonly product: LabelledProduct;
  readonly steps: readonly StepColumns[];
}

export interface StepColumns extends Step {
  readonly label: string;
  /** Per period: 1 once the step is worked, by the end of that period. */
  readonly done: readonly Quantity[];
}

/** Each product's steps in their order (rules 1 and 3). Deadlines and pauses are left to the caller. */
export function addProjects(program: LinearProgram, problem: Problem): ProjectColumns[] {
  const products = labelledProducts(problem);
  const projects = new Array<ProjectColumns>(products.length);
  for (const line of linesOf(products)) {
    let previous: StepColumns | undefined;
    let first = -1;
    for (const index of line) {
      const product = products[index];
      const steps = (product.project?.steps ?? []).map((step, k) => {
        first = Math.max(first + 1, step.earliest);
        const label = `${product.label}.s${k + 1}`;
        previous =
          step.joined && previous
            ? joinTo(program, previous, step, label)
            : addStep(program, previous, { ...step, earliest: first }, label, problem.periods);
        return previous;
      });
      projects[index] = { product, steps };
    }
  }
  return projects;
}

function addStep(
  program: LinearProgram,
  previous: StepColumns | undefined,
  step: Step,
  label: string,
  periods: number,
) {
  const done = byPeriod(periods, (t) => (t < step.earliest ? ZERO : addBinary(program, `done.${label}.t${t + 1}`)));
  const columns = { ...step, label, done };
  keepDone(program, columns);
  if (previous) followPrevious(program, columns, previous);
  return columns;
}

/** A later period of a stage has no columns of its own: it is done one period after the step before. */
function joinTo(program: LinearProgram, previous: StepColumns, step: Step, label: string): StepColumns {
  const done = previous.done.map((_, t) => inPeriod(previous.done, t - 1));
  requireAtMost(program, inPeriod(done, Math.min(step.earliest, done.length) - 1), ZERO, `notBefore.${label}`);
  return { ...step, label, done };
}

/** Rule 1: a step that is worked stays so. */
function keepDone(program: LinearProgram, { done, label }: StepColumns): void {
  for (let t = 1; t < done.length; t++) requireAtMost(program, done[t - 1], done[t], `stays.${label}.t${t + 1}`);
}

/** Rules 1 and 3: a step comes in a later period than the one before it, even if that is another generation's. */
function followPrevious(program: LinearProgram, { done, label }: StepColumns, previous: StepColumns): void {
  for (let t = 0; t < done.length; t++) {
    requireAtMost(program, done[t], inPeriod(previous.done, t - 1), `order.${label}.t${t + 1}`);
  }
}

/** 1 if the pause allowed before step k has run out, so that it must be worked by the end of period t. */
export function pauseOver({ steps }: ProjectColumns, k: number, t: number): Quantity {
  return k === 0 ? ZERO : inPeriod(steps[k - 1].done, t - steps[k].maxPause - 1);
}

/** Rule 2. */
export function limitPauses(program: LinearProgram, project: ProjectColumns): void {
  project.steps.forEach(({ done, label }, k) => {
    for (let t = 0; t < done.length; t++)
      requireAtMost(program, pauseOver(project, k, t), done[t], `pause.${label}.t${t + 1}`);
  });
}

/** Rule 2 for a cycle that is open at the outset, and steps that a policy has frozen. */
export function meetDeadlines(program: LinearProgram, { steps }: ProjectColumns): void {
  for (const { done, label, latest } of steps) {
    if (latest < done.length) requireAtMost(program, ONE, inPeriod(done, latest), `deadline.${label}`);
  }
}

/** 1 if the product is released by the end of period t. */
export function releasedBy({ steps }: ProjectColumns, t: number): Quantity {
  if (steps.length === 0) return ONE;
  const { done } = steps[steps.length - 1];
  return t < 0 ? ZERO : done[Math.min(t, done.length - 1)];
}

export const releasedIn = (project: ProjectColumns, t: number): Quantity =>
  minus(releasedBy(project, t), releasedBy(project, t - 1));

/** 1 if the product is on sale in period t. */
export function onSaleIn(project: ProjectColumns, t: number): Quantity {
  return releasedBy(project, t - 1 - startToSale(project.product));
}

export function workedIn({ done }: StepColumns, t: number): Quantity {
  return minus(inPeriod(done, t), inPeriod(done, t - 1));
}

/** What the steps worked in period t take of a capacity, or of cash. */
export function developmentUse(projects: readonly ProjectColumns[], resource: Resource, t: number): Sum {
  const use = new Sum();
  for (const { product, steps } of projects) {
    if (!product.project) continue;
    for (const step of steps) {
      const need = stepNeed(product.project, step, resource, t);
      if (need > 0) use.add(workedIn(step, t), need);
    }
  }
  return use;
}

/** The periods in which a solution works a product's steps. */
export function periodsWorked({ steps }: ProjectColumns, values: ArrayLike<number>): number[] {
  return steps.map(({ done }) => done.findIndex((worked) => valueIn(values, worked) > 0.5)).filter((t) => t >= 0);
}
