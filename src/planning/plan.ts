import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { checkPlan } from '../model/check/checker.ts';
import type { ProductPlan } from '../model/plan.ts';
import { type Problem, type ProblemProduct, problemOf, releasePeriod } from '../model/problem.ts';
import type { Scenario } from '../model/scenario.ts';
import { loadSolver, SOLVER_NAMES, type SolverName } from '../solver/solver.ts';
import { abortSignal, callback, oneOf, parseOptions, wholeNumber } from '../support/library-options.ts';
import { convergedBound } from './coordination/bound.ts';
import { explainPlan } from './explain/explain.ts';
import { createPlanner } from './methods/methods.ts';
import type { PlanResult } from './plan-result.ts';
import {
  type FeasiblePlan,
  METHOD_NAMES,
  type MethodName,
  MOST_ITERATIONS,
  type PlanProgress,
  relativeGap,
  type Search,
  type Solution,
  type StoppingRule,
} from './planner.ts';

export interface PlanOptions extends StoppingRule {
  /** Default `augmented`. */
  readonly method?: MethodName;
  /** Default `highs`. */
  readonly solver?: SolverName;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: PlanProgress) => void;
}

const planOptions = {
  method: oneOf(METHOD_NAMES).default('augmented'),
  solver: oneOf(SOLVER_NAMES).default('highs'),
  gap: z.number('must be a share from 0 to 1, such as 0.01').min(0).max(1).optional(),
  iterations: wholeNumber(1, MOST_ITERATIONS).optional(),
  timeLimit: z.number('must be a number of seconds above 0').positive().optional(),
  signal: abortSignal.optional(),
  onProgress: callback<(progress: PlanProgress) => void>().optional(),
};

/** One plan for the whole horizon, checked against the rules, with a bound on what any plan could earn. */
export async function plan(scenario: Scenario, options: PlanOptions = {}): Promise<PlanResult> {
  const { method, solver, gap, iterations, timeLimit, signal } = parseOptions(planOptions, options);
  signal?.throwIfAborted();
  const problem = problemOf(scenario);
  const planner = createPlanner(method, await loadSolver(solver), { gap, iterations, timeLimit });
  const solution = await follow(planner.search(problem), options);
  const products = productPlans(problem, solution);
  const { profit, idleBreaches } = verified(scenario, problem, products);
  // Where rule 2 had to give, another choice of pauses might earn more, so the bound must allow for any.
  const lowest = idleBreaches > 0 ? Math.max(profit, convergedBound(withoutOpenCycles(problem))) : profit;
  const bound = solution.bound === null ? null : Math.max(solution.bound, lowest);
  return {
    format: 1,
    kind: 'plan',
    method,
    solver,
    profit,
    bound,
    gap: bound === null ? null : relativeGap(profit, bound),
    iterations: solution.iterations.map((round) => ({ ...round, bound: Math.max(round.bound, lowest) })),
    products,
    idleBreaches,
    prices: solution.prices,
    ...(solution.raw && { raw: solution.raw }),
    explanation: explainPlan(scenario, products, solution.prices),
    scenario,
  };
}

/** Runs a search, pausing at each step so that a signal can arrive. */
async function follow(search: Search, { signal, onProgress }: PlanOptions): Promise<Solution> {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
    await setImmediate();
    signal?.throwIfAborted();
  }
}

function productPlans(problem: Problem, { schedule, flows }: FeasiblePlan): ProductPlan[] {
  return problem.divisions
    .flatMap(({ name, products }) => products.map((product) => ({ division: name, product })))
    .map(({ division, product }, index) => {
      const stages: ProductPlan['stages'] = new Array(problem.periods).fill(null);
      for (const [k, period] of schedule[index].entries()) stages[period - 1] = product.project?.stages[k].kind ?? null;
      return {
        division,
        name: product.name,
        released: releasePeriod(product, schedule[index]),
        stages,
        ...flows[index],
      };
    });
}

/** The checker's profit. The only breach that a plan may have is of rule 2, in a cycle open at the outset. */
function verified(scenario: Scenario, problem: Problem, products: ProductPlan[]) {
  const { violations, ledger } = checkPlan(scenario, products);
  const underWay = problem.divisions.filter((division) => division.products.some(hasOpenCycle)).map(({ name }) => name);
  const fault = violations.find(({ rule, division = '' }) => rule !== 2 || !underWay.includes(division));
  if (fault) throw new Error(`The plan breaks rule ${fault.rule} in period ${fault.period}: ${fault.message}`);
  return { profit: ledger.profit, idleBreaches: violations.length };
}

const hasOpenCycle = ({ project }: ProblemProduct): boolean => !!project && project.stages[0].latest < Infinity;

/** The problem with rule 2 lifted from the cycles that are open at the outset. */
function withoutOpenCycles(problem: Problem): Problem {
  const lifted = (product: ProblemProduct): ProblemProduct => {
    if (!product.project) return product;
    const open = product.project.stages.length % 3;
    const stages = product.project.stages.map((stage, k) =>
      k < open ? { ...stage, latest: Infinity, maxPause: Infinity } : stage,
    );
    return { ...product, project: { ...product.project, stages } };
  };
  return {
    ...problem,
    divisions: problem.divisions.map(({ name, products }) => ({ name, products: products.map(lifted) })),
  };
}
