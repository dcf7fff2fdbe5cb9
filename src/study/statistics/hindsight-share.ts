import { type Estimate, halfWidth, mean } from './estimates.ts';

/**
 * Mean profit ÷ mean hindsight bound, with a ratio estimator's interval. Null if that bound is not positive.
 * A mean of the runs' own shares would be ruled by the futures in which little could be earned.
 */
export function shareOfHindsight(runs: readonly { profit: number; hindsightBound: number }[]): Estimate | null {
  const bound = mean(runs.map((run) => run.hindsightBound));
  if (!(bound > 0)) return null;
  const share = mean(runs.map((run) => run.profit)) / bound;
  if (runs.length < 2) return { mean: share, low: null, high: null };
  const margin = halfWidth(runs.map((run) => run.profit - share * run.hindsightBound)) / bound;
  return { mean: share, low: share - margin, high: share + margin };
}
