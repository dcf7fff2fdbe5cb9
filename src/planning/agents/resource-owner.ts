import { RESOURCES, type Resource } from '../../model/scenario.ts';
import type { PriceBoard } from './messages/messages.ts';
import { section } from './messages/messages.ts';
import { zeroVector } from './messages/vectors.ts';

/** How far a multiplier moves towards the quoted price in a round. A full step makes the prices swing. */
const STEP = 0.5;

/**
 * The price of overuse by a typical amount, as a share of a period's earnings. It is higher for the resources whose
 * lack holds up whole products rather than the last units of one.
 */
const STIFFNESS: Record<Resource, number> = { transistor: 0.2, metal: 0.2, engineering: 1, cash: 3 };

/** A period's slope grows while its price is pushed the same way, and falls back when the push turns. */
const STEEPEN = 1.25;
const FLATTEN = 0.6;
const FLATTEST = 0.5;
const STEEPEST = 1e4;

/** A push below this share of the typical amount is noise. Not so for cash, which a firm may need in small sums. */
const NOISE: Record<Resource, number> = { transistor: 0.05, metal: 0.05, engineering: 0.05, cash: 0 };

/** The side of an agent that prices one resource. Its capacity stays here. */
export class ResourceOwner {
  /** λ, the settled part of the price. */
  readonly multipliers: Float64Array;
  /** π, the price of this round. */
  readonly quote: Float64Array;
  private readonly level: Float64Array;
  private readonly slope: Float64Array;
  private readonly lastExcess: Float64Array;
  /** Where its periods begin in a vector of all resources. */
  private readonly offset: number;
  private typicalAmount = 1;
  private baseSlope = 1;

  constructor(
    readonly resource: Resource,
    private readonly capacity: Float64Array,
    board: PriceBoard,
  ) {
    this.multipliers = zeroVector(capacity.length);
    this.quote = zeroVector(capacity.length);
    this.lastExcess = zeroVector(capacity.length);
    this.offset = RESOURCES.indexOf(resource) * capacity.length;
    this.level = section(board.level, resource);
    this.slope = section(board.slope, resource);
  }

  /** Scales the slope by a period's earnings and the amounts asked for, so that no choice of units matters. */
  calibrate(earnings: number, wanted: Float64Array): void {
    const [supply, demand] = [meanPositive(this.capacity), meanPositive(wanted)];
    this.typicalAmount = this.resource === 'cash' ? earnings : Math.sqrt(supply * demand) || supply || demand || 1;
    this.baseSlope = (STIFFNESS[this.resource] * earnings) / this.typicalAmount ** 2;
  }

  /** Starts from these multipliers, and posts λ + μ(use − capacity). */
  open(multipliers: Float64Array, use: Float64Array): void {
    const { level, capacity, baseSlope } = this;
    this.multipliers.set(multipliers);
    this.slope.fill(baseSlope);
    this.lastExcess.fill(0);
    for (let t = 0; t < level.length; t++) level[t] = multipliers[t] + baseSlope * (use[t] - capacity[t]);
  }

  /** Hears that a division's use has changed, and posts the level that follows. */
  hear(from: Float64Array, to: Float64Array, weight: number): void {
    const { level, slope, offset } = this;
    for (let t = 0; t < level.length; t++) level[t] += slope[t] * weight * (to[offset + t] - from[offset + t]);
  }

  /** Quotes a price that was found elsewhere. The multipliers stay as they are. */
  quoteAt(prices: Float64Array): void {
    this.quote.set(prices);
  }

  /** Ends a round: quotes the posted level, moves the multipliers towards it and posts again. */
  adjust(): void {
    const { level, slope, multipliers, quote, lastExcess, baseSlope } = this;
    const noise = NOISE[this.resource] * this.typicalAmount;
    for (let t = 0; t < level.length; t++) {
      const excess = this.excess(t);
      quote[t] = Math.max(level[t], 0);
      const pushed = quote[t] > 0 && excess * lastExcess[t] > 0 && Math.abs(excess) > noise;
      slope[t] = pushed
        ? Math.min(slope[t] * STEEPEN, STEEPEST * baseSlope)
        : Math.max(slope[t] * FLATTEN, FLATTEST * baseSlope);
      lastExcess[t] = excess;
      multipliers[t] += STEP * (quote[t] - multipliers[t]);
      level[t] = multipliers[t] + slope[t] * excess;
    }
  }

  /** What the whole capacity fetches at the quoted price. */
  capacityWorth(): number {
    let worth = 0;
    for (let t = 0; t < this.quote.length; t++) worth += this.quote[t] * this.capacity[t];
    return worth;
  }

  /** What the use beyond capacity costs at the quoted price. */
  overuseCost(): number {
    const { quote } = this;
    let cost = 0;
    for (let t = 0; t < quote.length; t++) if (quote[t] > 0) cost += quote[t] * Math.max(0, this.excess(t));
    return cost;
  }

  /** The largest use beyond capacity, as a share of the typical amount. */
  residual(): number {
    const { level, multipliers } = this;
    let largest = 0;
    for (let t = 0; t < level.length; t++) if (level[t] > multipliers[t]) largest = Math.max(largest, this.excess(t));
    return largest / this.typicalAmount;
  }

  private excess(t: number): number {
    return (this.level[t] - this.multipliers[t]) / this.slope[t];
  }
}

function meanPositive(amounts: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let t = 0; t < amounts.length; t++) {
    if (!(amounts[t] > 0)) continue;
    sum += amounts[t];
    count++;
  }
  return sum / (count || 1);
}
