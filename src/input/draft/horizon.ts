import type { Calendar } from '../../model/calendar.ts';
import { LIMITS } from '../../model/limits.ts';
import { InputError } from '../../support/input-error.ts';
import { CALENDAR_BUCKETS, type CalendarBucket } from '../tables/request.ts';
import { readSeries, type TableSeries } from '../tables/series/series.ts';
import type { TableFiles } from '../tables/series/table-files.ts';
import type { ProductSource } from './sources.ts';

const QUARTERS_A_YEAR = 4;
/** One product's row may have a fault of its own. */
const PRODUCTS_TRIED = 3;

export interface Horizon {
  readonly calendar?: Calendar;
  readonly periods: number;
}

/** The calendar of the demand, in the shortest unit that its periods fit into, and how far it goes. */
export async function horizonOf(files: TableFiles, path: string, demand: ProductSource): Promise<Horizon> {
  for (const name of demand.names.slice(0, PRODUCTS_TRIED)) {
    for (const bucket of [...CALENDAR_BUCKETS, undefined]) {
      const series = await seriesIn(files, path, demand, name, bucket);
      if (!series) continue;
      const [start, periods] = [series.account.firstDate, series.values.length];
      if (!bucket || !start) return { periods };
      return bucket === 'year'
        ? { calendar: { start, period: 'quarter' }, periods: Math.min(QUARTERS_A_YEAR * periods, LIMITS.periods) }
        : { calendar: { start, period: bucket }, periods };
    }
  }
  return { periods: Math.min(demand.outline.periods, LIMITS.periods) };
}

/** Undefined if the table cannot be read so. */
async function seriesIn(
  files: TableFiles,
  path: string,
  { source }: ProductSource,
  name: string,
  bucket?: CalendarBucket,
): Promise<TableSeries | undefined> {
  const filters = Object.entries(source.where ?? {}).map(([heading, value]) => [
    heading,
    value === '$name' ? name : value,
  ]);
  const request = { ...source, series: source.series ?? name, where: Object.fromEntries(filters), bucket };
  try {
    return await readSeries(files, path, {
      request,
      measure: 'demand',
      mostPeriods: LIMITS.periods,
      option: String,
      note() {},
      warn() {},
    });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
