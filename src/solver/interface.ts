import type { LinearProgram } from './linear-program.ts';

export const SOLVER_NAMES = ['highs', 'glpk'] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

/** Where a column or row stands in a simplex basis. */
export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;

export interface Basis {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

export interface SolveOptions {
  /** A MILP stops once this relative gap is proved. Default 0. */
  readonly gap?: number;
  /** Seconds. */
  readonly timeLimit?: number;
  /** A hint for an LP. It need not be complete or regular, and a solver may ignore it. */
  readonly basis?: Basis;
  /** The LP is well scaled and that basis is a few pivots from its optimum, so a solver may cut corners. */
  readonly fewPivots?: boolean;
}

export interface Solved {
  readonly status: 'solved';
  /** Integer columns are rounded. */
  readonly values: Float64Array;
  readonly objective: number;
  /** No solution is better than this, to the solver's rounding. Null when it stopped early and cannot say. */
  readonly bound: number | null;
  /** For an LP: the gain in the objective per unit of each row's limit. */
  readonly duals?: Float64Array;
  readonly basis?: Basis;
}

export type Outcome =
  | Solved
  | { readonly status: 'infeasible' }
  /** Out of time before any solution. */
  | { readonly status: 'stopped'; readonly bound: number | null };

/**
 * A solver gave no answer to a well-formed program, as it can where the numbers span too wide a range.
 * A malformed program is the caller's bug, and throws another error.
 */
export class SolverFailure extends Error {
  override readonly name = 'SolverFailure';
}

/** Solves synchronously and keeps nothing between calls. Any other end than an `Outcome` throws. */
export interface Solver {
  readonly name: SolverName;
  solve(program: LinearProgram, options?: SolveOptions): Outcome;
}
