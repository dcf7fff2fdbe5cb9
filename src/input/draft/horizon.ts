import { type Calendar, PERIOD_UNITS, periodHolding } from '../../model/calendar.ts';
import { LIMITS } from '../../model/limits.ts';
import { highest } from '../../support/collections.ts';
import { DATE_ORDERS } from '../tables/request.ts';
import type { Cell } from '../tables/sheet.ts';
import { bucketOf, DAY_MS, dateOf, firstDayOf, isoDate } from '../tables/values/calendar.ts';
import { parseLabel } from '../tables/values/period-label.ts';

/** The fewest days that each can have. */
const DAYS_IN = { week: 7, month: 28, quarter: 89 };

export interface Horizon {
  readonly calendar?: Calendar;
  readonly periods: number;
}

function daysOf(cells: readonly Cell[]): number[] {
  const readings = DATE_ORDERS.map((order) =>
    cells.flatMap((cell) => {
      const label = parseLabel(cell, { order });
      return label && label.unit !== 'count' ? [label.day] : [];
    }),
  );
  // Read in the wrong order, the firsts of twelve months are twelve days of January.
  const [days] = highest(readings, (each) => [each.length, -new Set(each.map((day) => dateOf(day).day)).size]);
  return [...new Set(days)].sort((a, b) => a - b);
}

/** The calendar of a sheet's periods, and how many of them it covers. Days are gathered into whole weeks. */
export function horizonOf(cells: readonly Cell[]): Horizon {
  const days = daysOf(cells);
  if (days.length < 2) return { periods: Math.min(cells.length, LIMITS.periods) };
  const step = days.slice(1).reduce((least, day, at) => Math.min(least, day - days[at]), Infinity);
  const period = PERIOD_UNITS.findLast((unit) => DAYS_IN[unit] <= step) ?? 'week';
  const isDaily = step < DAYS_IN.week;
  const [first, last] = [days[0], days[days.length - 1]];
  const startsMonth = period !== 'week' && dateOf(first).day === 1;
  const start = isDaily
    ? firstDayOf('week', bucketOf('week', first + 6))
    : period === 'week' || startsMonth
      ? first
      : firstDayOf(period, bucketOf(period, first));
  const calendar = { start: isoDate(start), period };
  const periods = isDaily
    ? Math.floor((last + 1 - start) / DAYS_IN.week)
    : periodHolding(calendar, new Date(last * DAY_MS)) + 1;
  return { calendar, periods: Math.max(1, Math.min(periods, LIMITS.periods)) };
}
