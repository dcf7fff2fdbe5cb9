import { COLUMN_KEYS } from '../keys/product-keys.ts';
import { type Issue, isName, MISSING, type Path, placeOf, valueAt } from '../source/issues.ts';
import type { Assembled } from './assemble.ts';
import { layerAt, type RowLayer } from './layers.ts';

/**
 * Validation sees the `divisions` form. This moves each of its issues to where the value was written: a default, an
 * override or a cell. `products` has the assembled products of each division.
 */
export function relocate(issue: Issue, products: readonly (readonly (Assembled | undefined)[])[]): Issue[] {
  const [top, division, part, index, ...path] = issue.path;
  const group = top === 'divisions' && typeof division === 'number' ? (products[division] ?? []) : [];
  if (part === 'name')
    return group[0] && 'cellOf' in group[0].own
      ? group.flatMap((each) => (each ? inDivisionCell(issue, each) : []))
      : [issue];
  const product = typeof index === 'number' ? group[index] : undefined;
  if (!product) return [issue];
  const names = [product.keys.name].filter(isName).map(String);
  const layer = layerAt(product.layers, product.own, path);
  if ('cellOf' in layer) return inRow(issue, layer, path, names);
  return [layer === product.own ? issue : { ...issue, path: [...layer.path, ...path], sharedBy: names }];
}

function inDivisionCell(issue: Issue, { own, keys }: Assembled): Issue[] {
  if (!('cellOf' in own) || issue.message !== MISSING) return [];
  return inRow(issue, own, ['division'], [keys.name].filter(isName).map(String));
}

function inRow(issue: Issue, row: RowLayer, path: Path, names: readonly string[]): Issue[] {
  const key = path.map(String).join('.');
  if (row.unread.has(key)) return [];
  if (issue.inTable) return [{ ...issue, path: ['products'], rank: row.rank }];
  // An issue of a group, such as `stock`, lies in the first of its cells that holds a figure.
  const filled = [...COLUMN_KEYS.keys()].find(
    (part) => part.startsWith(`${key}.`) && valueAt(row.keys, ...part.split('.')),
  );
  const cell = row.cellOf(key) ?? row.cellOf(filled ?? '');
  if (issue.message === MISSING && !cell) {
    const message = `no column gives \`${key}\`. Name one in \`columns\`, or give it in \`defaults\`.`;
    return [{ path: ['products'], message, sharedBy: names }];
  }
  const cause =
    issue.message === MISSING
      ? `the cell is empty${key === 'name' ? '' : ', and there is no default'}.`
      : issue.message;
  const message = [cell ?? row.cellOf('name'), placeOf(path, names), cause].filter(Boolean).join(': ');
  return [{ path: ['products'], message, rank: row.rank }];
}
