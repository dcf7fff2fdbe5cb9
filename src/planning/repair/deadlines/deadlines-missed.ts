import { unitMargin } from '../../../model/demand.ts';
import {
  cutEach,
  linesOf,
  type Problem,
  type ProblemProduct,
  reviseSteps,
  type Schedule,
} from '../../../model/problem.ts';
import { stepNeed } from '../../../model/stages.ts';
import { type Solver, SolverFailure } from '../../../solver/interface.ts';
import { LinearProgram } from '../../../solver/linear-program.ts';
import { solveScaled } from '../../../solver/scaling.ts';
import {
  addAmount,
  addBinary,
  addToObjective,
  byPeriod,
  minus,
  mostOf,
  ONE,
  type Quantity,
  requireAtMost,
  ZERO,
} from '../../../solver/sum.ts';
import { addProjects, type ProjectColumns, pauseOver, periodsWorked } from '../../formulation/development.ts';
import { addGatedFlow } from '../../formulation/gated-flow.ts';
import { shareCapacity, shareCash } from '../../formulation/program.ts';
import { queuedSchedule } from './stage-queue.ts';

/** Periods past the last deadline that the first try looks at: enough for a late cycle to finish. */
const FIRST_MARGIN = 4;
const MOST_OPEN_CYCLES = 6;
/**
 * The schedule of the forced stages that misses the fewest deadlines and pauses, then is overdue for the fewest
 * periods, then delays the least valuable products. Production enters only if opening cash cannot pay for it.
 * With stages of several periods that MILP is slow, so a replan, or a firm with many open cycles, makes do with a search.
 */
export function leastLateSchedule(problem: Problem, solver: Solver, isReplan: boolean): Schedule {
  const forced = forcedPart(problem);
  const open = forced.products.filter(({ project }) => project?.steps.length);
  const hasLongStages = open.some(({ project }) => project?.steps.some(({ opens, spare }) => !opens && !spare));
  if (hasLongStages && (isReplan || open.length > MOST_OPEN_CYCLES)) {
    const queued = queuedSchedule(forced);
    if (costOf(forced, queued) <= problem.cash) return queued;
  }
  const sells = problem.products.map(
    ({ project }, index) => project?.steps.length === forced.products[index].project?.steps.length,
  );
  const unfunded = overGrowingHorizon(forced, solver, null);
  return costOf(forced, unfunded) <= problem.cash ? unfunded : overGrowingHorizon(forced, solver, sells);
}

/** Keeps each line's steps up to its last deadline, and those that limited pauses draw after them. */
function forcedPart(problem: Problem): Problem {
  const kept = problem.products.map(() => 0);
  const stepsOf = (index: number) => problem.products[index].project?.steps ?? [];
  for (const line of linesOf(problem.products)) {
    const steps = line.flatMap(stepsOf);
    let left = steps.findLastIndex((step) => step.latest < problem.periods) + 1;
    while (left > 0 && left < steps.length && steps[left].maxPause < Infinity) left++;
    for (const index of line) {
      kept[index] = Math.min(left, stepsOf(index).length);
      left -= kept[index];
    }
  }
  return reviseSteps(problem, (steps, index) => steps.slice(0, kept[index]));
}

/** Which products can be made and sold once the forced steps are worked. Null leaves production and cash out. */
type Sellers = readonly boolean[] | null;

/** A best schedule for the first periods that leaves no stage over is also a best one for all periods. */
function overGrowingHorizon(problem: Problem, solver: Solver, sells: Sellers): Schedule {
  const steps = problem.products.flatMap((product) => product.project?.steps ?? []);
  const lastDeadline = steps.reduce(
    (last, { latest }) => (latest < problem.periods ? Math.max(last, latest + 1) : last),
    1,
  );
  for (let periods = lastDeadline + FIRST_MARGIN; ; periods *= 2) {
    const schedule = solveSoftDeadlines(problem, Math.min(periods, problem.periods), solver, sells);
    if (periods >= problem.periods || schedule.flat().length === steps.length) return schedule;
  }
}

function solveSoftDeadlines(whole: Problem, periods: number, solver: Solver, sells: Sellers): Schedule {
  const problem = { ...whole, periods, capacity: cutEach(whole.capacity, (series) => series.slice(0, periods)) };
  const program = new LinearProgram();
  const projects = addProjects(program, problem);
  const flows = projects.flatMap((_, index) => (sells?.[index] ? addGatedFlow(program, problem, projects, index) : []));
  shareCapacity(program, problem, { projects, flows });
  if (sells) shareCash(program, problem, { projects, flows });
  program.objective.fill(0);
  minimiseLateness(program, projects, periods);

  const outcome = solveScaled(solver, program);
  if (outcome.status !== 'solved')
    throw new SolverFailure(`The solver found no schedule of the open cycles (${outcome.status})`);
  return projects.map((project) => periodsWorked(project, outcome.values));
}

/** The weights make each aim outweigh all of the next: misses, then periods overdue, then the products' worth. */
function minimiseLateness(program: LinearProgram, projects: readonly ProjectColumns[], periods: number): void {
  const byWorth = projects.filter(({ steps }) => steps.length > 0).sort((a, b) => worth(a.product) - worth(b.product));
  const duties = byWorth.flatMap((project, rank) =>
    addDuties(program, project, periods).map((duty) => ({ ...duty, rank })),
  );
  const mostOverdue = duties.length * periods + 1;
  for (const { missed, overdue, rank } of duties) {
    addToObjective(program, -(mostOverdue + 1), missed);
    for (const late of overdue) addToObjective(program, -(1 + rank / byWorth.length / mostOverdue), late);
  }
}

/** A deadline or a limited pause that may be broken. */
interface Duty {
  readonly missed: Quantity;
  /** Per period: 1 if the stage should be finished and is not. */
  readonly overdue: readonly Quantity[];
}

function addDuties(program: LinearProgram, project: ProjectColumns, periods: number): Duty[] {
  return project.steps.flatMap(({ done, latest, maxPause, joined }, index) => {
    const addDuty = (missed: Quantity, due: (t: number) => Quantity): Duty => {
      const overdue = byPeriod(periods, (t) => {
        const shortfall = minus(due(t), done[t]);
        const late = addAmount(program, mostOf(program, shortfall));
        requireAtMost(program, shortfall, late);
        requireAtMost(program, late, missed);
        return late;
      });
      return { missed, overdue };
    };
    const duties: Duty[] = [];
    if (latest < periods)
      duties.push(addDuty(latest < 0 ? ONE : addBinary(program), (t) => (t >= latest ? ONE : ZERO)));
    if (maxPause < Infinity && !joined) duties.push(addDuty(addBinary(program), (t) => pauseOver(project, index, t)));
    return duties;
  });
}

/** The margin on all of a product's demand. */
function worth(product: ProblemProduct): number {
  return product.demand.reduce((sum, units, t) => sum + units * unitMargin(product, null, t), 0);
}

function costOf(problem: Problem, schedule: Schedule): number {
  let cost = 0;
  for (const [index, { project }] of problem.products.entries()) {
    if (!project) continue;
    for (const [k, t] of schedule[index].entries()) cost += stepNeed(project, project.steps[k], 'cash', t);
  }
  return cost;
}
