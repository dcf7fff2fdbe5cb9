import type { Flows } from '../../jobs/job.ts';
import { productNames, productsOf, type Scenario } from '../../model/scenario.ts';

import type { Band, PolicyResult } from '../results.ts';
import { percentile } from '../statistics/estimates.ts';

/** Enough runs to place the 10th and 90th percentile on a chart. */
const MOST_SAMPLED = 30;
/** The sample is held in memory and in the journal: about 25 MB at most. */
const MOST_PRODUCT_PERIODS = 1_000_000;
/** Fewer futures make no band worth its size. */
const FEWEST_SAMPLED = 5;

/** The number of futures whose flows are kept. It does not grow with the study. */
export function bandSample(scenario: Scenario, policies: number): number {
  const fitting = Math.floor(MOST_PRODUCT_PERIODS / (policies * productsOf(scenario).length * scenario.periods));
  return fitting < FEWEST_SAMPLED ? 0 : Math.min(MOST_SAMPLED, fitting);
}

export function bandsOf(scenario: Scenario, runs: readonly Flows[][]): PolicyResult['bands'] {
  if (runs.length === 0) return null;
  const products = productNames(scenario).map((names, index) => {
    const across = (flow: keyof Flows) => band(runs.map((run) => run[index][flow]));
    return { ...names, demand: across('demand'), sales: across('sales'), stock: across('stock') };
  });
  return { replications: runs.length, products };
}

function band(runs: readonly number[][]): Band {
  const periods = runs[0].map((_, t) => runs.map((series) => series[t]));
  const at = (share: number) => periods.map((values) => Number(percentile(values, share).toPrecision(4)));
  return { low: at(0.1), median: at(0.5), high: at(0.9) };
}
