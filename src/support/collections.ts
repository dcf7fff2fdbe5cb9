/** The whole numbers from `from` up to, but without, `to`. */
export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);

/** The items whose scores, compared in order, are highest. */
export function highest<Item>(items: readonly Item[], scores: (item: Item) => (number | boolean)[]): Item[] {
  const scored = items.map((item) => ({ item, scores: scores(item).map(Number) }));
  const compare = (a: number[], b: number[]) => a.map((score, at) => b[at] - score).find((gap) => gap !== 0) ?? 0;
  const [best] = scored.toSorted((a, b) => compare(a.scores, b.scores));
  return scored.filter((each) => compare(each.scores, best.scores) === 0).map(({ item }) => item);
}

export function kept<Key, Value>(store: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as Value;
}

/** Remembers what is worked out from an object for as long as that object lives. */
export function oncePer<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}

/** The last index from `low` to `high` whose value is at most `value`, or `low − 1`. The values rise. */
export function lastAtMost(valueAt: (index: number) => number, low: number, high: number, value: number): number {
  let [from, to] = [low, high];
  while (from <= to) {
    const middle = (from + to) >> 1;
    if (valueAt(middle) <= value) from = middle + 1;
    else to = middle - 1;
  }
  return to;
}

export function recordOf<Key extends string, Value>(
  keys: readonly Key[],
  value: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, Value>;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const sortedSet = (values: readonly (number | undefined)[]): number[] =>
  [...new Set(values)].filter((value) => value !== undefined).sort((a, b) => a - b);

/** `Map.groupBy`, which Node 20 lacks. */
export function groupedBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) kept(groups, keyOf(item), () => []).push(item);
  return groups;
}
