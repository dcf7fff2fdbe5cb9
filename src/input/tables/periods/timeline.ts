import { lastAtMost } from '../../../support/collections.ts';
import { bucketOf, dateOf, mondayOf } from '../values/calendar.ts';
import { countedBy, type DatedLabel, type Label } from '../values/period-label.ts';
import { MOST_WEEKS, periodsPerYear, stepsOf } from '../values/year-parts.ts';

/** A table's own periods, numbered from 0 at its first. */
export interface Timeline {
  /** For each entry, or undefined if it is no period. */
  readonly positions: readonly (number | undefined)[];
  /** Where another label falls. It may lie before the first or past the last. */
  locate(label: Label): number | undefined;
  /** What had to be inferred, to tell the user. */
  readonly remark?: string;
  /** What could not be proved, to warn the user. */
  readonly doubt?: string;
}

type Labels = readonly (Label | undefined)[];

/** A longer gap in a few counts may be a code that was not understood. */
const LONGEST_PAUSE = 30;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
export const sortedSet = (values: readonly (number | undefined)[]) =>
  [...new Set(values)].filter((value) => value !== undefined).sort((a, b) => a - b);
export const commonStep = (sorted: readonly number[]) => stepsOf(sorted).reduce(gcd, 0) || 1;

/** Orders labels of one kind. A long table may lack periods, so its labels' spacing says less than a plain table's. */
export function timelineOf(labels: Labels, long: boolean): Timeline {
  const present = labels.filter((label) => label !== undefined);
  const [{ unit }] = present;
  if (unit === 'count') return countTimeline(labels, long);
  if (unit === 'day') return dateTimeline(labels, long);
  const indexOf = unit === 'week' ? weekCounter(present, long) : ({ day }: DatedLabel) => bucketOf(unit, day);
  return evenTimeline(labels, (label) => (label.unit === 'count' ? undefined : indexOf(label)), long ? 1 : undefined);
}

function evenTimeline(
  labels: Labels,
  indexOf: (label: Label) => number | undefined,
  fixedStep?: number,
  round = Math.floor,
): Timeline {
  const indexes = labels.map((label) => label && indexOf(label));
  const sorted = sortedSet(indexes);
  const step = fixedStep ?? commonStep(sorted);
  const position = (index?: number) => (index === undefined ? undefined : round((index - sorted[0]) / step) || 0);
  return { positions: indexes.map(position), locate: (label) => position(indexOf(label)) };
}

function countTimeline(labels: Labels, long: boolean): Timeline {
  const counted = labels.filter((label) => label?.unit === 'count');
  const years = sortedSet(counted.map(({ year }) => year));
  const counts = sortedSet(counted.map(({ count }) => count));
  const lastCount = counts[counts.length - 1] - Math.min(0, counts[0] - 1);
  const unit = countedBy(counted[0].of);
  // Only a year that shows a week 53 has one.
  const longYears = new Set(
    counted.filter(({ count }) => count === MOST_WEEKS && lastCount <= MOST_WEEKS).map(({ year }) => year),
  );
  const perYear =
    lastCount > 40 && lastCount <= MOST_WEEKS && counts[0] > 0
      ? 52
      : (periodsPerYear(unit, lastCount) ?? (lastCount > 6 ? Math.max(12, lastCount) : lastCount));
  const indexOf = (label: Label) => {
    if (label.unit !== 'count') return undefined;
    if (years.length === 0) return label.count;
    const year = label.year ?? counted.find(({ count }) => count === label.count)?.year ?? years[0];
    return (year - years[0]) * perYear + [...longYears].filter((each = year) => each < year).length + label.count;
  };
  const timeline = evenTimeline(labels, indexOf, long ? 1 : undefined);
  const jump = stepsOf(counts).findIndex((step) => step > LONGEST_PAUSE && step > 2 * counts.length);
  if (!long || years.length > 0 || jump < 0) return timeline;
  return {
    ...timeline,
    doubt: `the periods jump from ${counts[jump]} to ${counts[jump + 1]}, and those between are read as empty`,
  };
}

/** Firms differ on which years have a week 53. The table shows it, unless it is long and may just lack that week. */
function weekCounter(labels: readonly Label[], long: boolean): (label: DatedLabel) => number {
  const weeks = labels.filter((label) => label.unit === 'week');
  const years = sortedSet(weeks.map(({ year }) => year));
  const longYears = new Set(weeks.filter(({ week }) => week === 53).map(({ year }) => year));
  const isoWeeks = (year: number) => (mondayOf(year + 1, 1) - mondayOf(year, 1)) / 7;
  const starts = new Map([[years[0], bucketOf('week', mondayOf(years[0], 1))]]);
  for (let year = years[0]; year < years[years.length - 1]; year++) {
    starts.set(year + 1, (starts.get(year) ?? 0) + (longYears.has(year) ? 53 : long ? isoWeeks(year) : 52));
  }
  return (label) => {
    const start = label.unit === 'week' ? starts.get(label.year) : undefined;
    return label.unit === 'week' && start !== undefined ? start + label.week - 1 : bucketOf('week', label.day);
  };
}

/** Dates may stand for months, weeks or days. Their spacing tells which. */
function dateTimeline(labels: Labels, long: boolean): Timeline {
  const dayOfLabel = (label?: Label) => (label && label.unit !== 'count' ? label.day : undefined);
  const days = sortedSet(labels.map(dayOfLabel));
  const spaced = (timeline: Timeline, step: number, unit: string): Timeline => {
    const length = step === 1 ? `one ${unit}` : `${step} ${unit}s`;
    return long && days.length > 1 ? { ...timeline, remark: `going by the dates, a period is ${length}` } : timeline;
  };
  const sameDay = (day: number) => dateOf(day).day === dateOf(days[0]).day;
  if (days.length > 1 && (days.every(sameDay) || days.every((day) => dateOf(day + 1).day === 1))) {
    const monthOf = (label: Label) => (label.unit === 'count' ? undefined : bucketOf('month', label.day));
    const common = commonStep(days.map((day) => bucketOf('month', day)));
    const step = !long || [3, 12].includes(common) ? common : 1;
    return spaced(evenTimeline(labels, monthOf, step), step, 'month');
  }
  const [steps, common] = [stepsOf(days), commonStep(days)];
  const even = steps.filter((step) => step === common).length;
  if (long) {
    const weeks = common % 7 !== 0 ? 0 : even === steps.length && even > 1 ? common / 7 : 1;
    return spaced(evenTimeline(labels, dayOfLabel, 7 * weeks || 1, Math.ceil), weeks || 1, weeks ? 'week' : 'day');
  }
  if (even === steps.length || (common > 1 && 2 * even >= steps.length)) {
    return evenTimeline(labels, dayOfLabel, common, Math.ceil);
  }
  // Working days, or a 4-4-5 calendar.
  const locate = (label?: Label) => {
    const day = dayOfLabel(label);
    return day === undefined ? undefined : lastAtMost((at) => days[at], 0, days.length - 1, day - 1) + 1;
  };
  return {
    positions: labels.map(locate),
    locate,
    remark: 'the dates are unevenly spaced, and each is read as one period',
  };
}
