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

/** Raises a bound by more than the rounding in its sums can have lowered it. */
export const withRounding = (bound: number): number => bound + 1e-9 * Math.abs(bound);
