import type { Resource } from '../../../model/scenario.ts';
import { RESOURCES } from '../../../model/scenario.ts';
import { zeroVector } from './vectors.ts';

/**
 * All that the agents tell each other. Arrays are indexed by period, from 0. A sender keeps its messages and
 * rewrites them each round, so the price loop allocates nothing.
 */

/** One resource's periods within a price or use vector. */
export function section(vector: Float64Array, resource: Resource): Float64Array {
  const periods = vector.length / RESOURCES.length;
  const from = RESOURCES.indexOf(resource) * periods;
  return vector.subarray(from, from + periods);
}

/** A copy for a horizon that starts `elapsed` periods later. Periods that it adds are free. */
export function shiftedPrices(
  prices: Float64Array,
  elapsed: number,
  periods = Math.max(0, prices.length / RESOURCES.length - elapsed),
): Float64Array {
  const shifted = new Float64Array(RESOURCES.length * periods);
  for (const name of RESOURCES) section(shifted, name).set(section(prices, name).subarray(elapsed, elapsed + periods));
  return shifted;
}

/** Owners to divisions: a unit costs max(0, level), and each further unit taken raises the level by `slope` (μ). */
export interface PriceBoard {
  readonly level: Readonly<Float64Array>;
  readonly slope: Readonly<Float64Array>;
}

/** A division to the owners: it moves this much weight from one use of their resources to another. */
export type UseReport = (from: Float64Array, to: Float64Array, weight: number) => void;

/** Corporate to all: what a unit of money is worth, 1 when cash is ample. */
export interface CashWorth {
  readonly spent: Float64Array;
  readonly earned: Float64Array;
}

/**
 * Manufacturing to a division, in good units and by the period of delivery, so that a division need know no yield and
 * no fab stage. A unit that could be delivered from period u + 1 on, and is delivered in t, costs start[u] +
 * completion[t]. Either is Infinity where the fab cannot deliver.
 */
export interface TransferPrices {
  readonly start: Float64Array;
  readonly completion: Float64Array;
  /** The periods from a start to its first delivery. */
  readonly lead: number;
  /** In the j-th period after a release a good unit takes `rampExtra[j]` more starts, each at `startCharge[u]`. */
  readonly rampExtra: readonly number[];
  readonly startCharge: Float64Array;
  /**
   * Units already started, by the first period in which they can be delivered. They cost their completion alone, or
   * `unfinishedCost` each if they never get one.
   */
  readonly openingWip: readonly number[];
  readonly unfinishedCost: number;
  /** Units that will be delivered whatever is ordered, by period. */
  readonly deliveries: readonly number[];
  /** What it costs to hold those, and the opening units that no period can deliver. */
  readonly fixedCost: number;
}

/** Manufacturing to Engineering: the price of a project's prototype run, Infinity where it cannot fit. */
export interface SlotPrices {
  readonly transistor: Float64Array;
  readonly metal: Float64Array;
}

/** A division to Engineering: what a release in each period is worth to it. */
export type ReleaseValues = Float64Array;

/** Engineering to a division: the period of each stage along its line of generations, or NEVER. */
export type LineSchedule = Int16Array;

/** Later than any horizon. */
export const NEVER = 0x7fff;

/** A division to Manufacturing: what to make of one product, indexed like its prices, and nothing from `until` on. */
export interface Order {
  readonly starts: Float64Array;
  readonly completions: Float64Array;
  readonly until: number;
}

/** A division's answer to one set of prices. Each agent enters its own part. */
export interface Proposal {
  /** The use of all four resources. The next four are views of it. */
  readonly use: Float64Array;
  readonly transistor: Float64Array;
  readonly metal: Float64Array;
  readonly engineering: Float64Array;
  readonly cash: Float64Array;
  /** The division's budget request. */
  readonly spending: Float64Array;
  readonly revenue: Float64Array;
  readonly schedule: LineSchedule;
  /** Profit less the price of the resources used. */
  value: number;
  /** No answer has a higher value. It is `value` wherever the best response is exact. */
  bound: number;
}

export function emptyProposal(periods: number, steps: number): Proposal {
  const use = zeroVector(RESOURCES.length * periods);
  const [transistor, metal, engineering, cash] = RESOURCES.map((resource) => section(use, resource));
  const [spending, revenue] = [zeroVector(periods), zeroVector(periods)];
  return {
    use,
    transistor,
    metal,
    engineering,
    cash,
    spending,
    revenue,
    schedule: new Int16Array(steps),
    value: 0,
    bound: 0,
  };
}
