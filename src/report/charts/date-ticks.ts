import type { Calendar } from '../../model/calendar.ts';
import { dateLabel, firstDayOf, isoDate } from '../../model/calendar.ts';
import { range } from '../../support/collections.ts';
import type { Axis } from './spec.ts';

/** The months from one tick to the next. */
const STEPS = [1, 3, 6, 12, 24, 60, 120];
const MONTHS_IN_YEAR = 12;

type Ticks = NonNullable<Axis['ticks']>;

/** At most `most` ticks, on the periods that open a month, a quarter or a year. A horizon of a few weeks has weeks. */
export function dateTicks(calendar: Calendar, periods: number, most: number): Ticks {
  const days = range(-1, periods).map((t) => firstDayOf(calendar, t));
  const months = days.map((day) => MONTHS_IN_YEAR * day.getUTCFullYear() + day.getUTCMonth());
  const opening = (step: number) =>
    range(1, periods + 1).filter((period) => Math.floor(months[period] / step) > Math.floor(months[period - 1] / step));
  const round = STEPS.map(opening).find(({ length }) => length <= most) ?? [];

  if (round.length < 2) {
    const step = Math.ceil(periods / Math.max(1, most - 1));
    return range(0, Math.ceil(periods / step)).map((index) => [
      1 + index * step,
      dateLabel(calendar, 1 + index * step),
    ]);
  }
  const unit = calendar.period === 'week' ? 'month' : calendar.period;
  return round.map((period) => [period, dateLabel({ start: isoDate(days[period]), period: unit }, 1)]);
}
