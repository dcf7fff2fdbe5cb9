/** What an iteration found at one set of multipliers. */
interface Evaluation {
  readonly multipliers: Float64Array;
  /** Of each link: the subgradient, up to its sign. */
  readonly excess: Float64Array;
  readonly lagrangian: number;
}

/** How a method moves its multipliers. It serves one search. */
export interface Update {
  /** μ for the coming iteration, or 0 without a penalty. */
  penaltyWeight(): number;
  next(evaluation: Evaluation): Float64Array;
}

/** The paper names no step rule, so this is Polyak's, with a share that halves whenever the bound stalls. */
const FIRST_STEP_SHARE = 1;
const STALLS_BEFORE_HALVING = 10;
/** The value that Camerini, Fratta and Maffioli recommend for their deflection. */
export const DEFLECTION = 1.5;

/** The paper starts μ between 1 and 2, and raises it by 10 % an iteration. */
const FIRST_PENALTY = 1.5;
const PENALTY_GROWTH = 1.1;
/** Reached after 200 iterations, twice the paper's limit. Further growth would only run into overflow. */
const LARGEST_PENALTY = FIRST_PENALTY * PENALTY_GROWTH ** 200;

/**
 * One step size for all links, aimed at a profit that is known to be feasible. With `deflection`, a direction that
 * turns back on the last one is bent towards it.
 */
export function subgradientUpdate(knownProfit: number, deflection: number): Update {
  let share = FIRST_STEP_SHARE;
  let lowest = Infinity;
  let stalls = 0;
  let direction: Float64Array | undefined;
  return {
    penaltyWeight: () => 0,
    next({ multipliers, excess, lagrangian }) {
      stalls = lagrangian < lowest ? 0 : stalls + 1;
      lowest = Math.min(lowest, lagrangian);
      if (stalls > 0 && stalls % STALLS_BEFORE_HALVING === 0) share /= 2;
      // A multiplier at zero cannot fall, so that part of a direction would only shorten the step.
      const usable = (slope: number, link: number) => (multipliers[link] > 0 ? slope : Math.max(0, slope));
      direction = deflect(excess.map(usable), direction?.map(usable), deflection);
      const squaredLength = dot(direction, direction);
      if (squaredLength === 0) return multipliers;
      return moveBy(multipliers, (share * Math.max(0, lagrangian - knownProfit)) / squaredLength, direction);
    },
  };
}

function deflect(direction: Float64Array, last: Float64Array | undefined, deflection: number): Float64Array {
  const agreement = last ? dot(direction, last) : 0;
  if (!last || agreement >= 0) return direction;
  const bend = (-deflection * agreement) / dot(last, last);
  return direction.map((slope, link) => slope + bend * last[link]);
}

/**
 * The same update with each link on its own scale: its excess is a share of that scale, and its multiplier the price of
 * the whole scale. Their product, and so the Lagrangian, is what it was.
 */
export function scaledUpdate(update: Update, scales: readonly number[]): Update {
  const divided = (vector: Float64Array) => vector.map((value, link) => value / scales[link]);
  return {
    penaltyWeight: () => 0,
    next({ multipliers, excess, lagrangian }) {
      const scaled = multipliers.map((multiplier, link) => multiplier * scales[link]);
      return divided(update.next({ multipliers: scaled, excess: divided(excess), lagrangian }));
    },
  };
}

/** The method of multipliers: μ is both the penalty's weight and the step size. */
export function augmentedUpdate(): Update {
  let weight = FIRST_PENALTY;
  return {
    penaltyWeight: () => weight,
    next({ multipliers, excess }) {
      const moved = moveBy(multipliers, weight, excess);
      weight = Math.min(weight * PENALTY_GROWTH, LARGEST_PENALTY);
      return moved;
    },
  };
}

/** The links are inequalities, so no multiplier goes below zero. */
function moveBy(multipliers: Float64Array, size: number, direction: Float64Array): Float64Array {
  return multipliers.map((multiplier, link) => Math.max(0, multiplier + size * direction[link]));
}

const dot = (one: Float64Array, other: Float64Array): number =>
  one.reduce((sum, value, index) => sum + value * other[index], 0);
