import { z } from 'zod';
import { LIMITS } from '../../model/limits.ts';
import { callback, oneOf, wholeNumber } from '../../support/library-options.ts';
import {
  CALENDAR_BUCKETS,
  DATE_ORDERS,
  DELIMITER,
  type Name,
  ROW_ORDERS,
  type TableRequest,
} from '../tables/request.ts';

/** The flags of `rollover fit`. docs/tables.md explains those that read the table. */
export interface FitOptions extends Omit<TableRequest, 'where'> {
  /** A CSV, TSV or xlsx file. */
  readonly file: string;
  /** The series of actual orders, of which `series` is then the forecast. */
  readonly actual?: Name;
  /** Uses only the first so many periods. */
  readonly periods?: number;
  /** Values by column, or as on the command line: `COLUMN=A,B`. */
  readonly where?: TableRequest['where'] | string | readonly string[];
  readonly onNote?: (note: string) => void;
}

const text = z.string('must be text').min(1, 'must not be empty');
const name = z.union([text, z.number()], 'must be a heading, as text');
const value = z.union([z.string(), z.number(), z.boolean()]);
const count = wholeNumber(1, LIMITS.number);
const FILTER = /^([^=]+)=(.*)$/s;

/** `\,` is a comma within a value. */
function whereOf(filters: readonly string[]): TableRequest['where'] {
  const where = new Map<string, string[]>();
  for (const filter of filters) {
    const [, column, values] = FILTER.exec(filter) as string[];
    const wanted = values.split(/(?<!\\),/).map((each) => each.replaceAll('\\,', ','));
    where.set(column, [...(where.get(column) ?? []), ...wanted]);
  }
  return Object.fromEntries(where);
}

export const isFilter = (filter: string): boolean => FILTER.test(filter);
const WHERE = 'must give a value or a list of values for each column, or be COLUMN=VALUE';
const filter = z.string().refine(isFilter, WHERE);

export const fitOptions = {
  file: z.string('must be the path of a table').min(1, 'must be the path of a table'),
  series: name,
  actual: name.optional(),
  periods: wholeNumber(1, LIMITS.periods).optional(),
  sheet: name.optional(),
  period: name.optional(),
  where: z
    .union([filter, z.array(filter), z.record(z.string(), z.union([value, z.array(value).min(1, WHERE)]))], WHERE)
    .transform((given) => (typeof given === 'string' || Array.isArray(given) ? whereOf([given].flat()) : given))
    .optional(),
  bucket: z
    .union([count, z.enum(CALENDAR_BUCKETS)], `must be a whole number or one of ${CALENDAR_BUCKETS.join(', ')}`)
    .optional(),
  start: z.union([text, z.number()], "must be one of the table's periods").optional(),
  scale: z.number('must be a number from 0 to 1e15').min(0).max(LIMITS.number).optional(),
  decimal: z.enum(['.', ','], 'must be "." or ","').optional(),
  dateOrder: oneOf(DATE_ORDERS).optional(),
  occurrence: count.optional(),
  subheading: name.optional(),
  direction: oneOf(['down', 'across']).optional(),
  order: oneOf(ROW_ORDERS).optional(),
  missing: z.union([name, z.array(name)], 'must be text or a list of texts').optional(),
  negative: oneOf(['zero']).optional(),
  delimiter: z.string('must be one character, or tab').regex(DELIMITER).optional(),
  encoding: text.optional(),
  onNote: callback<(note: string) => void>().optional(),
} satisfies Record<keyof FitOptions, z.ZodType>;
