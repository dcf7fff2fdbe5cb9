import type { LinearProgram } from '../../../solver/linear-program.ts';
import { addAmount, addToObjective, mostOf, type Quantity, requireEqual, Sum, valueIn } from '../../../solver/sum.ts';
import type { Copy } from './decomposition.ts';

/** The term μ Σ excess² of the paper's (22), as one agent sees it. */
export interface Penalty {
  /** μ */
  readonly weight: number;
  /** Each link's excess in the last iteration, and the agent's own values then. */
  readonly excess: Float64Array;
  readonly previous: Float64Array;
}

/** Where the pieces of a square end, as shares of the largest move to be expected. One more runs on to the limit. */
const BREAKPOINTS = [1 / 64, 1 / 16, 1 / 4, 1];
/** A piece narrower than this share of a copy's range would be lost in the solver's tolerance. */
const NARROWEST_PIECE = 1e-7;

/**
 * The auxiliary problem principle (Cohen 1980) makes the penalty separable: each agent gets its slope at the last
 * iterate, 2μ × excess, and pays 2μ (copy − its last value)² for moving, which is just enough to cover its curvature.
 */
export function addPenalty(program: LinearProgram, copies: readonly Copy[], penalty: Penalty): void {
  const { weight, excess, previous } = penalty;
  for (const { link, sign, quantity, binary } of copies) {
    addToObjective(program, -2 * weight * sign * excess[link], quantity);
    // The square is exactly linear in a binary.
    if (binary) addToObjective(program, -2 * weight * (1 - 2 * Math.round(valueIn(previous, quantity))), quantity);
  }
  const amounts = copies.filter(({ binary, quantity }) => !binary && quantity.terms.size > 0);
  for (const { quantity } of amounts) {
    // Left alone, a copy would move until the square's slope met its gain.
    const move = Math.abs(valueIn(program.objective, quantity)) / (4 * weight);
    addSquare(program, quantity, valueIn(previous, quantity), 2 * weight, move);
  }
}

/** Subtracts weight × (quantity − centre)², by chords: a convex form, so it needs no binaries. */
function addSquare(program: LinearProgram, quantity: Quantity, centre: number, weight: number, move: number): void {
  const range = mostOf(program, quantity);
  const ends = BREAKPOINTS.map((share) => share * Math.max(move, (range * NARROWEST_PIECE) / BREAKPOINTS[0]));
  const moved = new Sum(centre);
  for (let piece = 0; piece <= ends.length; piece++) {
    const from = ends[piece - 1] ?? 0;
    const to = ends[piece] ?? 2 * from;
    for (const direction of [1, -1]) {
      const length = addAmount(program, piece < ends.length ? Math.min(to - from, range) : range);
      addToObjective(program, -weight * (from + to), length);
      moved.add(length, direction);
    }
  }
  requireEqual(program, quantity, moved);
}
