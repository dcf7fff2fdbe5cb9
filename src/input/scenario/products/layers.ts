import { PRODUCT_SERIES } from '../keys/product-keys.ts';
import { isName, isRecord, type Path, valueAt } from '../source/issues.ts';
import type { ProductRow } from './product-table.ts';

/** One of the places that a product's keys come from: the defaults, its own entry or row, or an override. */
export type Layer = WrittenLayer | RowLayer;

export interface WrittenLayer {
  readonly keys: Record<string, unknown>;
  /** Where it stands in the scenario. */
  readonly path: Path;
}

export interface RowLayer extends ProductRow {
  /** Its place among the table's products. */
  readonly rank: number;
}

/** No key of a product lies deeper. Data from a program may go on for ever. */
const DEEPEST_KEY = 6;

/** Maps are merged key by key. A series in another form, or from another file, stands in place of the one below. */
export function overlay(lower: unknown, upper: unknown, depth = 0): unknown {
  if (upper === undefined || (upper === null && isRecord(lower))) return lower;
  if (!isRecord(lower) || !isRecord(upper) || depth > DEEPEST_KEY) return upper;
  if (depth > 0 && ('file' in upper || 'bass' in upper !== 'bass' in lower)) return upper;
  const merged = Object.entries(upper).map(([key, value]) => [
    key,
    overlay(Object.hasOwn(lower, key) ? lower[key] : undefined, value, depth + 1),
  ]);
  return { ...lower, ...Object.fromEntries(merged) };
}

export function without(keys: Record<string, unknown>, ...unwanted: string[]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(keys).filter(([key]) => !unwanted.includes(key)));
}

/** What decides which defaults are legal for a product. */
export interface Generation {
  readonly hasDevelopment: boolean;
  readonly hasPredecessor: boolean;
  readonly followsProject: boolean;
}

export function legalDefaults(
  defaults: Record<string, unknown>,
  { hasDevelopment, hasPredecessor, followsProject }: Generation,
): Record<string, unknown> {
  if (!hasDevelopment) return without(defaults, 'development', 'substitution');
  const legal = without(defaults, 'stock', 'underWay', ...(hasPredecessor ? [] : ['substitution']));
  if (!followsProject || !isRecord(legal.development)) return legal;
  return { ...legal, development: without(legal.development, 'done', 'into', 'idle') };
}

const SERIES_PATHS = Object.keys(PRODUCT_SERIES).map((key) => key.split('.'));

/** Points a product's tables at it: one without `series` takes its name, and so does `$name` in `where`. */
export function withOwnSeries(product: Record<string, unknown>, division: unknown): Record<string, unknown> {
  const { name, line } = product;
  const own = new Map([
    ['$name', name],
    ['$division', division],
    ['$line', line],
  ]);
  const filled = (value: unknown) => (typeof value === 'string' ? (own.get(value) ?? value) : value);
  return SERIES_PATHS.reduce((keys, path) => {
    const table = valueAt(keys, ...path);
    if (!isRecord(table) || !('file' in table)) return keys;
    const { series = name, where } = table;
    const filters = isRecord(where) && {
      where: Object.fromEntries(Object.entries(where).map(([heading, value]) => [heading, filled(value)])),
    };
    // A product without a name has that error, and its tables need none of their own.
    return withKey(
      keys,
      path,
      isName(series) || 'series' in table ? { ...table, series: filled(series), ...filters } : 0,
    );
  }, product);
}

function withKey(
  keys: Record<string, unknown>,
  [key, ...rest]: readonly string[],
  value: unknown,
): Record<string, unknown> {
  return { ...keys, [key]: rest.length === 0 ? value : withKey(keys[key] as Record<string, unknown>, rest, value) };
}

/** The layer that an issue at this path of a product is about: the last that says the most of that path. */
export function layerAt(layers: readonly Layer[], own: Layer, path: Path): Layer {
  for (let depth = path.length; depth > 0; depth--) {
    const part = path.slice(0, depth);
    const layer = layers.findLast(({ keys }) => valueAt(keys, ...part) !== undefined);
    if (layer) return layer;
    if ('cellOf' in own && own.cellOf(part.join('.'))) return own;
  }
  return own;
}
