import { z } from 'zod';
import { LIMITS } from '../../../model/limits.ts';
import type { Series } from '../../../model/scenario.ts';
import { kept } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { bassSeries } from '../../bass.ts';
import type { TableAccount } from '../../tables/account.ts';
import type { Measure } from '../../tables/request.ts';
import { type Issue, isRecord, MISSING, percentHint, shown } from '../source/issues.ts';
import type { ScenarioTables } from '../source/tables.ts';
import { amount, type Resolved, refused, validate } from './fields.ts';
import { bassSchema, type TableSpec, tableSchema } from './series-schema.ts';
import type { TimeResolver } from './time.ts';

interface ResolvedSeries extends Resolved<Series> {
  /** For a series from a table. */
  readonly table?: { readonly spec: TableSpec; readonly account: TableAccount; readonly warnings: readonly string[] };
}

/** A list that is wrong throughout would drown the other errors. */
const MOST_ERRORS_A_LIST = 5;
const TABLE_KEYS = Object.keys(tableSchema.shape);

const isAmount = (value: unknown) => typeof value === 'number' && value >= 0 && value <= LIMITS.number;

/**
 * Turns each form of series into a list while a scenario is validated. Validation cannot wait for a file, so a first
 * pass only notes the tables; after `readTables` a second finds their numbers, or their errors, in place.
 */
export class SeriesResolver {
  private readonly tables = new Map<string, { spec: TableSpec; measure: Measure; resolved: ResolvedSeries }>();

  private readonly bassSchema: ReturnType<typeof bassSchema>;

  /** Without a valid horizon, series are only checked as far as they can be. */
  constructor(
    private readonly periods: number | undefined,
    private readonly time: TimeResolver,
    private readonly allowFiles: boolean,
  ) {
    this.bassSchema = bassSchema(time);
  }

  readonly rule = (measure: Measure, most?: number): z.ZodType<Series, unknown> =>
    z.unknown().transform((input, context) => {
      const { value = [], issues } = this.resolve(input, measure);
      const over = most === undefined ? -1 : value.findIndex((each) => each > most);
      if (over >= 0) {
        const message = `must be at most ${most}, not ${value[over]}.${percentHint(value[over])}`;
        context.issues.push({
          code: 'custom',
          input,
          message: typeof input === 'number' ? message : `period ${over + 1}: ${message}`,
        });
      }
      for (const issue of issues) context.issues.push({ ...issue, code: 'custom', input, path: [...issue.path] });
      return value;
    });

  get needsTables(): boolean {
    return this.tables.size > 0;
  }

  async readTables(tables: ScenarioTables): Promise<void> {
    const { readSeries } = await import('../../tables/series/series.ts');
    const { periods, time } = this;
    for (const table of this.tables.values()) {
      const { spec, measure } = table;
      const warnings: string[] = [];
      try {
        const reading = { ...tables.reading(spec, measure, warnings), periods, calendar: time.calendar };
        const { values, account } = await readSeries(await tables.files(), tables.pathOf(spec.file), reading);
        table.resolved = { value: values, issues: [], table: { spec, account, warnings } };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        table.resolved = { issues: [{ path: [], message: error.message, inTable: true }] };
      }
    }
  }

  resolve(input: unknown, measure: Measure): ResolvedSeries {
    const { periods = 0 } = this;
    if (input === undefined) return refused(MISSING);
    if (typeof input === 'number') {
      return isAmount(input)
        ? { value: new Array(periods).fill(input + 0), issues: [] }
        : { issues: validate(amount, input).issues };
    }
    if (Array.isArray(input)) return this.fromList(input);
    if (!isRecord(input)) {
      return refused(`must be a number, a list of numbers, { bass } or { file, series }, not ${shown(input)}.`);
    }
    if ('bass' in input || !TABLE_KEYS.some((key) => key in input)) {
      const { value, issues } = validate(this.bassSchema, input);
      return { value: value && bassSeries(value.bass, periods), issues };
    }
    if (!this.allowFiles) return refused('a file may not be named here. Give the series as a list.');
    const { value: spec, issues } = validate(tableSchema, input);
    if (!spec) return { issues };
    const { resolved } = kept(this.tables, JSON.stringify([spec, measure]), () => ({
      spec,
      measure,
      resolved: { issues } as ResolvedSeries,
    }));
    return { ...resolved, value: resolved.value?.slice() };
  }

  private fromList(list: readonly unknown[]): ResolvedSeries {
    const { periods = list.length } = this;
    const issues: Issue[] = [];
    if (list.length !== periods) {
      const message = `the list has ${formatCount(list.length, 'number')}, but needs ${periods}: one for each period.`;
      issues.push({ path: [], message });
    }
    for (let at = 0; at < Math.min(list.length, LIMITS.periods) && issues.length < MOST_ERRORS_A_LIST; at++) {
      if (isAmount(list[at])) continue;
      issues.push({ path: [at], message: `period ${at + 1}: ${validate(amount, list[at]).issues[0].message}` });
    }
    // Adding 0 turns −0, which JSON cannot keep, into 0.
    return issues.length > 0 || list.length > LIMITS.periods
      ? { issues }
      : { value: list.map((value) => (value as number) + 0), issues };
  }
}
