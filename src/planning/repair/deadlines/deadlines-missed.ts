import type { Problem, ProblemDivision, ProblemProduct, Schedule } from '../../../model/problem.ts';
import { productsOf } from '../../../model/scenario.ts';
import { stageNeed } from '../../../model/stage-need.ts';
import { LinearProgram } from '../../../solver/linear-program.ts';
import { solveScaled } from '../../../solver/scaling.ts';
import type { Solver } from '../../../solver/solver.ts';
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
import { type Progress, pauseOver, periodsWorked } from '../../formulation/development.ts';
import { addFlow, addProjects, shareCapacity, shareCash } from '../../formulation/program.ts';

/** Periods past the last deadline that the first try looks at: enough for a late cycle to finish. */
const FIRST_MARGIN = 4;

/**
 * The schedule of the forced stages that misses the fewest deadlines and pauses, then is overdue for the fewest
 * periods, then delays the least valuable products. Production enters only if opening cash cannot pay for it.
 */
export function leastLateSchedule(problem: Problem, solver: Solver): Schedule {
  const forced = { ...problem, divisions: problem.divisions.map((line) => forcedPart(line, problem.periods)) };
  const unfunded = overGrowingHorizon(forced, solver, false);
  return costOf(forced, unfunded) <= problem.cash ? unfunded : overGrowingHorizon(forced, solver, true);
}

/** A product of which only some stages, or none, are kept. */
interface ForcedProduct extends ProblemProduct {
  /** Whether it can be made and sold once those are worked. */
  readonly sells: boolean;
}

interface ForcedProblem extends Problem {
  readonly divisions: readonly { readonly name: string; readonly products: readonly ForcedProduct[] }[];
}

/** Keeps a division's stages up to its last deadline, and those that limited pauses draw after them. */
function forcedPart(division: ProblemDivision, periods: number): ForcedProblem['divisions'][number] {
  const stages = division.products.flatMap((product) => product.project?.stages ?? []);
  let left = stages.findLastIndex((stage) => stage.latest <= periods) + 1;
  while (left > 0 && left < stages.length && stages[left].maxPause < Infinity) left++;
  const products = division.products.map((product) => {
    if (!product.project) return { ...product, sells: true };
    const kept = product.project.stages.slice(0, left);
    left -= kept.length;
    return {
      ...product,
      project: { ...product.project, stages: kept },
      sells: kept.length === product.project.stages.length,
    };
  });
  return { ...division, products };
}

/** A best schedule for the first periods that leaves no stage over is also a best one for all periods. */
function overGrowingHorizon(problem: ForcedProblem, solver: Solver, withCash: boolean): Schedule {
  const stages = productsOf(problem).flatMap((product) => product.project?.stages ?? []);
  const lastDeadline = stages.reduce(
    (last, { latest }) => (latest <= problem.periods ? Math.max(last, latest) : last),
    1,
  );
  for (let periods = lastDeadline + FIRST_MARGIN; ; periods *= 2) {
    const schedule = solveSoftDeadlines(problem, Math.min(periods, problem.periods), solver, withCash);
    if (periods >= problem.periods || schedule.flat().length === stages.length) return schedule;
  }
}

function solveSoftDeadlines(whole: ForcedProblem, periods: number, solver: Solver, withCash: boolean): Schedule {
  const { transistor, metal, engineering } = whole.capacity;
  const capacity = {
    transistor: transistor.slice(0, periods),
    metal: metal.slice(0, periods),
    engineering: engineering.slice(0, periods),
  };
  const problem = { ...whole, periods, capacity };
  const products = productsOf(whole);
  const program = new LinearProgram();
  const projects = addProjects(program, problem);
  const sellers = withCash ? projects.filter((_, index) => products[index].sells) : [];
  const firm = { projects, flows: sellers.map((progress) => addFlow(program, problem, progress)) };
  shareCapacity(program, problem, firm);
  if (withCash) shareCash(program, problem, firm);
  minimiseLateness(program, projects, periods);

  const outcome = solveScaled(solver, program);
  if (outcome.status !== 'solved')
    throw new Error(`The solver found no schedule of the open cycles (${outcome.status})`);
  return projects.map((progress) => periodsWorked(progress, outcome.values));
}

/** The weights make each aim outweigh all of the next: misses, then periods overdue, then the products' worth. */
function minimiseLateness(program: LinearProgram, projects: readonly Progress[], periods: number): void {
  const byWorth = projects
    .filter(({ stages }) => stages.length > 0)
    .sort((a, b) => worth(a.product) - worth(b.product));
  const duties = byWorth.flatMap((progress, rank) =>
    addDuties(program, progress, periods).map((duty) => ({ ...duty, rank })),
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

function addDuties(program: LinearProgram, progress: Progress, periods: number): Duty[] {
  return progress.stages.flatMap(({ done, latest, maxPause }, index) => {
    const addDuty = (missed: Quantity, due: (period: number) => Quantity): Duty => {
      const overdue = byPeriod(periods, (period) => {
        const shortfall = minus(due(period), done[period - 1]);
        const late = addAmount(program, mostOf(program, shortfall));
        requireAtMost(program, shortfall, late);
        requireAtMost(program, late, missed);
        return late;
      });
      return { missed, overdue };
    };
    const duties: Duty[] = [];
    if (latest <= periods)
      duties.push(addDuty(latest < 1 ? ONE : addBinary(program), (t) => (t >= latest ? ONE : ZERO)));
    if (maxPause < Infinity) duties.push(addDuty(addBinary(program), (t) => pauseOver(progress, index, t)));
    return duties;
  });
}

/** The margin on all of a product's demand. */
function worth({ demand, price, unitCost }: ProblemProduct): number {
  return demand.reduce((sum, units, index) => sum + units * Math.max(0, price[index] - unitCost[index]), 0);
}

function costOf(problem: Problem, schedule: Schedule): number {
  let cost = 0;
  for (const [index, { project }] of productsOf(problem).entries()) {
    if (!project) continue;
    for (const [k, period] of schedule[index].entries())
      cost += stageNeed(project, project.stages[k], 'cash', period - 1);
  }
  return cost;
}
