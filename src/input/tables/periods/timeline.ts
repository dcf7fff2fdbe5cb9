import { lastAtMost } from '../../../support/collections.ts';
import { bucketOf, dateOf, mondayOf } from '../values/calendar.ts';
import type { Label } from '../values/period-label.ts';

/** A table's own periods, numbered from 0 at its first. */
export interface Timeline {
  /** For each entry, or undefined if it is no period. */
  readonly positions: readonly (number | undefined)[];
  /** Where another label falls. It may lie before the first or past the last. */
  locate(label: Label): number | undefined;
  /** What had to be inferred, to tell the user. */
  readonly remark?: string;
  /** Whether the labels start again, as months without a year do. */
  readonly wraps?: boolean;
}

type Labels = readonly (Label | undefined)[];
type Dated = Exclude<Label, { unit: 'count' }>;

/** The counts after which an unnamed year starts again. */
const YEAR_ENDS = new Map(Object.entries({ week: [52, 53], month: [12], quarter: [4] }));
const ANY_YEAR_END = [12, 13, 52, 53];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
const sortedSet = (values: readonly (number | undefined)[]) =>
  [...new Set(values)].filter((value) => value !== undefined).sort((a, b) => a - b);
const stepsOf = (sorted: readonly number[]) => sorted.slice(1).map((value, at) => value - sorted[at]);
const commonStep = (sorted: readonly number[]) => stepsOf(sorted).reduce(gcd, 0) || 1;

/** Periods with no order but the table's own. */
export function inTableOrder(isPeriod: readonly boolean[], remark?: string): Timeline {
  let next = 0;
  return { positions: isPeriod.map((is) => (is ? next++ : undefined)), locate: () => undefined, remark };
}

/** Orders labels of one kind. A long table may lack periods, so its labels' spacing says less than a plain table's. */
export function timelineOf(labels: Labels, long: boolean): Timeline {
  const present = labels.filter((label) => label !== undefined);
  const [{ unit }] = present;
  if (unit === 'count') return countTimeline(labels, long);
  if (unit === 'day') return dateTimeline(labels, long);
  const indexOf = unit === 'week' ? weekCounter(present, long) : ({ day }: Dated) => bucketOf(unit, day);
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
  const counts = counted.map(({ count }) => count);
  const ends = YEAR_ENDS.get(counted[0].of) ?? (long ? [] : ANY_YEAR_END);
  const follows = (count: number, before: number) => count === before + 1 || (count === 1 && ends.includes(before));
  if (counts.indexOf(1, 1) > 0 && counts.slice(1).every((count, at) => follows(count, counts[at]))) {
    const timeline = inTableOrder(labels.map(Boolean), 'the periods start again at 1, which is read as a new year');
    const firstWith = (count: number) => labels.findIndex((label) => label?.unit === 'count' && label.count === count);
    const locate = (label: Label) => (label.unit === 'count' ? timeline.positions[firstWith(label.count)] : undefined);
    return { ...timeline, locate, wraps: true };
  }
  return evenTimeline(labels, (label) => (label.unit === 'count' ? label.count : undefined), long ? 1 : undefined);
}

/** Firms differ on which years have a week 53. The table shows it, unless it is long and may just lack that week. */
function weekCounter(labels: readonly Label[], long: boolean): (label: Dated) => number {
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
