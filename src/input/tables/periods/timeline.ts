import { lastAtMost, sortedSet } from '../../../support/collections.ts';
import type { Cell } from '../sheet.ts';
import { bucketOf, dateOf, mondayOf } from '../values/calendar.ts';
import { asDate, countedBy, type Label } from '../values/period-label.ts';
import { commonStep, MOST_DAYS, MOST_WEEKS, periodsPerYear, stepsOf } from '../values/year-parts.ts';
import { type Grain, grainOf, monthsPerLabel, type Span } from './spans.ts';

/** A table's own periods, numbered from 0 at its first. */
export interface Timeline {
  /** For each entry, or undefined if it is no period. */
  readonly positions: readonly (number | undefined)[];
  /** Where another label falls. It may lie before the first or past the last. */
  locate(label: Label): number | undefined;
  /** How long the periods are, and the days of each entry, if all of them are dates. */
  readonly grain?: Grain;
  readonly spans: readonly (Span | undefined)[];
  /** What had to be inferred, to tell the user. */
  readonly remark?: string;
  /** What could not be proved, to warn the user. */
  readonly doubt?: string;
  /** A doubt that only matters if the periods are counted, and not placed by their dates. */
  readonly unsure?: string;
}

type Order = Omit<Timeline, 'grain' | 'spans'>;
type Labels = readonly (Label | undefined)[];

/** A longer gap in a few counts may be a code that was not understood. */
const LONGEST_PAUSE = 30;

/** Orders labels of one kind. A long table may lack periods, so its labels' spacing says less than a plain table's. */
export function timelineOf(labels: Labels, heading: Cell, long: boolean): Timeline {
  const present = labels.filter((label) => label !== undefined);
  const dates = present.map(asDate);
  const grain = dates.every((date) => date !== undefined) ? grainOf(dates, heading, long) : undefined;
  const spans = labels.map(asDate).map((date) => date && grain?.spanOf(date));
  return { doubt: grain?.doubt, ...orderOf(present[0].unit), grain, spans };

  function orderOf(unit: Label['unit']): Order {
    if (grain?.widens) return oneAfterAnother(labels);
    if (unit === 'count') return countTimeline(labels, heading, long);
    if (unit === 'day') return dateTimeline(labels, grain?.months, long);
    if (unit === 'week') return weekTimeline(labels, long);
    return evenTimeline(
      labels,
      byDate((day) => bucketOf(unit, day)),
      long ? (grain?.months ?? 1) : undefined,
    );
  }
}

const byDate = (indexOf: (day: number) => number) => (label?: Label) =>
  label && label.unit !== 'count' ? indexOf(label.day) : undefined;
const dayOfLabel = byDate((day) => day);

function evenTimeline(
  labels: Labels,
  indexOf: (label: Label) => number | undefined,
  fixedStep?: number,
  round = Math.floor,
): Order {
  const indexes = labels.map((label) => label && indexOf(label));
  const sorted = sortedSet(indexes);
  const step = fixedStep ?? commonStep(sorted);
  const position = (index?: number) => (index === undefined ? undefined : round((index - sorted[0]) / step) || 0);
  return { positions: indexes.map(position), locate: (label) => position(indexOf(label)) };
}

function countTimeline(labels: Labels, heading: Cell, long: boolean): Order {
  const counted = labels.filter((label) => label?.unit === 'count');
  const years = sortedSet(counted.map(({ year }) => year));
  const counts = sortedSet(counted.map(({ count }) => count));
  const lastCount = counts[counts.length - 1] - Math.min(0, counts[0] - 1);
  const unit = countedBy(counted[0].of);
  // Only a year that shows a week 53, or a day 366, has one.
  const most = [MOST_WEEKS, MOST_DAYS].find((each) => lastCount <= each && lastCount > each - 13 && counts[0] > 0);
  const longYears = new Set(counted.filter(({ count }) => count === most).map(({ year }) => year));
  const perYear = most
    ? most - 1
    : (periodsPerYear(unit, lastCount) ?? (lastCount > 6 ? Math.max(12, lastCount) : lastCount));
  const indexOf = (label: Label) => {
    if (label.unit !== 'count') return undefined;
    if (years.length === 0) return label.count;
    const year = label.year ?? counted.find(({ count }) => count === label.count)?.year ?? years[0];
    return (year - years[0]) * perYear + [...longYears].filter((each = year) => each < year).length + label.count;
  };
  const months = unit === 'month' ? sortedSet(counted.map(indexOf)).map((index) => index - 1) : [];
  const { months: step, doubt } = monthsPerLabel(months, heading, long);
  const jump = stepsOf(counts).findIndex((step) => step > LONGEST_PAUSE && step > 2 * counts.length);
  const leap = `the periods jump from ${counts[jump]} to ${counts[jump + 1]}, and those between are read as empty`;
  return {
    ...evenTimeline(labels, indexOf, long ? step : undefined),
    doubt: long && years.length === 0 && jump >= 0 ? leap : doubt,
  };
}

