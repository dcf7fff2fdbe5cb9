import { highest, kept, sortedSet } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { mentionsTotal } from '../layout/names.ts';
import type { Cell } from '../sheet.ts';
import { monthNamed } from '../values/calendar.ts';
import {
  type CountedUnit,
  countedBy,
  fullYear,
  isYear,
  type Label,
  numberNamed,
  partOfYear,
  yearIn,
} from '../values/period-label.ts';
import {
  arePartsOfYears,
  CODES,
  changesOf,
  stepsOf,
  turnAtYearEnds,
  unitOfParts,
  type YearAndPart,
} from '../values/year-parts.ts';
import type { PeriodEntry } from './entries.ts';

type Reader = (cell: Cell) => Label | undefined;
/** The number that a word stands for, if any. */
type WordReader = (word: string) => number | undefined;
const DIGITS_ONLY: WordReader = () => undefined;

interface Context {
  readonly heading: Cell;
  readonly needsDates: boolean;
}

const LONGEST_LABEL = 64;
/** The rest may be notes and totals. */
const MAIN_SHARE = 2 / 3;

/** A label's numbers, and its words with `#` in their place: `FY25 P02` is 25 and 2 in `fy# p#`. */
export function takeApart(cell: Cell, numberOf: WordReader): { template: string; numbers: number[] } {
  const numbers: number[] = [];
  const template = fold(String(cell).slice(0, LONGEST_LABEL))
    .replace(/(?<=\d)(st|nd|rd|th)\b/g, '.')
    .replace(/\d+|\p{L}+/gu, (token) => {
      const number = /\d/.test(token) ? Number(token) : numberOf(token);
      if (number === undefined) return token;
      numbers.push(number);
      return '#';
    });
  // What follows the last of several numbers is a mark, such as the E of an estimate.
  return { template: numbers.length > 1 ? template.replace(/[^#]*$/, '') : template, numbers };
}

const dataCells = (entries: readonly PeriodEntry[]) =>
  entries
    .filter(
      ({ cell, numbered }) =>
        cell !== '' && (numbered || /^\S*\d\S*( \S*\d\S*)?$/.test(String(cell))) && !mentionsTotal(cell),
    )
    .map(({ cell }) => cell);

/** The numbers of the labels that share the commonest template, if most do. */
function mainTemplate(
  cells: readonly Cell[],
  numberOf: WordReader,
): { template: string; tuples: number[][] } | undefined {
  const tuplesOf = new Map<string, number[][]>();
  for (const { template, numbers } of cells.map((cell) => takeApart(cell, numberOf)))
    kept(tuplesOf, template, () => []).push(numbers);
  const [[template, tuples] = ['', []]] = highest([...tuplesOf], ([, { length }]) => [length]);
  // A label with as many numbers in other words is a period too, and then the template says too little.
  const hasRival = [...tuplesOf].some(([other, [numbers]]) => other !== template && numbers.length >= tuples[0].length);
  return tuples.length > 1 && tuples.length >= MAIN_SHARE * cells.length && !hasRival
    ? { template, tuples }
    : undefined;
}

function readerOf(template: string, numberOf: WordReader, label: (numbers: number[]) => Label | undefined): Reader {
  return (cell) => {
    const parts = takeApart(cell, numberOf);
    return parts.template === template ? label(parts.numbers) : undefined;
  };
}

/** Dates if the unit is known and every period has one. Otherwise counts within their years. */
function labeller(pairs: readonly YearAndPart[], unit?: CountedUnit): (pair: YearAndPart) => Label | undefined {
  const dated = ([year, part]: YearAndPart) =>
    unit && year >= 10 ? partOfYear(unit, fullYear(String(year)), part) : undefined;
  return pairs.every(dated) ? dated : ([year, count]) => ({ unit: 'count', count, of: unit ?? 'part', year });
}

/**
 * Labels such as `2452` and `2501`, whose one number holds a year and a part of it. The evidence is a jump at the end of
 * each year. Within a single year there is none, and the heading must say what is counted.
 */
export function codeReader(entries: readonly PeriodEntry[], { heading, needsDates }: Context): Reader | undefined {
  const cells = dataCells(entries);
  if (cells.length > 1 && cells.every((cell) => /\d[/-]\d/.test(String(cell)) && yearIn(cell))) {
    // 2023/24 is a year that runs over two, and no week.
    return (cell) => yearIn(cell) && { unit: 'count', count: yearIn(cell)?.year as number, of: '' };
  }
  const main = cells.every((cell) => String(cell).length <= 12) ? mainTemplate(cells, DIGITS_ONLY) : undefined;
  if (!main || main.tuples.some((numbers) => numbers.length !== 1 || numbers[0] < 100)) return undefined;
  const unit = countedBy(main.template, heading);
  for (const decode of CODES) {
    const pairs = main.tuples.map(([code]) => decode(code));
    const years = new Set(pairs.map(([year]) => year)).size;
    const hasEvidence =
      years > 1 ? turnAtYearEnds(pairs, unit) : unit !== undefined && (needsDates || decode !== CODES[0]);
    // A year of one digit is likely only where the heading says what is counted.
    if (!arePartsOfYears(pairs) || (pairs[0][0] < 10 && unit === undefined)) continue;
    // Six digits that begin with a year are months or weeks, unless the year has thirteen periods.
    if (
      main.template === '#' &&
      isYear(pairs[0][0]) &&
      decode === CODES[0] &&
      (years === 1 || pairs.some(([, part]) => part > 13) || pairs.every(([, part]) => part < 13))
    )
      return undefined;
    const label = labeller(pairs, unit);
    if (hasEvidence) return readerOf(main.template, DIGITS_ONLY, ([code]) => label(decode(code)));
    if (years === 1) return undefined;
  }
  return undefined;
}

/** Labels of a form that is not known, but that they share: `FY25 P02`, `II/2025`, `25-Jan`, `3rd month`. */
export function patternReader(entries: readonly PeriodEntry[], { heading }: Context): Reader | undefined {
  const cells = dataCells(entries);
  // The V of `V51 2024` is no Roman five.
  return templateReader(cells, heading, numberNamed) ?? templateReader(cells, heading, DIGITS_ONLY);
}

function templateReader(cells: readonly Cell[], heading: Cell, numberOf: WordReader): Reader | undefined {
  const main = mainTemplate(cells, numberOf);
  if (!main) return undefined;
  const { template, tuples } = main;
  const namesMonths =
    fold(cells[0])
      .split(/\P{L}+/u)
      .some(monthNamed) && numberOf !== DIGITS_ONLY;
  const unit = namesMonths ? 'month' : countedBy(template, heading);
  if (tuples[0].length === 1) {
    const counts = sortedSet(tuples.flat());
    // "3 months ago" says how many, not which.
    const isRunning = counts[counts.length - 1] - counts[0] < 1.5 * counts.length && !template.startsWith('# ');
    return isRunning && tuples.length === cells.length
      ? readerOf(template, numberOf, ([count]) => ({ unit: 'count', count, of: unit ?? 'part' }))
      : undefined;
  }
  if (tuples[0].length !== 2) return undefined;
  const pairIn =
    (yearAt: number) =>
    (numbers: readonly number[]): YearAndPart => [numbers[yearAt], numbers[1 - yearAt]];
  // The 15 of `15-Dec, 15-Jan` is a day, since as a year it would send the months back.
  const runsAsYears = (pairs: readonly YearAndPart[]) =>
    turnAtYearEnds(pairs, unit) &&
    !(namesMonths && stepsOf(pairs.map(([year, month]) => 12 * year + month)).some((step) => Math.abs(step) > 3));
  const isWritten = (at: number) => isYear(tuples[0][at]) || /([fc]y ?|')$/.test(template.split('#')[at]);
  const possible = [0, 1].filter(
    (at) =>
      arePartsOfYears(tuples.map(pairIn(at))) &&
      (isWritten(at) || (tuples[0][at] > 12 && runsAsYears(tuples.map(pairIn(at))))),
  );
  // Of two numbers that could each be the year, it is the one that changes less often.
  const [yearAt, rival] = highest(possible, (at) => [isWritten(at), -changesOf(tuples, at)]);
  if (yearAt === undefined || rival !== undefined) return undefined;
  const pairs = tuples.map(pairIn(yearAt));
  // The length of a year counts for more than a word: `kw` is a week in German, and a quarter in Polish.
  const label = labeller(pairs, unit === 'week' && unitOfParts(pairs) === 'quarter' ? 'quarter' : unit);
  return readerOf(template, numberOf, (numbers) => label(pairIn(yearAt)(numbers)));
}
