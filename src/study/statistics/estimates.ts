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

/** Half the width of the interval on the mean. With several `claims`, all their intervals hold together (Bonferroni). */
export function halfWidth(values: readonly number[], claims = 1): number {
  const count = values.length;
  if (count < 2) return Infinity;
  const centre = mean(values);
  const variance = values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (count - 1);
  return studentQuantile(1 - ERROR_RATE / 2 / claims, count - 1) * Math.sqrt(variance / count);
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

export function differences(values: readonly number[], others: readonly number[]): number[] {
  return values.map((value, index) => value - others[index]);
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
const DUST = 1e-9;

/** Whether paired runs show `profits` to be behind the leader's, by an interval that allows for `claims` such claims. */
export function clearlyBehind(profits: readonly number[], leader: readonly number[], claims = 1): boolean {
  const gaps = differences(leader, profits);
  return mean(gaps) > halfWidth(gaps, claims) + DUST * Math.abs(mean(leader));
}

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
