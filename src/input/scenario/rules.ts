import { LIMITS, sizeFault } from '../../model/limits.ts';
import { quote } from '../../support/wording.ts';
import { type Issue, isRecord, listAt, type Path, valueAt } from './issues.ts';

// These read the data as it came, whatever its shape, so that their errors are reported along with all the others.

const numberAt = (data: unknown, ...path: Path): number => {
  const value = valueAt(data, ...path);
  return typeof value === 'number' ? value : Number.NaN;
};

/** The limits on size, which are checked before any series is made. */
export function sizeIssues(data: unknown): Issue[] {
  const divisions = listAt(data, 'divisions');
  const products = divisions.reduce<number>((sum, each) => sum + Math.max(1, listAt(each, 'products').length), 0);
  const periods = numberAt(data, 'periods');
  const fault = sizeFault(Math.max(products, divisions.length), Number.isFinite(periods) ? periods : 0);
  return fault ? [{ path: [periods > LIMITS.periods ? 'periods' : 'divisions'], message: `${fault}.` }] : [];
}

/** The rules that tie several keys together. */
export function ruleIssues(data: unknown): Issue[] {
  const divisions = listAt(data, 'divisions');
  const inDivisions = divisions.flatMap((division, index) => {
    const [products, path] = [listAt(division, 'products'), ['divisions', index, 'products']];
    return [...repeatedNames(products, path, 'product in this division'), ...projectIssues(products, path)];
  });
  return [...repeatedNames(divisions, ['divisions'], 'division'), ...inDivisions];
}

function repeatedNames(items: readonly unknown[], path: Path, kind: string): Issue[] {
  const seen = new Set<string>();
  return items.flatMap((item, index) => {
    const name = valueAt(item, 'name');
    if (typeof name !== 'string' && typeof name !== 'number') return [];
    const repeated = seen.has(String(name));
    seen.add(String(name));
    const message = `another ${kind} is already named ${quote(name)}. Names must be unique.`;
    return repeated ? [{ path: [...path, index, 'name'], message }] : [];
  });
}

function projectIssues(products: readonly unknown[], path: Path): Issue[] {
  const first = products.findIndex((product) => isRecord(valueAt(product, 'development')));
  return products.flatMap((product, index) => {
    const issues: Issue[] = [];
    const add = (keys: Path, message: string) => issues.push({ path: [...path, index, ...keys], message });
    if (first < 0 || index < first || !isRecord(product)) return issues;
    if (product.development === undefined) {
      add([], 'a product without development must come before those with it. List products oldest first.');
      return issues;
    }
    if (numberAt(product, 'stock', 'finished') > 0 || numberAt(product, 'stock', 'wip') > 0) {
      add(['stock'], 'only a product without development can have stock.');
    }
    const [done, stages] = [numberAt(product, 'development', 'done'), 3 * numberAt(product, 'development', 'cycles')];
    if (done > 0 && index > first) {
      add(['development', 'done'], "only a division's first project can have stages done.");
    } else if (done >= stages && stages > 0) {
      add(
        ['development', 'done'],
        `must be below the project's ${stages} stages. A released product has no development.`,
      );
    }
    return issues;
  });
}
