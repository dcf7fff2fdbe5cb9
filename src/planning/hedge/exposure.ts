import type { Series } from '../../model/scenario.ts';
import { Lognormal } from './normal.ts';
import type { DemandRisk } from './risks.ts';

/** What a period's shortages do to an exposure. Orders that are lost no longer weigh on the next period's stock. */
export interface Shedding {
  /** The units that are expected to be lost. */
  readonly lost: number;
  /** The shares of the forecast's error, and of its variance, that carry on. */
  readonly error: number;
  readonly variance: number;
}

export const NOTHING_SHED: Shedding = { lost: 0, error: 1, variance: 1 };

/** An error below this share of the demand is not worth a hedge, and would be lost in rounding. */
const LEAST_ERROR = 1e-4;

/** The demand that has come since a decision was taken, as it was uncertain then. It grows period by period. */
export class Exposure {
  private mean = 0;
  private variance = 0;
  /** The variance of the level, and its covariance with the demand so far. */
  private levelVariance: number;
  private withLevel = 0;

  constructor(private readonly risk: DemandRisk) {
    this.levelVariance = risk.doubt;
  }

  /** Adds a period with this forecast. */
  add(forecast: number): void {
    const { noise, drift } = this.risk;
    this.levelVariance += drift;
    this.mean += forecast;
    this.variance += forecast * (forecast * (this.levelVariance + noise) + 2 * this.withLevel);
    this.withLevel += forecast * this.levelVariance;
  }

  /** Adds a claim on the stock that does not depend on the level. */
  addClaim(mean: number, variance: number): void {
    this.mean += mean;
    this.variance += variance;
  }

  /** Null if it is as good as certain. */
  demand(): Lognormal | null {
    const { mean, variance } = this;
    return mean > 0 && variance > (LEAST_ERROR * mean) ** 2 ? new Lognormal(mean, variance) : null;
  }

  /** The same, with all the demand that is still to come. */
  demandWith({ total, squares, squaredTotals }: LaterDemand): Lognormal {
    const { noise, drift } = this.risk;
    const later = total * (total * this.levelVariance + 2 * this.withLevel) + noise * squares + drift * squaredTotals;
    return new Lognormal(this.mean + total, this.variance + later);
  }

  shed({ error, variance }: Shedding): void {
    this.mean *= error;
    this.withLevel *= error;
    this.variance *= variance;
  }
}

/** What is shed where supply is `excess` above the mean of `demand`, and this share of the unmet orders is lost. */
export function sheddingOf(demand: Lognormal | null, excess: number, lostShare: number): Shedding {
  if (!demand) return excess < 0 ? { ...NOTHING_SHED, lost: -excess * lostShare } : NOTHING_SHED;
  const short = demand.beyond(excess);
  const share = (value: number) => Math.min(1, Math.max(0, value));
  const slope = share((short.square + excess * short.mean) / demand.variance);
  const ownVariance = share((short.square - short.mean ** 2) / demand.variance);
  return {
    lost: lostShare * short.mean,
    error: 1 - lostShare * slope,
    variance: share(1 - 2 * lostShare * slope + lostShare ** 2 * ownVariance),
  };
}

/** The sums over the periods after some period that the variance of their demand takes. */
export interface LaterDemand {
  readonly total: number;
  readonly squares: number;
  /** Of the total from each of those periods on: what one move of the level acts on. */
  readonly squaredTotals: number;
}

/** By period. */
export function laterDemands(forecast: Series): LaterDemand[] {
  const later = new Array<LaterDemand>(forecast.length);
  let [total, squares, squaredTotals] = [0, 0, 0];
  for (let t = forecast.length - 1; t >= 0; t--) {
    later[t] = { total, squares, squaredTotals };
    total += forecast[t];
    squares += forecast[t] ** 2;
    squaredTotals += total ** 2;
  }
  return later;
}
