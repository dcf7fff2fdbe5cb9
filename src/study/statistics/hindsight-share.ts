import { type Estimate, mean, ratioOfMeans } from './estimates.ts';

/**
 * Mean profit ÷ mean hindsight bound, with a ratio estimator's interval. Null if that bound is not positive.
 * A mean of the runs' own shares would be ruled by the futures in which little could be earned.
 */
export function shareOfHindsight(runs: readonly { profit: number; hindsightBound: number }[]): Estimate | null {
  const [profits, bounds] = [runs.map((run) => run.profit), runs.map((run) => run.hindsightBound)];
  return mean(bounds) > 0 ? ratioOfMeans(profits, bounds) : null;
}
