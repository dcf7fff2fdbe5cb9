import type { Flow } from '../model/plan.ts';
import type { Problem, Schedule } from '../model/problem.ts';
import type { Resource } from '../model/scenario.ts';
import type { Solver } from '../solver/interface.ts';

export const METHOD_NAMES = [
  'augmented',
  'centralized',
  'paper-subgradient',
  'paper-deflected',
  'paper-augmented',
  'paper-scaled',
] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

/** Each round is kept in the result. */
export const MOST_ITERATIONS = 1_000_000;

export interface StoppingRule {
  /** Search on until this share between plan and bound is proved. */
  readonly gap?: number;
  /** The most rounds of coordination. */
  readonly iterations?: number;
  /** Seconds. The only setting that makes a result depend on the machine. */
  readonly timeLimit?: number;
}

/** What every method is given. */
export interface PlanningTask {
  readonly problem: Problem;
  readonly solver: Solver;
  /** A schedule that is known to have a plan. */
  readonly fallback: Schedule;
  readonly stop: StoppingRule;
}

export interface Iteration {
  /** The lowest bound on profit so far. */
  bound: number;
  /** The largest scaled violation of a relaxed row. */
  residual: number;
  /** The paper's methods only: the bound at this iteration's own multipliers. */
  lagrangian?: number;
  /** The paper's methods only: the largest violation in each family of links, in its own units. */
  links?: Record<string, number>;
}

/** What one more unit of each resource, in each period, is worth. Cash in period t is lent for that period alone. */
export type ResourcePrices = Record<Resource, number[]>;

export interface Earnings {
  /** By the rules. */
  profit: number;
  /** What a planner maximises, and a bound bounds: the profit, with what the problem's hedges count for. */
  value: number;
}

/** A plan that keeps every rule of its problem. */
export interface FeasiblePlan extends Earnings {
  schedule: Schedule;
  /** One per product. */
  flows: Flow[];
}

/** What the agents of a paper method last chose, each for itself, before the repair. */
export interface RawSolution {
  /** The stages that Engineering works, and the projects that it finishes. */
  stagesWorked: number;
  projectsFinished: number;
  /** The products that Manufacturing starts although Engineering has not released them by then. */
  startedUnreleased: number;
  /** The agents' own revenues less their own costs. Where links are broken it is neither a profit nor a bound. */
  value: number;
}

export interface Solution extends FeasiblePlan {
  bound: number | null;
  iterations: Iteration[];
  /** Null where the method has none. */
  prices: ResourcePrices | null;
  /** The paper's methods only. */
  raw?: RawSolution;
}

export interface PlanProgress {
  profit: number | null;
  bound: number | null;
}

/** Yields now and then, so that a caller can report progress or give up. */
export type Search<Result = Solution> = Generator<PlanProgress, Result, void>;

/** A plan whose development spans the whole horizon, and whose production only the first periods. */
export interface NearPlan extends Pick<FeasiblePlan, 'schedule' | 'flows'> {
  /** The problem cut to those periods. Neither it nor the schedule has spare steps. */
  readonly problem: Problem;
}

/** Serves one run: it may start each plan from what it learnt in the one before. */
export interface Planner {
  /** `elapsed` is the number of periods since the start of the last problem that this planner solved. */
  search(problem: Problem, elapsed?: number): Search;
  /**
   * A quicker replan for a large firm that will replan again within `inForce` periods. Null where it would save little,
   * or where cash or engineers are so short that prices are a poor guide. The planner has then learnt nothing.
   */
  planNear?(problem: Problem, elapsed: number, inForce: number): NearPlan | null;
  /** An independent planner that has learnt what this one has. */
  fork(): Planner;
}

/** Runs a search to its end without a pause, as the simulation clock needs. */
export function finish<Result>(search: Search<Result>): Result {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

/** (bound − profit) ÷ |bound|. Null where a bound of 0 stands above a loss. */
export function relativeGap(profit: number, bound: number): number | null {
  if (bound <= profit) return 0;
  return bound === 0 ? null : (bound - profit) / Math.abs(bound);
}
