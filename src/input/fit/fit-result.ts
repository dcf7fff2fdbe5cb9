import type { Bass } from '../bass.ts';

/** How a forecast missed the orders, in the terms of a scenario's `uncertainty.demand`. */
export interface ForecastError {
  /** The name of the series of orders. */
  series: string;
  /** The orders, over the same periods as the forecast. */
  actual: number[];
  /** Total orders ÷ total forecast: the `scale` that takes the bias out of the forecast. */
  bias: number;
  noise: number;
  drift: number;
  /** The periods with both a forecast and orders, which the estimates rest on. */
  periods: number;
}

export interface FitResult extends Bass {
  format: 1;
  kind: 'fit';
  file: string;
  series: string;
  /** The first period with sales, in which the curve has age 1. */
  from: number;
  /** The period in which the curve is highest. It may lie past the data. */
  peak: number;
  /** The root mean square error a period, from `from` on. */
  rmse: number;
  /** The share of the variance that the curve explains; null if the sales do not vary. */
  rSquared: number | null;
  /** The table's own name for each period. */
  labels: string[];
  /** The table's numbers. The first entry is period 1. */
  observed: number[];
  /** The curve over the same periods. */
  fitted: number[];
  /** Present when actual orders were given. */
  forecastError?: ForecastError;
  warnings: string[];
  /** Lines to paste into a scenario. */
  snippet: string;
}
