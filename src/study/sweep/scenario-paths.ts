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

const isNode = (value: unknown): value is ScenarioNode => typeof value === 'object' && value !== null;
const isSeries = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === 'number';

/** These are gone once every series is a list, so they are changed in the scenario as it was written. */
export const needsSource = ({ path }: Change): boolean =>
  path === 'periods' || /\.bass\.(market|p|q|from|life)(\.scale)?$/.test(path);

/** A changed copy of a scenario's data. It still has to be validated. */
export function withChanges(data: unknown, changes: readonly Change[]): unknown {
  // Through JSON, so that a YAML alias no longer shares its value with other places.
  const copy: ScenarioNode = JSON.parse(JSON.stringify(data));
  for (const { path, value } of changes) {
    if (path === 'periods') fitLists(copy, value);
    const scales = path.endsWith(SCALE);
    const change = (old: number) => (scales ? old * value : value);
    const place = withDots(scales ? path.slice(0, -SCALE.length) : path);
    for (const [node, key] of placesOf(copy, place)) {
      const old = node[key] as number | number[];
      node[key] = isSeries(old) ? old.map(change) : change(old);
    }
  }
  return copy;
}

/** The numbers and series at a path. Under `*`, items that lack the rest of the path are passed over. */
function placesOf(node: ScenarioNode, path: string): [ScenarioNode, string][] {
  const places: [ScenarioNode, string][] = [];
  let firstFault: unknown;
  for (const [key, rest] of stepsFrom(node, path)) {
    try {
      places.push(...placesBelow(node, key, rest));
    } catch (fault) {
      firstFault ??= fault;
    }
  }
  if (places.length === 0) throw firstFault;
  return places;
}

function placesBelow(node: ScenarioNode, key: string, rest: string): [ScenarioNode, string][] {
  const value = node[key];
  const name = quote(nameOf(node, key));
  if (typeof value === 'number' || isSeries(value)) {
    if (rest === '') return [[node, key]];
    throw new InputError(`${name} is a number or a list of them, and has no ${quote(rest)}`);
  }
  if (!isNode(value)) throw new InputError(`${name} is not a number`);
  if (rest === '')
    throw new InputError(`${name} is not a number; go on to one of its parts.${suggest('', namesIn(value))}`);
  return placesOf(value, rest);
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
    if (isSeries(value)) node[key] = value.every((each) => each === value[0]) ? value[0] : value.slice(0, periods);
    else if (isNode(value) && !('file' in value)) fitLists(value, periods);
  }
}