/** Firms differ on which years have a week 53. The table shows it, unless it is long and may just lack that week. */
function weekTimeline(labels: Labels, long: boolean): Order {
  const weeks = labels.filter((label) => label?.unit === 'week');
  const years = sortedSet(weeks.map(({ year }) => year));
  const longYears = new Set(weeks.filter(({ week }) => week === MOST_WEEKS).map(({ year }) => year));
  const isoWeeks = (year: number) => (mondayOf(year + 1, 1) - mondayOf(year, 1)) / 7;
  const starts = new Map([[years[0], bucketOf('week', mondayOf(years[0], 1))]]);
  for (let year = years[0]; year < years[years.length - 1]; year++) {
    starts.set(year + 1, (starts.get(year) ?? 0) + (longYears.has(year) ? 53 : long ? isoWeeks(year) : 52));
  }
  const indexOf = (label: Label) =>
    label.unit === 'week' && starts.has(label.year)
      ? Number(starts.get(label.year)) + label.week - 1
      : byDate((day) => bucketOf('week', day))(label);
  const late = [...longYears].find((year) => long && isoWeeks(year - 1) === MOST_WEEKS);
  const doubt = late
    ? `week 53 of ${late} is read as its last. If it means the first days of January, date it ${late - 1}`
    : undefined;
  return { ...evenTimeline(labels, indexOf, long ? 1 : undefined), doubt };
}

/** Dates may stand for months, weeks or days. Their spacing tells which. */
function dateTimeline(labels: Labels, months: number | undefined, long: boolean): Order {
  const days = sortedSet(labels.map(dayOfLabel));
  const spaced = (order: Order, step: number, unit: string): Order => {
    const length = step === 1 ? `one ${unit}` : `${step} ${unit}s`;
    return long && days.length > 1 ? { ...order, remark: `going by the dates, a period is ${length}` } : order;
  };
  const isSameDay = days.length > 1 && days.every((day) => dateOf(day).day === dateOf(days[0]).day);
  if (isSameDay || (months && (long || days.every((day) => dateOf(day + 1).day === 1)))) {
    const common = commonStep(days.map((day) => bucketOf('month', day)));
    const step = !long || [3, 12].includes(common) ? common : (months ?? 1);
    return spaced(
      evenTimeline(
        labels,
        byDate((day) => bucketOf('month', day)),
        step,
      ),
      step,
      'month',
    );
  }
  const [steps, common] = [stepsOf(days), commonStep(days)];
  const even = steps.filter((step) => step === common).length;
  if (long) {
    const weeks = common % 7 !== 0 ? 0 : even === steps.length && even > 1 ? common / 7 : 1;
    const order = spaced(
      evenTimeline(labels, dayOfLabel, 7 * weeks || 1, Math.ceil),
      weeks || 1,
      weeks ? 'week' : 'day',
    );
    const areMonthly =
      steps.length > 1 && weeks < 2 && stepsOf(days.map((day) => bucketOf('month', day))).every((step) => step === 1);
    return { ...order, unsure: areMonthly ? `${order.remark}, though each month has one date` : undefined };
  }
  const isEven = even === steps.length || (common > 1 && 2 * even >= steps.length);
  return isEven ? evenTimeline(labels, dayOfLabel, common, Math.ceil) : oneAfterAnother(labels);
}

/** Working days, or a 4-4-5 calendar. Steps that differ by more may be dates that a spreadsheet has changed. */
function oneAfterAnother(labels: Labels): Order {
  const days = sortedSet(labels.map(dayOfLabel));
  const locate = byDate((day) => lastAtMost((at) => days[at], 0, days.length - 1, day - 1) + 1);
  const steps = sortedSet(stepsOf(days));
  const differ = steps[steps.length - 1] > Math.max(7, 2 * steps[0]);
  const finding = 'the dates are unevenly spaced, and each is read as one period';
  return { positions: labels.map(locate), locate, [differ ? 'unsure' : 'remark']: finding };
}
