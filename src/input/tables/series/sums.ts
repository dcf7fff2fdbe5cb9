/** Each number is rounded as shown, and so is their total. */
const ROUNDING = { share: 1e-3, each: 0.5 };
/** A subtotal has no more rows than this. */
const LONGEST_RUN = 500;

export const addsUpTo = (sum: number, total: number, count: number): boolean =>
  Math.abs(sum - total) <= Math.min(ROUNDING.share * Math.abs(total), ROUNDING.each * count) + 1e-9;

/**
 * The indexes of the amounts just before an index, or else just after it, that add up to a total. Those that are
 * undefined are passed over, and zeros are not listed.
 */
export function summandsBeside(
  amounts: readonly (number | undefined)[],
  index: number,
  total: number,
): number[] | undefined {
  const runs = [-1, 1].flatMap((step) => {
    const run: number[] = [];
    let sum = 0;
    for (let at = index + step; at >= 0 && at < amounts.length && Math.abs(at - index) <= LONGEST_RUN; at += step) {
      if (!amounts[at]) continue;
      sum += amounts[at] as number;
      run.push(at);
      if (addsUpTo(sum, total, run.length - 1)) return [run];
      if (sum > 2 * Math.abs(total)) break;
    }
    return [];
  });
  return runs.sort((a, b) => b.length - a.length)[0];
}
