import type { Estimate } from '../../study/results.ts';
import { formatCompact } from '../../support/format.ts';

/** As many rows as stay legible on a slide. A longer chart is cut into pages. */
const ROWS_PER_PAGE = 20;

export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const smallest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

export function highestBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best));
}

/** Items in pages of even length, each named like "21–40". */
export function pagesOf<Item>(items: readonly Item[]): { name: string; items: Item[] }[] {
  const count = Math.ceil(items.length / ROWS_PER_PAGE);
  const length = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, page) => {
    const part = items.slice(page * length, (page + 1) * length);
    return { name: `${page * length + 1}–${page * length + part.length}`, items: part };
  });
}

/** "1.1M to 1.3M", or nothing where one run gives no interval. */
export function rangeText({ low, high }: Estimate, format = (value: number) => formatCompact(value)): string {
  return low === null || high === null ? '' : `${format(low)} to ${format(high)}`;
}

/** "1.2M (1.1M to 1.3M)" */
export function estimateText(estimate: Estimate): string {
  const range = estimate.low === estimate.high ? '' : ` (${rangeText(estimate)})`;
  return formatCompact(estimate.mean) + range;
}
