import { sortedSet } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import type { Cell } from '../sheet.ts';
import { bucketOf, dateOf, firstDayOf, MONTHS_IN } from '../values/calendar.ts';
import { countedBy, type DatedLabel } from '../values/period-label.ts';
import { commonStep, stepsOf } from '../values/year-parts.ts';

/** The days that a label stands for, from one up to another. */
export interface Span {
  readonly from: number;
  readonly to: number;
  /** The day that decides where it belongs, if it goes into one period whole. */
  readonly anchor: number;
}

/** How long a table's periods are. */
export interface Grain {
  /** On average. */
  readonly days: number;
  readonly name: string;
  readonly spanOf: (label: DatedLabel) => Span;
  /** How many months each lasts, if they go by months. */
  readonly months?: number;
  /** Whether they grow longer, as weeks that are followed by months. `days` is then the longest. */
  readonly widens?: boolean;
  readonly doubt?: string;
}

export const DAYS_IN = { day: 1, week: 7, month: 365.25 / 12, quarter: 365.25 / 4, year: 365.25 };
const ENDS = /(?<!\p{L})(end(s|e|ed|ing)?|w\/e|we|until|bis|fin)(?!\p{L})/u;
const BEGINS = /(?<!\p{L})(start(s|ing)?|begin(n?ing|n|s)?|commencing|w\/c|wc|of|from|ab)(?!\p{L})/u;

export const around = (from: number, to: number): Span => ({ from, to, anchor: Math.floor((from + to - 1) / 2) });
const monthsFrom = (month: number, count: number) =>
  around(firstDayOf('month', month), firstDayOf('month', month + count));

export function spanOfLabel({ unit, day }: DatedLabel): Span {
  return unit === 'day' || unit === 'week'
    ? around(day, day + DAYS_IN[unit])
    : monthsFrom(bucketOf('month', day), MONTHS_IN[unit]);
}

/** A label such as `2027-03` says how long it lasts. Dates show it by their spacing, and else stand for single days. */
export function grainOf(labels: readonly DatedLabel[], heading: Cell, long: boolean): Grain {
  const [{ unit }] = labels;
  const asWritten = { days: DAYS_IN[unit], name: `${unit}s`, spanOf: spanOfLabel };
  const days = sortedSet(labels.map(({ day }) => day));
  if (labels.some((label) => label.unit !== unit)) return widening(labels.map(spanOfLabel));
  if (unit === 'month') {
    const { months, doubt } = monthsPerLabel(
      days.map((day) => bucketOf('month', day)),
      heading,
      long,
    );
    const spanOf = ({ day }: DatedLabel) => monthsFrom(quarterOpening(bucketOf('month', day)), months);
    return months === 1 ? { ...asWritten, doubt } : { days: DAYS_IN.quarter, name: 'quarters', spanOf, months, doubt };
  }
  if (unit !== 'day' || days.length < 2) return asWritten;
  const spaced = weeksThenMonths(days) ?? monthlyGrain(days, long);
  if (spaced) return spaced;

  const [steps, common] = [stepsOf(days), commonStep(days)];
  const words = fold(heading).replaceAll('_', ' ');
  const [ends, begins] = [ENDS.test(words), BEGINS.test(words)];
  const shortest = steps.reduce((a, b) => Math.min(a, b));
  // Two or three orders may lie any number of weeks apart.
  const isRegular = !long || days.length > 3;
  if (common % 7 !== 0) return asWritten;
  if (
    isRegular &&
    shortest >= 28 &&
    steps.some((step) => step > shortest) &&
    steps.every((step) => step <= shortest + 7)
  ) {
    // A calendar of four, four and five weeks.
    const mean = (days[days.length - 1] - days[0]) / steps.length;
    const lengths = new Map(
      days.map((day, at) => [day, steps[ends ? at - 1 : at] ?? steps[ends ? at + 2 : at - 3] ?? shortest]),
    );
    const spanOf = ({ day }: DatedLabel, length = lengths.get(day) ?? 1) =>
      ends ? around(day + 1 - length, day + 1) : around(day, day + length);
    return { days: mean, name: 'periods of several weeks', spanOf };
  }
  const length = isRegular && 2 * steps.filter((step) => step === common).length >= steps.length ? common : 7;
  const spanOf = ({ day }: DatedLabel): Span => {
    const span = ends ? around(day + 1 - length, day + 1) : around(day, day + length);
    return ends || begins || length > 7 ? span : { ...span, anchor: day };
  };
  return { days: length, name: length === 7 ? 'weeks' : `periods of ${length / 7} weeks`, spanOf };
}

