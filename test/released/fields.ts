/** The types found at each path of a JSON value, such as `.policies[].profit.mean`. */
function fieldsOf(value: unknown, path = '', found = new Map<string, Set<string>>()): Map<string, Set<string>> {
  const type = value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value;
  found.set(path, (found.get(path) ?? new Set<string>()).add(type));
  if (Array.isArray(value)) for (const item of value) fieldsOf(item, `${path}[]`, found);
  else if (type === 'object') {
    for (const [key, item] of Object.entries(value as object)) fieldsOf(item, `${path}.${key}`, found);
  }
  return found;
}

/** The fields of `released` that `current` lacks, or has with another type. New fields are no loss. */
export function lostFields(released: unknown, current: unknown): string[] {
  const [before, after] = [fieldsOf(released), fieldsOf(current)];
  const knownType = (types: Set<string>) => [...types].find((type) => type !== 'null');
  return [...before]
    .filter(([path, types]) => {
      const currentTypes = after.get(path);
      if (currentTypes) {
        const [was, is] = [knownType(types), knownType(currentTypes)];
        return was !== undefined && is !== undefined && was !== is;
      }
      // Whether a list is empty, or a value null, depends on the plans that were made.
      return !path.endsWith('[]') && after.get(path.slice(0, path.lastIndexOf('.')))?.has('object');
    })
    .map(([path]) => path);
}
