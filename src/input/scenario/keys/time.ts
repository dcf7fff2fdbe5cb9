import { z } from 'zod';
import {
  type Calendar,
  type Duration,
  isoDate,
  PERIOD_UNITS,
  parseDuration,
  periodHolding,
  periodsIn,
  type TimeUnit,
} from '../../../model/calendar.ts';
import { LIMITS } from '../../../model/limits.ts';
import { formatCount } from '../../../support/format.ts';
import { DATE_ORDERS } from '../../tables/request.ts';
import { DAY_MS } from '../../tables/values/calendar.ts';
import { parseLabel } from '../../tables/values/period-label.ts';
import { isName, shown, valueAt } from '../source/issues.ts';
import { eitherForm, map, type Resolved, refused, validate, whole } from './fields.ts';

const NEEDS_CALENDAR = 'needs a calendar, such as `calendar: { start: 2027-01-04, period: week }`.';

/** The day that a date names, or the first of a week, month or quarter. 01/02/2027 could be two days, and is none. */
function dayNamed(input: unknown): Date | undefined {
  const text = input instanceof Date && !Number.isNaN(input.getTime()) ? isoDate(input) : input;
  if (!isName(text) || !/\d{4}/.test(String(text))) return undefined;
  const [day, rival] = new Set(
    DATE_ORDERS.flatMap((order) => {
      const label = parseLabel(text, { order });
      return label && label.unit !== 'count' && label.unit !== 'year' ? [label.day] : [];
    }),
  );
  return day === undefined || rival !== undefined ? undefined : new Date(day * DAY_MS);
}

const SHORT_UNITS: Readonly<Record<string, TimeUnit>> = {
  w: 'week',
  wk: 'week',
  mo: 'month',
  mth: 'month',
  qtr: 'quarter',
  yr: 'year',
};

/** A time such as `13 weeks`, also in short, as `13 wks`. */
export function durationNamed(text: string): Duration | undefined {
  const [, count, word = ''] = /^\s*([\d.]+)\s*([a-z]+?)s?\.?\s*$/.exec(text.toLowerCase()) ?? [];
  return parseDuration(`${count} ${Object.hasOwn(SHORT_UNITS, word) ? SHORT_UNITS[word] : word}`);
}

const calendarStart = eitherForm(z.string(), (input) => {
  const day = dayNamed(input);
  return day ? { value: isoDate(day), issues: [] } : refused(`must be a date such as 2027-01-04, not ${shown(input)}.`);
});

export const calendarSchema = map({
  start: calendarStart.describe('The first day of period 1, such as 2027-01-04.'),
  period: z.enum(PERIOD_UNITS).describe('The length of a period.'),
});

/** Turns the dates and durations of one scenario into periods. */
export class TimeResolver {
  readonly calendar?: Calendar;
  /** A calendar that is stated but wrong has its own error, and need not be blamed again at every date. */
  private readonly hasCalendar: boolean;

  constructor(
    data: unknown,
    private readonly note: (note: string) => void = () => {},
  ) {
    this.hasCalendar = valueAt(data, 'calendar') !== undefined;
    this.calendar = validate(calendarSchema, valueAt(data, 'calendar')).value;
  }

  /** A whole number of periods, or text such as `13 weeks`. */
  duration(key: string, least: number, most: number = LIMITS.duration) {
    const periods = whole(least).max(most, `is past the limit of ${formatCount(most, 'period')}.`);
    return eitherForm(z.union([periods, z.string()]), (input): Resolved<number> => {
      if (typeof input !== 'string') return validate(periods, input);
      const duration = durationNamed(input);
      if (!duration) return refused(`must be a number of periods, or a time such as 13 weeks, not ${shown(input)}.`);
      if (!this.calendar)
        return this.hasCalendar ? { value: least, issues: [] } : refused(`${input.trim()} ${NEEDS_CALENDAR}`);
      const exact = periodsIn(this.calendar, duration.count, duration.unit);
      const rounded = exact > 0 ? Math.max(least, Math.round(exact)) : 0;
      if (Math.abs(rounded - exact) > 1e-9 && rounded <= most) {
        this.note(`${key}: ${input.trim()} is rounded to ${formatCount(rounded, this.calendar.period)}.`);
      }
      return validate(periods, rounded);
    });
  }

  /** A period from 1, or a date in it. */
  period(key: string, least: number, most: number = LIMITS.number) {
    const periods = whole(least).max(most, `is past the limit of ${formatCount(most, 'period')}.`);
    return eitherForm(z.union([periods, z.string()]), (input): Resolved<number> => {
      const day = dayNamed(input);
      // 20270315 and 2027.09 come as numbers.
      if (typeof input === 'number' && !(day && this.hasCalendar)) return validate(periods, input);
      if (!day) return refused(`must be a period, or a date such as 2027-01-04, not ${shown(input)}.`);
      if (!this.calendar) return this.hasCalendar ? { value: 1, issues: [] } : refused(`a date ${NEEDS_CALENDAR}`);
      const period = periodHolding(this.calendar, day) + 1;
      if (period < least) this.note(`${key}: ${isoDate(day)} is before the calendar starts, and is read as period 1.`);
      return validate(periods, Math.max(least, period));
    });
  }
}
