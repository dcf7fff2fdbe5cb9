import { linesOf, type Problem, type Project, reviseSteps, type Schedule } from '../../../model/problem.ts';
import { CAPACITY_KINDS, RESOURCES, type Resource } from '../../../model/scenario.ts';
import { type Step, stepNeed } from '../../../model/stages.ts';
import type { Solver } from '../../../solver/interface.ts';
import { leastLateSchedule } from './deadlines-missed.ts';

export interface Settled {
  /** The problem, with the deadlines and pauses that cannot be kept widened just enough. */
  readonly problem: Problem;
  /** A schedule that is feasible for it and works little more than it must. */
  readonly fallback: Schedule;
  readonly relaxed: boolean;
}

/** Sums of needs are rounded, so a stage that fits exactly may seem not to. */
const ROUNDING = 1 + 1e-9;

/** Makes sure that a problem has a plan, breaking rule 2 as little as possible where it has none. */
export function settleDeadlines(problem: Problem, solver: Solver, isReplan = false): Settled {
  const fallback = earliestDeadlineFirst(problem) ?? leastLateSchedule(problem, solver, isReplan);
  const widened = widenFor(problem, fallback);
  return { problem: widened ?? problem, fallback, relaxed: widened !== null };
}

interface Task {
  readonly project: Project;
  readonly step: Step;
  /** The product's entry in the schedule. */
  readonly worked: number[];
  /** The last period that leaves time for this stage and for the division's later ones. Infinity if none is asked. */
  deadline: number;
}

/** Works only the stages that are forced, most urgent first, on opening cash alone. Null if one would be late. */
function earliestDeadlineFirst(problem: Problem): Schedule | null {
  const schedule = problem.products.map((): number[] => []);
  const isForced = (tasks: readonly Task[]) => tasks.length > 0 && tasks[0].deadline < problem.periods;
  let queues = linesOf(problem.products)
    .map((line) => tasksOf(problem, line, schedule))
    .filter(isForced);
  const used = { transistor: 0, metal: 0, engineering: 0, cash: 0 };

  for (let t = 0; queues.length > 0; t++) {
    for (const kind of CAPACITY_KINDS) used[kind] = 0;
    queues.sort((one, other) => one[0].deadline - other[0].deadline);
    for (const tasks of queues) {
      const [task, next] = tasks;
      if (t >= task.step.earliest && reserve(problem, used, task, t)) {
        task.worked.push(t);
        tasks.shift();
        if (next?.worked === task.worked) next.deadline = Math.min(next.deadline, t + next.step.maxPause + 1);
      } else if (t >= task.deadline) return null;
    }
    if (queues.some((tasks) => tasks[0]?.deadline <= t)) return null;
    queues = queues.filter(isForced);
  }
  return schedule;
}

/** A line's steps in their order. */
function tasksOf({ products, periods }: Problem, line: readonly number[], schedule: number[][]): Task[] {
  const tasks = line.flatMap((index): Task[] => {
    const { project } = products[index];
    return project?.steps.map((step) => ({ project, step, worked: schedule[index], deadline: Infinity })) ?? [];
  });
  let deadline = Infinity;
  for (let index = tasks.length - 1; index >= 0; index--) {
    const { earliest, latest } = tasks[index].step;
    // A deadline that is already lost asks for the first period in which the stage may be worked.
    deadline = Math.min(deadline - 1, latest < periods ? Math.min(Math.max(latest, earliest), periods - 1) : Infinity);
    tasks[index].deadline = deadline;
  }
  return tasks;
}

/** Takes what a stage needs, if all of it is there. */
function reserve(problem: Problem, used: Record<Resource, number>, task: Task, t: number): boolean {
  const needs = RESOURCES.map((resource) => stepNeed(task.project, task.step, resource, t));
  const fits = RESOURCES.every((resource, index) => {
    const limit = resource === 'cash' ? problem.cash : problem.capacity[resource][t];
    return used[resource] + needs[index] <= limit * ROUNDING;
  });
  if (fits) for (const [index, resource] of RESOURCES.entries()) used[resource] += needs[index];
  return fits;
}

/** The problem with each deadline and pause that the schedule breaks widened to fit it. Null if it breaks none. */
function widenFor(problem: Problem, schedule: Schedule): Problem | null {
  const widen = (steps: readonly Step[], index: number) =>
    steps.map((step, k) => widenStep(step, schedule[index], k, problem.periods));
  const breaks = problem.products.some(({ project }, index) =>
    project ? widen(project.steps, index).some((step, k) => step !== project.steps[k]) : false,
  );
  return breaks ? reviseSteps(problem, widen) : null;
}

function widenStep(step: Step, worked: readonly number[], index: number, periods: number): Step {
  const t = worked[index] ?? Infinity;
  const previous = worked[index - 1] ?? Infinity;
  const misses = (deadline: number) => deadline < periods && t > deadline;
  const late = misses(step.latest);
  const paused = misses(previous + step.maxPause + 1);
  if (!late && !paused) return step;
  return { ...step, latest: late ? t : step.latest, maxPause: paused ? t - previous - 1 : step.maxPause };
}
