import { kept } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import { lineOf } from '../checks/rules.ts';
import { isName, isRecord, valueAt } from '../source/issues.ts';
import {
  type Layer,
  legalDefaults,
  overlay,
  type RowLayer,
  type WrittenLayer,
  withOwnSeries,
  without,
} from './layers.ts';
import type { ProductRow } from './product-table.ts';

/** The division of a table that names none. */
const SOLE_DIVISION = 'All products';

/** A product before its defaults and overrides. */
export interface Entry {
  readonly own: Layer;
  /** Its division's place among the divisions. */
  readonly division: number;
  readonly divisionName: unknown;
}

export interface Assembled extends Entry {
  readonly keys: Record<string, unknown>;
  /** Lowest first. */
  readonly layers: readonly Layer[];
  /** It states figures of development for itself, but has none. */
  readonly strayDevelopment: boolean;
}

/** A table's rows, division by division. Labels that differ only in their letter case are one. */
export function entriesOfRows(rows: readonly ProductRow[], defaults: Record<string, unknown>): Entry[] {
  const divisions = new Map<string, { name: unknown; lines: Map<string, string>; rows: RowLayer[] }>();
  for (const [rank, row] of rows.entries()) {
    const name = row.keys.division ?? defaults.division ?? (row.cellOf('division') ? undefined : SOLE_DIVISION);
    const group = kept(divisions, isName(name) ? fold(name) : '', () => ({ name, lines: new Map(), rows: [] }));
    const keys = without(row.keys, 'division');
    const { line } = keys;
    if (typeof line === 'string') keys.line = kept(group.lines, fold(line), () => line);
    group.rows.push({ ...row, keys, rank });
  }
  return [...divisions.values()].flatMap(({ name, rows }, division) =>
    rows.map((own) => ({ own, division, divisionName: name })),
  );
}

/** Lays each product's own keys over the defaults that are legal for it, and its overrides over both. */
export function assemble(
  entries: readonly Entry[],
  defaults: Record<string, unknown>,
  overrides: readonly (readonly WrittenLayer[])[],
): Assembled[] {
  const hasProject = new Map<string, boolean>();
  return entries.map((entry, index) => {
    const { own, division, divisionName } = entry;
    const stated = [own, ...overrides[index]];
    const keys = stated.reduce<unknown>((lower, layer) => overlay(lower, layer.keys), {});
    const cycles = valueAt(keys, 'development', 'cycles');
    // A column of cycles is often filled with 0 for the products that are released.
    const noCycles = cycles === undefined || (cycles === 0 && 'cellOf' in own);
    const hasDevelopment = !noCycles || ('path' in own && own.keys.development !== undefined);
    const line = JSON.stringify([division, lineOf(keys) ?? lineOf(defaults)]);
    const followsProject = hasProject.get(line) ?? false;
    const generation = { hasDevelopment, hasPredecessor: hasProject.has(line), followsProject };
    hasProject.set(line, followsProject || hasDevelopment);

    const base = { keys: legalDefaults(without(defaults, 'name', 'division'), generation), path: ['defaults'] };
    const merged = overlay(base.keys, keys) as Record<string, unknown>;
    const byName = stated.filter((layer) => !('path' in layer && String(layer.path[1]).includes('*')));
    return {
      ...entry,
      keys: withOwnSeries(hasDevelopment ? merged : without(merged, 'development'), divisionName),
      layers: [base, ...stated],
      strayDevelopment: !hasDevelopment && byName.some(meansProject),
    };
  });
}

/** A column of stage costs may be filled all the way down. Stages that are done say that a project was meant. */
function meansProject(layer: Layer): boolean {
  if ('path' in layer) return isRecord(layer.keys.development) && layer.keys.development.cycles !== 0;
  return ['done', 'into'].some((key) => Boolean(valueAt(layer.keys, 'development', key)));
}
