import { kept } from '../../../support/collections.ts';
import { fold, suggest } from '../../../support/wording.ts';
import { type Issue, isRecord, type Source, valueAt } from '../source/issues.ts';
import type { WrittenLayer } from './layers.ts';

/** A suggestion takes a look at every name. */
const MOST_SUGGESTIONS = 10;

/** Whether a name fits a pattern that has been split at each `*`. */
function fits(name: string, [head, ...parts]: readonly string[]): boolean {
  const tail = parts[parts.length - 1];
  if (!name.startsWith(head) || !name.endsWith(tail)) return false;
  let at = head.length;
  for (const part of parts.slice(0, -1)) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return at <= name.length - tail.length;
}

/** The entries of `overrides`, in the order in which they were written. */
export function overrideLayers({ data, keysOf }: Source): WrittenLayer[] {
  const overrides = valueAt(data, 'overrides');
  if (!isRecord(overrides)) return [];
  const order = new Map(keysOf?.(['overrides'])?.map((key, at) => [key, at]));
  return Object.entries(overrides)
    .sort(([a], [b]) => (order.get(a) ?? -1) - (order.get(b) ?? -1))
    .flatMap(([key, keys]) => (isRecord(keys) ? [{ keys, path: ['overrides', key] }] : []));
}

/** The overrides of each product, in order, and an issue for each override that is no product's. */
export function matchOverrides(
  layers: readonly WrittenLayer[],
  names: readonly string[],
): { ofProducts: WrittenLayer[][]; issues: Issue[] } {
  const ofProducts = names.map((): WrittenLayer[] => []);
  const folded = names.map(fold);
  const [exact, alike] = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (const [index, name] of names.entries()) {
    kept(exact, name, () => []).push(index);
    kept(alike, folded[index], () => []).push(index);
  }
  const issues: Issue[] = [];
  for (const layer of layers) {
    const key = String(layer.path[1]);
    const parts = fold(key).split('*');
    const fitting = () => (parts.length > 1 ? [...folded.keys()].filter((index) => fits(folded[index], parts)) : []);
    const matched = exact.get(key) ?? alike.get(fold(key)) ?? fitting();
    for (const index of matched) ofProducts[index].push(layer);
    if (matched.length > 0) continue;
    const hint = issues.length < MOST_SUGGESTIONS ? suggest(key, names) : '';
    issues.push({
      path: layer.path,
      message: `no product ${parts.length > 1 ? 'fits this pattern' : 'has this name'}.${hint}`,
    });
  }
  return { ofProducts, issues };
}
