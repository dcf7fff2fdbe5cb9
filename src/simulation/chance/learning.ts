import type { Series } from '../../model/scenario.ts';
import type { DemandRisk } from '../../planning/hedge/risks.ts';
import { sum } from '../../support/collections.ts';

/** The shares of a period's variance that may be drift, where the scenario is wrong about it. */
const DRIFT_SHARES = [0, 0.01, 0.03, 0.1, 0.3, 0.6];
/** The variance that a scenario states counts as so many periods of orders. */
const STATED_PERIODS = 4;

/** A Kalman filter for the level, with all its variances in units of one scale that is learnt beside it. */
interface Account {
  readonly driftShare: number;
  level: number;
  doubt: number;
  /** The sum of the squared surprises, each over its variance. */
  surprise: number;
  /** The logarithm of its weight, but for the part that `surprise` gives. */
  logWeight: number;
}

/**
 * Learns a product's bias, noise and drift from its orders. It weighs several accounts of them by Bayes' rule: the
 * scenario's own, which begins with half of the weight, and others in which the forecast is biased.
 */
export class DemandLearner {
  readonly #forecast: Series;
  readonly #stated: DemandRisk;
  readonly #accounts: Account[];
  /** The forecast of the period in which the average unit is ordered. */
  readonly #typical: number;
  #periodsRead = 0;
  #evidence: number;

  constructor(forecast: Series, stated: DemandRisk) {
    const scale = stated.noise + stated.drift;
    this.#forecast = forecast;
    this.#stated = stated;
    this.#evidence = scale > 0 ? STATED_PERIODS : 0;
    this.#typical = sum(forecast.map((units) => units * units)) / sum(forecast);
    const account = (driftShare: number, doubt: number, weight: number): Account => {
      return { driftShare, level: 1, doubt, surprise: this.#evidence * scale, logWeight: Math.log(weight) };
    };
    this.#accounts = DRIFT_SHARES.map((share) => account(share, 1, 1));
    if (scale > 0) this.#accounts.push(account(stated.drift / scale, 0, DRIFT_SHARES.length));
  }

  /** `orders` are those of all the periods that have closed. */
  belief(orders: Series): { level: number; risk: DemandRisk } {
    const isInformed = () => this.#forecast.findIndex((units) => units > 0) < this.#periodsRead;
    for (; this.#periodsRead < orders.length; this.#periodsRead++)
      this.#read(this.#periodsRead, orders[this.#periodsRead]);
    const [accounts, evidence] = [this.#accounts, this.#evidence];
    if (!isInformed() || accounts[0].surprise === 0) return { level: 1, risk: this.#stated };
    const logWeights = accounts.map(({ logWeight, surprise }) => logWeight - (evidence / 2) * Math.log(surprise));
    const likeliest = Math.max(...logWeights);
    const weights = logWeights.map((logWeight) => Math.exp(logWeight - likeliest));
    const mean = (of: (account: Account) => number) =>
      sum(accounts.map((each, k) => weights[k] * of(each))) / sum(weights);
    const level = mean((each) => each.level);
    // A hedge wants its variances relative to the level.
    const relative = (of: (account: Account) => number) => (level > 0 ? mean(of) / level ** 2 : 0);
    const risk = {
      noise: relative((each) => ((1 - each.driftShare) * each.surprise) / evidence),
      drift: relative((each) => (each.driftShare * each.surprise) / evidence),
      doubt: relative((each) => (each.doubt * each.surprise) / evidence + (each.level - level) ** 2),
    };
    return { level, risk };
  }

  #read(t: number, orders: number): void {
    const forecast = this.#forecast[t];
    if (forecast === 0) return;
    this.#evidence++;
    // The few orders at either end of a product's life say less about its level.
    const thinness = Math.max(1, this.#typical / forecast);
    for (const account of this.#accounts) {
      const doubt = account.doubt + account.driftShare;
      const variance = doubt + (1 - account.driftShare) * thinness;
      const error = orders / forecast - account.level;
      account.level += (error * doubt) / variance;
      account.doubt = doubt * (1 - doubt / variance);
      account.surprise += error ** 2 / variance;
      account.logWeight -= Math.log(variance) / 2;
    }
  }
}
