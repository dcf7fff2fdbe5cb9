import { solveScaled } from '../../../solver/scaling.ts';
import { periodsWorked } from '../../formulation/development.ts';
import { centralizedProgram } from '../../formulation/program.ts';
import type { FeasiblePlan, PlanningTask, Search } from '../../planner.ts';
import { planProduction } from '../../repair/production/production.ts';
import { repairSchedule } from '../../repair/repair.ts';

const DEFAULT_GAP = 0.001;

/** The yardstick: one planner who knows every agent's data and solves one MILP. */
export function* searchCentralized(task: PlanningTask): Search {
  const { problem, solver, stop } = task;
  yield { profit: null, bound: null };
  const { program, projects } = centralizedProgram(problem);
  const outcome = solveScaled(solver, program, { gap: stop.gap ?? DEFAULT_GAP, timeLimit: stop.timeLimit });

  let plan: FeasiblePlan | null = null;
  if (outcome.status === 'solved') {
    // The MILP's own flows hold only to its tolerances, and know nothing of frozen starts.
    const schedule = projects.map((progress) => periodsWorked(progress, outcome.values));
    plan = planProduction(problem, schedule, solver);
  }
  // A search that the clock cut short may hold a plan that is worse than developing nothing.
  if (!plan || stop.timeLimit !== undefined) {
    const fallback = planProduction(problem, task.fallback, solver);
    if (fallback && fallback.value > (plan?.value ?? -Infinity)) plan = fallback;
  }
  // Only frozen starts can leave even the fallback without a plan, and the repair knows how to let them go.
  const free = problem.capacity.engineering.map(() => 0);
  plan ??= repairSchedule({
    ...task,
    schedule: task.fallback,
    prices: { transistor: free, metal: free, engineering: free, cash: free },
  });

  const { schedule, flows, profit, value } = plan;
  const bound = outcome.status === 'infeasible' ? null : outcome.bound;
  return {
    schedule,
    flows,
    profit,
    value,
    bound,
    iterations: bound === null ? [] : [{ bound, residual: 0 }],
    prices: null,
  };
}
