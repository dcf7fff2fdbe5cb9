import type { Comparison } from '../results.ts';
import { differences, halfWidth, indexOfHighest, mean } from './estimates.ts';

/** How well the differences from the best are known, given each policy's profits. A lone policy is judged on its own. */
export function precisionOf(profits: readonly number[][], target: number): NonNullable<Comparison['precision']> {
  const best = profits[indexOfHighest(profits.map(mean))];
  const series = profits.length > 1 ? profits.map((each) => differences(each, best)) : profits;
  const widest = series.reduce((widest, values) => Math.max(widest, halfWidth(values)), 0);
  const share = widest === 0 ? 0 : widest / Math.abs(mean(best));
  return { target, achieved: Number.isFinite(share) ? share : null, reached: share <= target };
}
