import { startToSale } from '../../model/demand.ts';
import { type Problem, shortened, withoutSpareSteps, withoutSpareWork } from '../../model/problem.ts';
import { expectedReleases, withHedge } from '../../planning/hedge/hedge.ts';
import type { Rhythm } from '../../planning/hedge/stock.ts';
import { type FeasiblePlan, finish, type Planner } from '../../planning/planner.ts';
import { planProduction } from '../../planning/repair/production/production.ts';
import type { Solver } from '../../solver/interface.ts';
import type { Pull } from '../execution/pull.ts';
import { rehearse } from '../execution/rehearsal.ts';
import { breaksIn, type StandingPlan, standingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { PolicyOptions } from '../policy/policy.ts';
import type { Situation } from '../state.ts';
import { risksIn } from './beliefs.ts';
import { frozen } from './freeze.ts';
import { withSafetyStock, withSpareStages } from './hedges.ts';
import { outlookOf } from './outlook.ts';

/** What plans are made with. Nothing here, or in a `Situation`, leads to the future. */
export interface PlanningDesk {
  readonly firm: Firm;
  readonly options: PolicyOptions;
  readonly planner: Planner;
  readonly solver: Solver;
  /** How the current plan is carried out, under `dispatch=pull`. */
  readonly pull?: Pull;
}

/** A new plan must promise this share more than the current one, so that a solver's rounding never changes plans. */
const LEAST_GAIN = 1e-9;

/**
 * Plans the rest of the horizon again. Returns null if going on with `current` promises as much.
 * `inForce` is the periods for which the plan will be followed, or Infinity.
 */
export function replan(
  desk: PlanningDesk,
  situation: Situation,
  current: StandingPlan,
  elapsed: number | undefined,
  inForce: number,
  rhythm: Rhythm,
): StandingPlan | null {
  const { firm, options, planner } = desk;
  const outlook = buffered(firm, frozenOutlook(desk, situation, current), options);
  const planned = current.products.map(({ released }) => released && released - situation.state.t);
  const problem = options.hedge
    ? withHedge(outlook, {
        risks: risksIn(firm, situation, options.hedge),
        rhythm,
        releases: expectedReleases(outlook, planned),
      })
    : outlook;
  if (elapsed !== undefined && options.lookahead === undefined) {
    const near = planner.planNear?.(problem, elapsed, inForce + (options.freeze ?? 0));
    if (near) return standingPlan(firm.periods, situation.state, near.problem, near);
  }
  const solution = finish(planner.search(problem, elapsed));
  // A plan that stops short of the horizon always gains from being extended.
  if (current.until === firm.periods && problem === outlook) {
    const goingOn = rehearse(firm, situation, current, problem, problem.periods, desk.pull).value;
    if (promiseOf(firm, situation, problem, solution) <= goingOn + LEAST_GAIN * Math.abs(goingOn)) return null;
  }
  return forDispatch(desk, situation, problem, solution);
}

/** The dispatcher will not leave a stage standing while it fits, so a plan that would is judged by a rehearsal. */
function promiseOf(firm: Firm, situation: Situation, problem: Problem, plan: FeasiblePlan): number {
  const breaksOff = problem.products.some(
    ({ project }, index) => project && breaksIn(project.steps, plan.schedule[index], problem.periods).length > 0,
  );
  if (!breaksOff) return plan.value;
  return rehearse(firm, situation, standingPlan(firm.periods, situation.state, problem, plan), problem).value;
}

/** The problem under `safety` and `buffer`. */
export function buffered(firm: Firm, problem: Problem, { safety, buffer }: PolicyOptions): Problem {
  const stocked = safety ? withSafetyStock(problem, safety) : problem;
  return buffer ? withSpareStages(stocked, buffer, firm) : stocked;
}

/**
 * The plan as the dispatcher gets it. Its development stands. Its production is planned again if a `lookahead` cuts
 * it short, or if it waits for spare stages: a buffer that is not used up should not hold back a launch.
 */
export function forDispatch(
  { firm, options: { lookahead = Infinity }, solver }: PlanningDesk,
  { state }: Situation,
  problem: Problem,
  plan: FeasiblePlan,
): StandingPlan {
  const schedule = withoutSpareWork(problem, plan.schedule);
  const hasSpares = schedule.some((worked, index) => worked.length < plan.schedule[index].length);
  if (!hasSpares && lookahead >= problem.periods) return standingPlan(firm.periods, state, problem, plan);
  // The window of demand is longer by what lead times add, so that the last starts still find their buyers.
  const leadTimesAdd = problem.products.reduce((most, product) => Math.max(most, startToSale(product) - 1), 0);
  const window = shortened(withoutSpareSteps(problem), Math.min(lookahead + leadTimesAdd, problem.periods));
  const stagesInWindow = schedule.map((worked) => worked.filter((t) => t < window.periods));
  const production = planProduction(window, stagesInWindow, solver);
  // An earlier release takes moved demand from the predecessor, whose revenue may be what pays for the stages.
  const { products } = production
    ? standingPlan(firm.periods, state, window, { schedule, flows: production.flows })
    : standingPlan(firm.periods, state, problem, plan);
  return { until: Math.min(state.t + lookahead, firm.periods), products };
}

function frozenOutlook({ firm, options, pull }: PlanningDesk, situation: Situation, current: StandingPlan): Problem {
  const outlook = outlookOf(firm, situation);
  if (!options.freeze) return outlook;
  const window = Math.min(options.freeze, outlook.periods);
  const { products } = rehearse(firm, situation, current, outlook, window, pull);
  // A lookahead's last starts are 0 only because it saw no further, so there is no decision to keep.
  const plannedStarts = current.until === firm.periods ? window : current.until - 1 - situation.state.t;
  return frozen(outlook, products, Math.max(0, plannedStarts));
}
