import { sortedSet } from '../../../support/collections.ts';
import { type CountedUnit, isYear } from './period-label.ts';

/** A period within its year, such as week 51 of 2024. */
export type YearAndPart = readonly [year: number, part: number];

export const MOST_WEEKS = 53;
export const MOST_DAYS = 366;
const PER_YEAR = { week: 52, month: 12, quarter: 4 };

export const stepsOf = (counts: readonly number[]): number[] => counts.slice(1).map((count, at) => count - counts[at]);

/** How often one of the numbers in some labels differs from that in the label before. A year's does so least. */
export const changesOf = (tuples: readonly (readonly number[])[], place: number): number =>
  tuples.filter((numbers, at) => at > 0 && numbers[place] !== tuples[at - 1][place]).length;

export function periodsPerYear(unit: CountedUnit | undefined, highestCount: number): number | undefined {
  if (unit) return Math.max(PER_YEAR[unit], highestCount);
  return [12, 13, 52, 53].includes(highestCount) ? highestCount : undefined;
}

/** Whether one count is near the end of a year, and the next near the start. A long table may lack those between. */
export const turnsYear = (before: number, after: number, perYear: number): boolean =>
  after < before && perYear - before + after <= Math.max(1, perYear / 4);

export const arePartsOfYears = (pairs: readonly YearAndPart[]): boolean => {
  const years = sortedSet(pairs.map(([year]) => year));
  const areYears = years.every(
    (year, at) =>
      (isYear(year) || (year >= (years.length > 1 ? 1 : 10) && year < 100)) && (at === 0 || year === years[at - 1] + 1),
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

/** The ways to write a year and its part as one number: 2451, 244, 5124, 512024 and 2024012. */
export const CODES: ((code: number) => YearAndPart)[] = [
  (code) => [Math.floor(code / 100), code % 100],
  (code) => [Math.floor(code / 10), code % 10],
  (code) => [code % 10_000, Math.floor(code / 10_000)],
  (code) => [code % 100, Math.floor(code / 100)],
  (code) => [Math.floor(code / 1_000), code % 1_000],
];

/** What the parts are, if some years show by their length that they can only be weeks, months or quarters. */
export function unitOfParts(pairs: readonly YearAndPart[]): CountedUnit | undefined {
  const lastYear = pairs.reduce((last, [year]) => Math.max(last, year), 0);
  const most = (some: readonly YearAndPart[]) => some.reduce((high, [, part]) => Math.max(high, part), 0);
  const length = most(pairs.filter(([year]) => year < lastYear));
  const unit =
    length >= PER_YEAR.week ? 'week' : (['month', 'quarter'] as const).find((each) => PER_YEAR[each] === length);
  return unit && most(pairs) <= (unit === 'week' ? MOST_WEEKS : length) ? unit : undefined;
}

/** Whether numbers such as 2452 and 2501 are one period after another, forwards or backwards. */
export function runAsCodes(codes: readonly number[]): boolean {
  return CODES.some((decode) => {
    const pairs = codes.map(decode);
    const follows = ([year, part]: YearAndPart, [nextYear, next]: YearAndPart) =>
      nextYear === year ? next === part + 1 : nextYear === year + 1 && next === 1;
    const runsOn = (list: readonly YearAndPart[]) => list.slice(1).every((pair, at) => follows(list[at], pair));
    return (
      codes.length > 2 &&
      pairs.every(([year]) => year >= 10) &&
      arePartsOfYears(pairs) &&
      turnAtYearEnds(pairs) &&
      (runsOn(pairs) || runsOn(pairs.toReversed()))
    );
  });
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
export const commonStep = (sorted: readonly number[]): number => stepsOf(sorted).reduce(gcd, 0) || 1;
