import studentQuantile from '@stdlib/stats-base-dists-t-quantile';

/** A mean with its 95 % Student t interval. One run gives no interval. */
export interface Estimate {
  mean: number;
  low: number | null;
  high: number | null;
}

/** The chance that an interval misses, or that a verdict wrongly rules a policy out. */
const ERROR_RATE = 0.05;

/** Summed as offsets from the first value, so that equal values have exactly that mean and no spread. */
export function mean(values: readonly number[]): number {
  const [first] = values;
  return first + values.reduce((sum, value) => sum + (value - first), 0) / values.length;
}

/** Of a sample of two values or more. */
export function variance(values: readonly number[]): number {
  const centre = mean(values);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1);
}

/** The standard errors in half an interval. With several `claims`, all their intervals hold together (Bonferroni). */
export const criticalValue = (count: number, claims = 1): number =>
  studentQuantile(1 - ERROR_RATE / 2 / claims, count - 1);

/** Half the width of the interval on the mean. */
export function halfWidth(values: readonly number[], claims = 1): number {
  const count = values.length;
  return count < 2 ? Infinity : criticalValue(count, claims) * Math.sqrt(variance(values) / count);
}

export function estimate(values: readonly number[]): Estimate {
  const centre = mean(values);
  if (values.length < 2) return { mean: centre, low: null, high: null };
  const margin = halfWidth(values);
  return { mean: centre, low: centre - margin, high: centre + margin };
}

/** Leaves out the runs in which a measure is null. */
export function estimateKnown(values: readonly (number | null)[]): Estimate | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? estimate(known) : null;
}

/** Paired, over the futures that both lists cover. */
export function differences(values: readonly number[], others: readonly number[]): number[] {
  return values.slice(0, others.length).map((value, index) => value - others[index]);
}

/** Mean amount ÷ mean divisor, with a ratio estimator's interval. The mean divisor is positive. */
export function ratioOfMeans(amounts: readonly number[], divisors: readonly number[]): Estimate {
  const ratio = mean(amounts) / mean(divisors);
  if (amounts.length < 2) return { mean: ratio, low: null, high: null };
  const margin = halfWidth(amounts.map((amount, index) => amount - ratio * divisors[index])) / mean(divisors);
  return { mean: ratio, low: ratio - margin, high: ratio + margin };
}

/**
 * The mean of a policy over all of the leader's futures, although it met only the first of them: the leader's mean
 * plus their paired difference. Its own mean would carry the luck of its few futures, and could not be compared.
 */
export function estimateBeside(values: readonly number[], leader: readonly number[]): Estimate {
  const [few, all] = [values.length, leader.length];
  if (few >= all || few < 2) return estimate(values);
  const gaps = differences(values, leader);
  const centre = mean(leader) + mean(gaps);
  const margin = criticalValue(few) * Math.sqrt(variance(values) / all + variance(gaps) * (1 / few - 1 / all));
  return { mean: centre, low: centre - margin, high: centre + margin };
}

const ascending = (values: readonly number[]): number[] => values.toSorted((a, b) => a - b);

/** Interpolates between neighbours, as a spreadsheet's PERCENTILE does. */
export function percentile(values: readonly number[], share: number): number {
  const sorted = ascending(values);
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

/** The mean of the worst tenth, rounded up to whole runs. */
export function cvar(values: readonly number[]): number {
  return mean(ascending(values).slice(0, Math.ceil(values.length / 10)));
}

/** The first of the highest. */
export function indexOfHighest(values: readonly number[]): number {
  return values.reduce((best, value, index) => (value > values[best] ? index : best), 0);
}

/** The normal quantile of a two-sided 95 % interval. */
const NORMAL_QUANTILE = 1.959963984540054;

/** A chance with its Wilson interval, which stays inside 0 to 1 and is honest when every trial agrees. */
export function chance(hits: number, trials: number): Estimate {
  const share = hits / trials;
  if (trials < 2) return { mean: share, low: null, high: null };
  const weight = NORMAL_QUANTILE ** 2 / trials;
  const centre = (share + weight / 2) / (1 + weight);
  const margin = Math.sqrt(weight * share * (1 - share) + weight ** 2 / 4) / (1 + weight);
  return { mean: share, low: hits === 0 ? 0 : centre - margin, high: hits === trials ? 1 : centre + margin };
}

/** Differences below this share of the profit are a solver's dust. */
export const DUST = 1e-9;

/** Whether two policies earned the same in every run. */
export function alike(profits: readonly number[], others: readonly number[]): boolean {
  return profits.every((profit, index) => Math.abs(profit - others[index]) <= DUST * Math.abs(profit));
}

export interface Precision {
  target: number;
  achieved: number | null;
  reached: boolean;
}

/** How well the differences from the best are known, given each policy's profits. A lone policy is judged on its own. */
export function precisionOf(profits: readonly number[][], target: number): Precision {
  const best = profits[indexOfHighest(profits.map(mean))];
  const series = profits.length > 1 ? profits.map((each) => differences(each, best)) : profits;
  const widest = series.reduce((widest, values) => Math.max(widest, halfWidth(values)), 0);
  const share = widest === 0 ? 0 : widest / Math.abs(mean(best));
  return { target, achieved: Number.isFinite(share) ? share : null, reached: share <= target };
}
