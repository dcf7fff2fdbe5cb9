import { quote } from '../../../support/wording.ts';
import { hintsAtTotal } from '../../tables/layout/names.ts';
import type { Reading } from '../../tables/request.ts';
import { addsUpTo } from '../../tables/series/sums.ts';
import { isNumeric } from '../../tables/values/numbers.ts';
import { roughReader } from '../../tables/values/values.ts';
import { COLUMN_KEYS } from '../keys/product-keys.ts';
import type { Header } from './header.ts';

/**
 * The rows that only sum up others. Each of their numbers is the sum of its column, since the last such row or from the
 * top, and their name hints at that. Without the hint, a row that adds up and lacks some cells gets a warning.
 */
export function sumsAmong({ grid, columns }: Header, rows: readonly number[], reading: Reading): Set<number> {
  const figures = [...columns].filter(([key]) => COLUMN_KEYS.get(key) === 'number').map(([, column]) => column);
  const nameColumn = columns.get('name') ?? 0;
  const amountOf = roughReader(grid, reading);
  const tally = () => ({ rows: 0, sums: figures.map(() => 0) });
  const [all, found] = [tally(), new Set<number>()];
  let [run, fewestCells] = [tally(), Infinity];
  for (const row of rows) {
    const amounts = figures.map((column) => (isNumeric(grid.cell(row, column)) ? amountOf({ row, column }) : 0));
    const isShareOf = (part: typeof all, divisor: number) =>
      part.rows > 1 &&
      amounts.some(Boolean) &&
      amounts.every((amount, at) => amount === 0 || addsUpTo(part.sums[at] / divisor, amount, part.rows));
    const isSum = isShareOf(run, 1) || isShareOf(all, 1);
    const name = grid.cell(row, nameColumn);
    const isAverage = row === rows.at(-1) && !/[\s\d]/.test(String(name)) && isShareOf(all, all.rows);
    // "Pro Max" is a product.
    if ((isSum || isAverage) && hintsAtTotal(name) && !/\bm(ax|in)\b/i.test(String(name))) {
      found.add(row);
      run = tally();
      continue;
    }
    const cells = [...columns.values()].filter((column) => grid.key(row, column) !== '').length;
    if (isSum && cells < fewestCells && !/\d/.test(String(name))) {
      const remedy = 'If it is their total, name it "Total"';
      reading.warn(
        grid.about(
          row,
          nameColumn,
          `${quote(name)} is the sum of the products before it, but is read as one. ${remedy}.`,
        ),
      );
    }
    fewestCells = Math.min(fewestCells, cells);
    for (const part of [run, all]) {
      part.rows++;
      for (const [at, amount] of amounts.entries()) part.sums[at] += amount;
    }
  }
  return found;
}
