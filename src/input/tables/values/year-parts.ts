import type { CountedUnit } from './period-label.ts';
import { isYear } from './period-label.ts';

/** A period within its year, such as week 51 of 2024. */
export type YearAndPart = readonly [year: number, part: number];

export const MOST_WEEKS = 53;
const PER_YEAR = { week: 52, month: 12, quarter: 4 };

export function periodsPerYear(unit: CountedUnit | undefined, highestCount: number): number | undefined {
  if (unit) return Math.max(PER_YEAR[unit], highestCount);
  return [12, 13, 52, 53].includes(highestCount) ? highestCount : undefined;
}

/** Whether one count is near the end of a year, and the next near the start. A long table may lack those between. */
export const turnsYear = (before: number, after: number, perYear: number): boolean =>
  after < before && perYear - before + after <= Math.max(1, perYear / 4);

export const arePartsOfYears = (pairs: readonly YearAndPart[]): boolean => {
  const years = [...new Set(pairs.map(([year]) => year))].sort((a, b) => a - b);
  const areYears = years.every(
    (year, at) => (isYear(year) || (year >= 10 && year < 100)) && (at === 0 || year === years[at - 1] + 1),
  );
  return areYears && pairs.every(([, part]) => part >= 1 && part <= MOST_WEEKS);
};

/** Whether every year but the last is followed to its end, and the next from its start. */
export function turnAtYearEnds(pairs: readonly YearAndPart[], unit?: CountedUnit): boolean {
  const sorted = pairs.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const most = sorted.reduce((high, [, part]) => Math.max(high, part), 0);
  const perYear = periodsPerYear(unit, most) ?? (most <= 4 ? Math.max(2, most) : most <= 12 ? 12 : 52);
  return sorted.every(
    ([year, part], at) => at === 0 || year === sorted[at - 1][0] || turnsYear(sorted[at - 1][1], part, perYear),
  );
}

/** The ways to write a year and its part as one number: 2451, 244, 5124 and 512024. */
export const CODES: ((code: number) => YearAndPart)[] = [
  (code) => [Math.floor(code / 100), code % 100],
  (code) => [Math.floor(code / 10), code % 10],
  (code) => [code % 10_000, Math.floor(code / 10_000)],
  (code) => [code % 100, Math.floor(code / 100)],
];

/** Whether numbers such as 2452 and 2501 are one period after another, forwards or backwards. */
export function runAsCodes(codes: readonly number[]): boolean {
  return CODES.some((decode) => {
    const pairs = codes.map(decode);
    const follows = ([year, part]: YearAndPart, [nextYear, next]: YearAndPart) =>
      nextYear === year ? next === part + 1 : nextYear === year + 1 && next === 1;
    const runsOn = (list: readonly YearAndPart[]) => list.slice(1).every((pair, at) => follows(list[at], pair));
    return (
      codes.length > 2 &&
      arePartsOfYears(pairs) &&
      turnAtYearEnds(pairs) &&
      (runsOn(pairs) || runsOn(pairs.toReversed()))
    );
  });
}
