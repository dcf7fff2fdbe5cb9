import { InputError } from '../../support/input-error.ts';
import { quote, suggest } from '../../support/wording.ts';

/** A place in a scenario, as in `capacity.engineering` or `divisions.Mobile.products.*.price`, and its new value. */
export interface Change {
  readonly path: string;
  readonly value: number;
}

type ScenarioNode = Record<string, unknown>;

/** Names the operation, as in a table series: multiply what is there rather than replace it. */
export const SCALE = '.scale';

export const withDots = (path: string): string => path.replace(/\[(\d+|\*)\]/g, '.$1');

/** The keys of an unread scenario that a path can reach, and that may be written as a duration or a date. */
const TIMES = ['periods', 'from', 'life'];
/** Lists that do not go by the periods of the horizon. */
const NO_SERIES = ['ramp', 'respin', 'underWay'];

const isNode = (value: unknown): value is ScenarioNode => typeof value === 'object' && value !== null;
export const isSeries = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === 'number';

/** The keys from the top of a scenario down to a number or a series, and what stands there. */
interface Place {
  readonly keys: readonly string[];
  readonly old: number | number[];
}

/**
 * A changed copy of a scenario's data. It still has to be validated. Paths are looked up in `spelledOut`, which may
 * also hold the keys that the data leaves at their defaults.
 */
export function withChanges(data: unknown, changes: readonly Change[], spelledOut = (copy: unknown) => copy): unknown {
  const copy = plainCopy(data);
  for (const { path, value } of changes) {
    if (path === 'periods') fitLists(copy, value);
    const scales = path.endsWith(SCALE);
    const change = (old: number) => (scales ? old * value : value);
    const place = withDots(scales ? path.slice(0, -SCALE.length) : path).replace(/^products\./, 'divisions.*.$&');
    const places = placesOf(spelledOut(copy) as ScenarioNode, place, scales);
    for (const { keys, old } of places) setAt(copy, keys, isSeries(old) ? old.map(change) : change(old));
  }
  return copy;
}

/** Through JSON, so that a YAML alias no longer shares its value with other places. */
export const plainCopy = (data: unknown): ScenarioNode => JSON.parse(JSON.stringify(data));

/** Makes the maps on the way where they are missing. */
export function setAt(node: ScenarioNode, [key, ...rest]: readonly string[], value: unknown): void {
  const below = Object.hasOwn(node, key) && isNode(node[key]) ? node[key] : {};
  if (rest.length > 0) setAt(below, rest, value);
  // Not an assignment, which would take the name `__proto__` for something else.
  Object.defineProperty(node, key, {
    value: rest.length > 0 ? below : value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** The numbers and series at a path. Under `*`, items that lack the rest of the path are passed over. */
function placesOf(node: ScenarioNode, path: string, scales: boolean): Place[] {
  const places: Place[] = [];
  let firstFault: unknown;
  for (const [key, rest] of stepsFrom(node, path)) {
    try {
      places.push(...placesBelow(node, key, rest, scales).map(({ keys, old }) => ({ keys: [key, ...keys], old })));
    } catch (fault) {
      firstFault ??= fault;
    }
  }
  if (places.length === 0) throw firstFault;
  return places;
}

function placesBelow(node: ScenarioNode, key: string, rest: string, scales: boolean): Place[] {
  const value = node[key];
  const name = quote(nameOf(node, key));
  if (typeof value === 'number' || isSeries(value)) {
    if (rest === '') return [{ keys: [], old: value }];
    throw new InputError(`${name} is a number or a list of them, and has no ${quote(rest)}`);
  }
  // A number takes the place of a duration or a date as it was written.
  if (typeof value === 'string' && TIMES.includes(key) && rest === '' && !scales) return [{ keys: [], old: 0 }];
  if (!isNode(value)) throw new InputError(`${name} is not a number`);
  if (rest === '')
    throw new InputError(`${name} is not a number; go on to one of its parts.${suggest('', namesIn(value))}`);
  return placesOf(value, rest, scales);
}

/** The keys that the start of a path means, each with what is left of the path. A name may itself hold dots. */
function stepsFrom(node: ScenarioNode, path: string): [string, string][] {
  const keys = Object.keys(node);
  const after = (start: string) => path.slice(start.length + 1);
  const begins = (start: string) => path === start || path.startsWith(`${start}.`);
  const named = keys.filter((key) => begins(nameOf(node, key)));
  const [longest] = named.sort((a, b) => nameOf(node, b).length - nameOf(node, a).length);
  if (longest !== undefined) return [[longest, after(nameOf(node, longest))]];

  const [first] = path.split('.');
  const meant = first === '*' ? keys : keys.filter((key) => key === first);
  if (meant.length === 0)
    throw new InputError(`the scenario has no ${quote(first)} there.${suggest(first, namesIn(node))}`);
  return meant.map((key) => [key, after(first)]);
}

/** Divisions and products go by their names. */
const nameOf = (node: ScenarioNode, key: string): string =>
  Array.isArray(node) ? String(node[Number(key)].name) : key;

const namesIn = (node: ScenarioNode): string[] => Object.keys(node).map((key) => nameOf(node, key));

/** For another horizon, a list is cut, or continued if it is constant. Any other that is too short is refused later. */
function fitLists(node: ScenarioNode, periods: number): void {
  for (const [key, value] of Object.entries(node)) {
    if (NO_SERIES.includes(key)) continue;
    if (isSeries(value)) node[key] = value.every((each) => each === value[0]) ? value[0] : value.slice(0, periods);
    else if (isNode(value) && !('file' in value)) fitLists(value, periods);
  }
}
