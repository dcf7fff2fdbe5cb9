import { InputError } from '../../support/input-error.ts';
import { quote, suggest } from '../../support/wording.ts';

/** A place in a scenario, as in `capacity.engineering` or `divisions.Mobile.products.*.price`, and its new value. */
export interface Change {
  readonly path: string;
  readonly value: number;
}

type Branch = Record<string, unknown>;

/** Names the operation, as in a table series: multiply what is there rather than replace it. */
const SCALE = '.scale';

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;
const isSeries = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === 'number';

/** These are gone once every series is a list, so they are changed in the scenario as it was written. */
export const needsSource = ({ path }: Change): boolean =>
  path === 'periods' || /\.bass\.(market|p|q|from|life)(\.scale)?$/.test(path);

/** A changed copy of a scenario's data. It still has to be validated. */
export function withChanges(data: unknown, changes: readonly Change[]): unknown {
  // Through JSON, so that a YAML alias no longer shares its value with other places.
  const copy: Branch = JSON.parse(JSON.stringify(data));
  for (const { path, value } of changes) {
    if (path === 'periods') fitLists(copy, value);
    const scales = path.endsWith(SCALE);
    const change = (old: number) => (scales ? old * value : value);
    const place = (scales ? path.slice(0, -SCALE.length) : path).replace(/\[(\d+|\*)\]/g, '.$1');
    for (const [branch, key] of placesOf(copy, place)) {
      const old = branch[key] as number | number[];
      branch[key] = isSeries(old) ? old.map(change) : change(old);
    }
  }
  return copy;
}

/** The numbers and series at a path. Under `*`, items that lack the rest of the path are passed over. */
function placesOf(branch: Branch, path: string): [Branch, string][] {
  const places: [Branch, string][] = [];
  let firstFault: unknown;
  for (const [key, rest] of stepsFrom(branch, path)) {
    try {
      places.push(...placesBelow(branch, key, rest));
    } catch (fault) {
      firstFault ??= fault;
    }
  }
  if (places.length === 0) throw firstFault;
  return places;
}

function placesBelow(branch: Branch, key: string, rest: string): [Branch, string][] {
  const value = branch[key];
  const name = quote(nameOf(branch, key));
  if (typeof value === 'number' || isSeries(value)) {
    if (rest === '') return [[branch, key]];
    throw new InputError(`${name} is a number or a list of them, and has no ${quote(rest)}`);
  }
  if (!isBranch(value)) throw new InputError(`${name} is not a number`);
  if (rest === '')
    throw new InputError(`${name} is not a number; go on to one of its parts.${suggest('', namesIn(value))}`);
  return placesOf(value, rest);
}

/** The keys that the start of a path means, each with what is left of the path. A name may itself hold dots. */
function stepsFrom(branch: Branch, path: string): [string, string][] {
  const keys = Object.keys(branch);
  const after = (start: string) => path.slice(start.length + 1);
  const begins = (start: string) => path === start || path.startsWith(`${start}.`);
  const named = keys.filter((key) => begins(nameOf(branch, key)));
  const [longest] = named.sort((a, b) => nameOf(branch, b).length - nameOf(branch, a).length);
  if (longest !== undefined) return [[longest, after(nameOf(branch, longest))]];

  const [first] = path.split('.');
  const meant = first === '*' ? keys : keys.filter((key) => key === first);
  if (meant.length === 0)
    throw new InputError(`the scenario has no ${quote(first)} there.${suggest(first, namesIn(branch))}`);
  return meant.map((key) => [key, after(first)]);
}

/** Divisions and products go by their names. */
const nameOf = (branch: Branch, key: string): string =>
  Array.isArray(branch) ? String(branch[Number(key)].name) : key;

const namesIn = (branch: Branch): string[] => Object.keys(branch).map((key) => nameOf(branch, key));

/** For another horizon, a list is cut, or continued if it is constant. Any other that is too short is refused later. */
function fitLists(branch: Branch, periods: number): void {
  for (const [key, value] of Object.entries(branch)) {
    if (isSeries(value)) branch[key] = value.every((each) => each === value[0]) ? value[0] : value.slice(0, periods);
    else if (isBranch(value) && !('file' in value)) fitLists(value, periods);
  }
}
