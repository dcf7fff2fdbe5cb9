import type { Problem } from '../../model/problem.ts';
import { Coordinator } from './coordinator.ts';

const CONVERGED = 1e-3;
const FEWEST_ROUNDS = 20;
const MOST_ROUNDS = 600;

/** An upper bound on any plan's profit, within about 0.1 % of the lowest that prices can give. */
export function convergedBound(problem: Problem): number {
  const coordinator = new Coordinator(problem);
  coordinator.open();
  for (let round = 0; round < MOST_ROUNDS && (round < FEWEST_ROUNDS || !coordinator.settled(CONVERGED)); round++) {
    coordinator.iterate();
  }
  return withRounding(coordinator.bound);
}

/** A plan's value and a bound, summed in different ways and to a solver's tolerances, differ by less than this share. */
const BOUND_ROUNDING = 1e-6;

/**
 * A bound as it may be reported beside a plan of this value. The two may cross by rounding, judged by `stake`, the size
 * of the sums behind them. Any more is a fault of the program.
 */
export function confirmedBound(bound: number, value: number, stake: number): number {
  if (bound >= value) return bound;
  if (value - bound <= BOUND_ROUNDING * stake + 1e-9) return value;
  throw new Error(`Internal error: the bound of ${bound} is below a verified plan that is worth ${value}.`);
}

/** Raises a bound by more than the rounding in its sums can have lowered it. */
export const withRounding = (bound: number): number => bound + 1e-9 * Math.abs(bound);