/** Quarters may go by a month of theirs. But a long table may just lack the months between, unless its heading says so. */
export function monthsPerLabel(
  months: readonly number[],
  heading: Cell,
  long: boolean,
): { months: number; doubt?: string } {
  const [stated, step] = [countedBy(heading), commonStep(months)];
  const isEven = months.length > 2 && step % 3 === 0 && stepsOf(months).every((each) => each === step);
  const isMiddle = months[0] % 3 === 1;
  const isStated = stated === 'quarter' && step === 3 && !isMiddle;
  if (isStated || !long) return { months: isStated || (isEven && step === 3 && !isMiddle) ? 3 : 1 };
  if (!isEven) return { months: 1 };
  const finding = `its months lie ${step} apart, and`;
  return step === 3 && months.length > 3 && stated !== 'month'
    ? { months: 3, doubt: `${finding} are read as quarters. If they are single months, add a row for one between` }
    : { months: 1, doubt: `${finding} those between are read as empty. If they last longer, give their first days` };
}

/** A quarter goes by its first month, or else by its last if that ends one of the calendar's. */
export const quarterOpening = (month: number): number => (month % 3 === 2 ? month - 2 : month);

function widening(spans: readonly Span[]): Grain {
  const byDay = new Map(spans.map((span) => [span.from, span]));
  const days = spans.reduce((longest, { from, to }) => Math.max(longest, to - from), 0);
  return { days, name: 'longest periods', spanOf: (label) => byDay.get(label.day) ?? spanOfLabel(label), widens: true };
}

/** A plan often goes by weeks at first, then by months and perhaps quarters. Each lasts until the next begins. */
function weeksThenMonths(days: readonly number[]): Grain | undefined {
  const steps = stepsOf(days);
  const kinds = steps.map((step) =>
    step === 7 ? 'w' : step >= 28 && step <= 35 ? 'm' : step >= 89 && step <= 92 ? 'q' : '?',
  );
  if (!/^w{3,}\??m{2,}q*$|^m{3,}q{2,}$/.test(kinds.join(''))) return undefined;
  const [last, step] = [days[days.length - 1], steps[steps.length - 1]];
  const end =
    dateOf(last).day === 1 ? monthsFrom(bucketOf('month', last), Math.round(step / DAYS_IN.month)).to : last + step;
  return widening(days.map((day, at) => around(day, days[at + 1] ?? end)));
}

/** Dates on the same day of their months, or one in each month at about the same place, such as its last working day. */
function monthlyGrain(days: readonly number[], long: boolean): Grain | undefined {
  const months = days.map((day) => bucketOf('month', day));
  const [firsts, lasts] = [0, 1].map((ahead) => days.every((day) => dateOf(day + ahead).day === 1));
  const dates = sortedSet(days.map((day) => dateOf(day).day));
  const isSteady =
    dates.length === 1 || (days.length > 2 && dates[dates.length - 1] - dates[0] <= 5 && commonStep(days) % 7 !== 0);
  const hasEnough = !long || days.length > 3;
  if (new Set(months).size < months.length || !(firsts || lasts || (isSteady && hasEnough))) return undefined;
  const common = commonStep(months);
  const count = !long || (days.length > 2 && [3, 6, 12].includes(common)) ? common : 1;
  const closes = lasts || (dates.length > 1 && dates[0] > 15);
  const spanOf = ({ day }: DatedLabel): Span => {
    const span = monthsFrom(bucketOf('month', day) - (closes ? count - 1 : 0), count);
    return firsts || closes || dates.length > 1 ? span : { ...span, anchor: day };
  };
  return {
    days: count * DAYS_IN.month,
    name: count === 1 ? 'months' : `periods of ${count} months`,
    spanOf,
    months: count,
  };
}
