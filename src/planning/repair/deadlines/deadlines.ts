import type { Problem, ProblemDivision, Project, Schedule, Stage } from '../../../model/problem.ts';
import { CAPACITY_KINDS, productsOf, RESOURCES, type Resource } from '../../../model/scenario.ts';
import { stageNeed } from '../../../model/stage-need.ts';
import type { Solver } from '../../../solver/solver.ts';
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
export function settleDeadlines(problem: Problem, solver: Solver): Settled {
  const fallback = earliestDeadlineFirst(problem) ?? leastLateSchedule(problem, solver);
  const widened = widenFor(problem, fallback);
  return { problem: widened ?? problem, fallback, relaxed: widened !== null };
}

interface Task {
  readonly project: Project;
  readonly stage: Stage;
  /** The product's entry in the schedule. */
  readonly worked: number[];
  /** The last period that leaves time for this stage and for the division's later ones. Infinity if none is asked. */
  deadline: number;
}

/** Works only the stages that are forced, most urgent first, on opening cash alone. Null if one would be late. */
function earliestDeadlineFirst(problem: Problem): Schedule | null {
  const schedule: number[][] = [];
  const isForced = (tasks: readonly Task[]) => tasks.length > 0 && tasks[0].deadline <= problem.periods;
  let queues = problem.divisions.map((division) => tasksOf(division, problem.periods, schedule)).filter(isForced);
  const used = { transistor: 0, metal: 0, engineering: 0, cash: 0 };

  for (let period = 1; queues.length > 0; period++) {
    for (const kind of CAPACITY_KINDS) used[kind] = 0;
    queues.sort((one, other) => one[0].deadline - other[0].deadline);
    for (const tasks of queues) {
      const [task, next] = tasks;
      if (period >= task.stage.earliest && reserve(problem, used, task, period)) {
        task.worked.push(period);
        tasks.shift();
        if (next?.worked === task.worked) next.deadline = Math.min(next.deadline, period + next.stage.maxPause + 1);
      } else if (period >= task.deadline) return null;
    }
    if (queues.some((tasks) => tasks[0]?.deadline <= period)) return null;
    queues = queues.filter(isForced);
  }
  return schedule;
}

/** A division's stages in their order. Adds an empty entry to the schedule for each of its products. */
function tasksOf(division: ProblemDivision, periods: number, schedule: number[][]): Task[] {
  const tasks: Task[] = [];
  for (const { project } of division.products) {
    const worked: number[] = [];
    schedule.push(worked);
    if (project) for (const stage of project.stages) tasks.push({ project, stage, worked, deadline: Infinity });
  }
  let deadline = Infinity;
  for (let index = tasks.length - 1; index >= 0; index--) {
    const { earliest, latest } = tasks[index].stage;
    // A deadline that is already lost asks for the first period in which the stage may be worked.
    deadline = Math.min(deadline - 1, latest <= periods ? Math.min(Math.max(latest, earliest), periods) : Infinity);
    tasks[index].deadline = deadline;
  }
  return tasks;
}

/** Takes what a stage needs, if all of it is there. */
function reserve(problem: Problem, used: Record<Resource, number>, task: Task, period: number): boolean {
  const needs = RESOURCES.map((resource) => stageNeed(task.project, task.stage, resource, period - 1));
  const fits = RESOURCES.every((resource, index) => {
    const limit = resource === 'cash' ? problem.cash : problem.capacity[resource][period - 1];
    return used[resource] + needs[index] <= limit * ROUNDING;
  });
  if (fits) for (const [index, resource] of RESOURCES.entries()) used[resource] += needs[index];
  return fits;
}

/** The problem with each deadline and pause that the schedule breaks widened to fit it. Null if it breaks none. */
function widenFor(problem: Problem, schedule: Schedule): Problem | null {
  const widened = new Map<number, Stage[]>();
  productsOf(problem).forEach(({ project }, index) => {
    const stages = project?.stages.map((stage, k) => widenStage(stage, schedule[index], k, problem.periods));
    if (stages?.some((stage, k) => stage !== project?.stages[k])) widened.set(index, stages);
  });
  if (widened.size === 0) return null;

  let index = 0;
  const divisions = problem.divisions.map((division) => ({
    ...division,
    products: division.products.map((product) => {
      const stages = widened.get(index++);
      return stages && product.project ? { ...product, project: { ...product.project, stages } } : product;
    }),
  }));
  return { ...problem, divisions };
}

function widenStage(stage: Stage, worked: readonly number[], index: number, periods: number): Stage {
  const period = worked[index] ?? Infinity;
  const previous = worked[index - 1] ?? Infinity;
  const misses = (deadline: number) => deadline <= periods && period > deadline;
  const late = misses(stage.latest);
  const paused = misses(previous + stage.maxPause + 1);
  if (!late && !paused) return stage;
  return { ...stage, latest: late ? period : stage.latest, maxPause: paused ? period - previous - 1 : stage.maxPause };
}
