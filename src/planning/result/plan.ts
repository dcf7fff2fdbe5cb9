import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { checkPlan, unexcused } from '../../model/check/checker.ts';
import { turnoverOf } from '../../model/ledger.ts';
import { type Problem, problemOf, reviseSteps } from '../../model/problem.ts';
import type { Scenario } from '../../model/scenario.ts';
import { SOLVER_NAMES, type SolverName } from '../../solver/interface.ts';
import { loadSolver } from '../../solver/solver.ts';
import { abortSignal, callback, oneOf, parseOptions, wholeNumber } from '../../support/library-options.ts';
import { confirmedBound, convergedBound } from '../coordination/bound.ts';
import { explainPlan } from '../explain/explain.ts';
import type { HedgeSetting } from '../hedge/hedged-plan.ts';
import { searchHedgedPlan } from '../hedge/hedged-plan.ts';
import { LARGEST_HEDGE } from '../hedge/risks.ts';
import { refuseUnplannable } from '../methods/limits.ts';
import { createPlanner } from '../methods/methods.ts';
import {
  METHOD_NAMES,
  type MethodName,
  MOST_ITERATIONS,
  type PlanProgress,
  relativeGap,
  type Search,
  type StoppingRule,
} from '../planner.ts';
import { productPlans } from '../repair/confirm.ts';
import type { PlanResult } from './plan-result.ts';

export interface PlanOptions extends StoppingRule {
  /** Default `augmented`. */
  readonly method?: MethodName;
  /** Default `highs`. */
  readonly solver?: SolverName;
  /** Plans for the scenario's uncertainty, or for so many times that. The profit is still on the forecast. */
  readonly hedge?: HedgeSetting;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: PlanProgress) => void;
}

const HEDGES = `must be auto, or a multiple of the uncertainty from 0 to ${LARGEST_HEDGE}`;

const planOptions = {
  method: oneOf(METHOD_NAMES).default('augmented'),
  solver: oneOf(SOLVER_NAMES).default('highs'),
  gap: z.number('must be a share from 0 to 1, such as 0.01').min(0).max(1).optional(),
  iterations: wholeNumber(1, MOST_ITERATIONS).optional(),
  timeLimit: z.number('must be a number of seconds above 0').positive().optional(),
  hedge: z.union([z.literal('auto'), z.number().min(0, HEDGES).max(LARGEST_HEDGE, HEDGES)], HEDGES).optional(),
  signal: abortSignal.optional(),
  onProgress: callback<(progress: PlanProgress) => void>().optional(),
};

/** One plan for the whole horizon, checked against the rules, with a bound on what any plan could earn. */
export async function plan(scenario: Scenario, options: PlanOptions = {}): Promise<PlanResult> {
  const { method, solver, gap, iterations, timeLimit, hedge = 0, signal } = parseOptions(planOptions, options);
  signal?.throwIfAborted();
  refuseUnplannable(scenario, [method]);
  const problem = problemOf(scenario);
  const loaded = await loadSolver(solver);
  // The plan on the forecast is made first in any case: its bound holds for every plan, the hedged one included.
  const stop = { gap, iterations, timeLimit: hedge && timeLimit ? timeLimit / 2 : timeLimit };
  const solution = await follow(createPlanner(method, loaded, stop).search(problem), options);
  // The price loop allows for stock targets only loosely, so it could never prove a gap under them.
  const hedger = createPlanner(method, loaded, method === 'centralized' ? stop : { ...stop, gap: undefined });
  const hedged = await follow(searchHedgedPlan(scenario, hedge, hedger, loaded), { signal });
  const products = hedged ?? productPlans(problem, solution);
  const { violations, ledger } = checkPlan(scenario, products);
  const [fault] = unexcused(scenario, products, violations);
  if (fault)
    throw new Error(`Internal error: the plan breaks rule ${fault.rule} in period ${fault.period}. ${fault.message}`);
  const { profit } = ledger;
  const idleBreaches = violations.length;
  // Where rule 2 had to give, another choice of pauses might earn more, so the bound must allow for any.
  const withAnyPauses = idleBreaches > 0 ? convergedBound(withoutOpenCycles(problem)) : -Infinity;
  const reported = (proved: number) => confirmedBound(Math.max(proved, withAnyPauses), profit, turnoverOf(ledger));
  const bound = solution.bound === null ? null : reported(solution.bound);
  return {
    format: 1,
    kind: 'plan',
    method,
    solver,
    profit,
    bound,
    gap: bound === null ? null : relativeGap(profit, bound),
    iterations: solution.iterations.map((round) => ({ ...round, bound: reported(round.bound) })),
    products,
    ...(hedged && { hedge: { times: hedge === 'auto' ? 1 : hedge, unhedgedProfit: solution.profit } }),
    idleBreaches,
    prices: solution.prices,
    ...(solution.raw && { raw: solution.raw }),
    explanation: explainPlan(
      scenario,
      products,
      solution.prices,
      bound === null ? null : bound - (hedged ? solution.profit : profit),
    ),
    scenario,
  };
}

/** Runs a search, pausing at each step so that a signal can arrive. */
async function follow<Result>(search: Search<Result>, { signal, onProgress }: PlanOptions): Promise<Result> {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
    await setImmediate();
    signal?.throwIfAborted();
  }
}

/** The problem with rule 2 lifted from the cycles that are open at the outset. */
function withoutOpenCycles(problem: Problem): Problem {
  return reviseSteps(problem, (steps) => {
    const nextCycle = steps.findIndex(({ latest, maxPause }) => latest === Infinity && maxPause === Infinity);
    return steps.map((step, k) =>
      !step.joined && (nextCycle < 0 || k < nextCycle) ? { ...step, latest: Infinity, maxPause: Infinity } : step,
    );
  });
}
