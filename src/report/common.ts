import { isNil } from '../study/comparison/phrases.ts';
import type { Estimate } from '../study/statistics/estimates.ts';
import type { Judgement } from '../study/statistics/judgement.ts';
import { formatCompact, formatMoney } from '../support/format.ts';
import type { Strokes } from './charts/spec.ts';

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
export function estimateText(estimate: Estimate, currency?: string): string {
  const range = estimate.low === estimate.high ? '' : ` (${rangeText(estimate)})`;
  return formatMoney(estimate.mean, currency) + range;
}

/** An interval as a stroke across a row, or none where one run gives no interval. */
export const strokeAcross = ({ low, high }: Estimate, row: number): Strokes['strokes'] =>
  low === null || high === null ? [] : [[low, row, high, row]];

export const strokeUpright = ({ low, high }: Estimate, x: number): Strokes['strokes'] =>
  low === null || high === null ? [] : [[x, low, x, high]];

/** A column's heading, with the currency if the scenario names one. */
export const amountHeading = (what: string, currency: string | undefined): string =>
  currency ? `${what} (${currency})` : what;

export const mayBeChance = (judged: Judgement): boolean => !judged.clear && !isNil(judged);

/** A difference in a table or a cell, starred if it may be chance. */
export const judgedText = (judged: Judgement): string =>
  `${formatCompact(judged.mean)}${mayBeChance(judged) ? '*' : ''}`;
