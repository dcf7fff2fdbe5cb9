import type { ForecastError } from './fit-result.ts';

/** Shares of the variance that are tried for drift: 0, 1, and a grid between whose odds are 5 % apart. */
const DRIFT_SHARES = [0, ...Array.from({ length: 500 }, (_, step) => 1 / (1 + Math.exp(14 - 0.05 * step))), 1];

/** At launch and at the end of life a few units make a huge ratio. Forecasts under this share of the mean are left out. */
const TRICKLE = 0.1;

interface ForecastMiss {
  readonly period: number;
  /** log(orders ÷ forecast) */
  readonly size: number;
}

/**
 * In the simulator, log(orders ÷ forecast) is a random walk (drift) plus white noise. This finds the two standard
 * deviations under which the recorded misses are likeliest. A period in which either number is 0 says nothing.
 */
export function estimateForecastError(
  forecast: readonly number[],
  actual: readonly number[],
): Omit<ForecastError, 'series' | 'actual'> {
  const total = (series: readonly number[]) => series.slice(0, actual.length).reduce((sum, units) => sum + units, 0);
  const trickle = (TRICKLE * total(forecast)) / forecast.slice(0, actual.length).filter(Boolean).length;
  const misses = actual.flatMap((orders, period) =>
    orders > 0 && forecast[period] > trickle ? [{ period, size: Math.log(orders) - Math.log(forecast[period]) }] : [],
  );
  const likeliest = DRIFT_SHARES.map((share) => ({ share, ...likelihood(misses, share) })).reduce((best, each) =>
    each.logLikelihood > best.logLikelihood ? each : best,
  );
  return {
    bias: total(actual) / total(forecast),
    noise: Math.sqrt(likeliest.variance * (1 - likeliest.share)),
    drift: Math.sqrt(likeliest.variance * likeliest.share),
    periods: misses.length,
  };
}

/** The Kalman filter of a local level, with the total variance concentrated out. */
function likelihood(misses: readonly ForecastMiss[], driftShare: number): { logLikelihood: number; variance: number } {
  const noiseShare = 1 - driftShare;
  let [level, doubt, squares, logSpreads] = [misses[0]?.size, noiseShare, 0, 0];
  for (let at = 1; at < misses.length; at++) {
    doubt += driftShare * (misses[at].period - misses[at - 1].period);
    const [surprise, spread] = [misses[at].size - level, doubt + noiseShare];
    squares += surprise ** 2 / spread;
    logSpreads += Math.log(spread);
    level += (doubt / spread) * surprise;
    doubt *= noiseShare / spread;
  }
  const variance = squares / (misses.length - 1);
  return { logLikelihood: -((misses.length - 1) * Math.log(variance) + logSpreads) / 2, variance };
}
