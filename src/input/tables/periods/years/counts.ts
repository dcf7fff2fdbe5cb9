import { highest, kept } from '../../../../support/collections.ts';
import type { Layout } from '../../layout/layout.ts';
import { mentionsTotal } from '../../layout/names.ts';
import type { Reading } from '../../request.ts';
import type { Cell } from '../../sheet.ts';
import { anyLabel, type CountedUnit, countedBy, isYear } from '../../values/period-label.ts';
import { MOST_DAYS, MOST_WEEKS, periodsPerYear } from '../../values/year-parts.ts';

/** What the search for years is told of a request. */
export interface YearSearch {
  readonly layout: Layout;
  readonly rows: readonly number[];
  readonly keyOf: (row: number) => Cell;
  /** The columns that are filtered to one label. */
  readonly pinned: readonly number[];
  readonly reading: Reading;
}

/** Periods that are counted within a year which they do not name: `Mar`, `W7`, `12`. */
export interface Counts {
  readonly rows: readonly number[];
  /** For each of the rows. Labels of an unknown form count by their first appearance. */
  readonly counts: readonly number[];
  readonly form: 'bare' | 'worded' | 'unknown';
  readonly unit?: CountedUnit;
  /** How many make a year, if the unit or the highest count shows it. */
  readonly perYear?: number;
}

/** The year of each row of counts, and what shows it. */
export interface Years {
  readonly yearOf: (row: number) => number | undefined;
  /** Years of the calendar give dates. Fiscal ones may. The others only put the counts in order. */
  readonly kind: 'calendar' | 'fiscal' | 'counted';
  readonly remark?: string;
  readonly doubt?: string;
}

/** Without years, there may still be a doubt to tell. */
export type FoundYears = Years | { readonly doubt?: string; readonly yearOf?: undefined };

/** The rows whose periods are such counts, if most are. */
export function countsIn(all: readonly number[], keyOf: (row: number) => Cell, heading: Cell): Counts | undefined {
  const rowsOfKey = new Map<Cell, number>();
  for (const row of all) rowsOfKey.set(keyOf(row), (rowsOfKey.get(keyOf(row)) ?? 0) + 1);
  const kinds = new Map<string, { rows: number; counts: Map<Cell, number> }>();
  for (const [key, rows] of rowsOfKey) {
    const label = anyLabel(key);
    if (key === '' || key === heading || mentionsTotal(key) || (label?.unit === 'count' && isYear(label.count)))
      continue;
    const name = label?.unit === 'count' ? label.of : label ? 'date' : 'unknown';
    const kind = kept(kinds, name, () => ({ rows: 0, counts: new Map() }));
    kind.rows += rows;
    kind.counts.set(key, label?.unit === 'count' ? label.count : kind.counts.size + 1);
  }
  const [[name, main] = []] = highest([...kinds], ([kind, { rows }]) => [rows, kind !== 'unknown']);
  if (name === undefined || name === 'date' || !main) return undefined;
  const highestCount = [...main.counts.values()].reduce((a, b) => Math.max(a, b));
  if (highestCount > MOST_DAYS || (name === 'unknown' && main.rows === main.counts.size)) return undefined;
  const rows = all.filter((row) => main.counts.has(keyOf(row)));
  const unit = countedBy(name, heading);
  return {
    rows,
    counts: rows.map((row) => main.counts.get(keyOf(row)) as number),
    form: name === '' ? 'bare' : name === 'unknown' ? name : 'worded',
    unit,
    perYear: highestCount > MOST_WEEKS ? undefined : periodsPerYear(unit, highestCount),
  };
}
