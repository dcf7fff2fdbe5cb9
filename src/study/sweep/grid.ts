import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { SweepAxis } from '../results.ts';
import type { Change } from './scenario-paths.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads `capacity.engineering=2,3,4`, or `…=2 3 4`, which is what PowerShell makes of it. */
function parseAxis(text: string): SweepAxis {
  const at = text.lastIndexOf('=');
  const list = text.slice(at + 1).trim();
  // Never both: in `1 500,2 500` the spaces set thousands apart.
  const values = list.split(list.includes(',') ? ',' : /\s+/);
  if (at < 1) throw new InputError(`vary ${quote(text)}: give a path and its values, as in capacity.engineering=2,3,4`);
  const bad = values.find((value) => !DECIMAL.test(value.trim()));
  if (bad !== undefined) throw new InputError(`vary ${quote(text)}: ${quote(bad)} is not a number`);
  return { path: text.slice(0, at).trim(), values: values.map(Number) };
}

export function axesOf(vary: readonly string[] | Readonly<Record<string, readonly number[]>>): SweepAxis[] {
  const axes: SweepAxis[] = Array.isArray(vary)
    ? vary.map(parseAxis)
    : Object.entries(vary).map(([path, values]) => ({ path, values: [...values] }));
  if (axes.length === 0) throw new InputError('vary: name at least one number to vary');
  for (const [index, { path, values }] of axes.entries()) {
    const refuse = (cause: string) => new InputError(`vary ${quote(path)}: ${cause}`);
    if (axes.findIndex((axis) => axis.path === path) < index) throw refuse('the path is given twice');
    if (values.length === 0 || !values.every(Number.isFinite)) throw refuse('it needs a list of finite numbers');
    if (new Set(values).size < values.length) throw refuse('a value is given twice');
  }
  return axes;
}

export const gridSize = (axes: readonly SweepAxis[]): number =>
  axes.reduce((size, { values }) => size * values.length, 1);

/** Every combination of values. The last axis changes fastest. */
export function* gridOf([axis, ...others]: readonly SweepAxis[]): Generator<Change[]> {
  if (!axis) return yield [];
  for (const value of axis.values) {
    for (const rest of gridOf(others)) yield [{ path: axis.path, value }, ...rest];
  }
}

export const describeSetting = (changes: readonly Change[]): string =>
  changes.map(({ path, value }) => `${path}=${value}`).join(', ');
