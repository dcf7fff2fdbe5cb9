import { z } from 'zod';
import { InputError } from '../../../support/input-error.ts';
import { label, map, defaults as optionalKeys, validate } from '../keys/fields.ts';
import { productKeys } from '../keys/product-schema.ts';
import { productTableSchema } from '../keys/product-table-schema.ts';
import { SeriesResolver } from '../keys/series.ts';
import type { TimeResolver } from '../keys/time.ts';
import {
  type Issue,
  isName,
  isRecord,
  issueIf,
  listAt,
  MISSING,
  type Source,
  valueAt,
  within,
} from '../source/issues.ts';
import type { ScenarioTables } from '../source/tables.ts';
import { type Assembled, assemble, type Entry, entriesOfRows } from './assemble.ts';
import { type WrittenLayer, without } from './layers.ts';
import { matchOverrides, overrideLayers } from './overrides.ts';
import type { ProductTable, ProductTableAccount } from './product-table.ts';
import { relocate } from './relocate.ts';

/** A scenario in the `divisions` form, with every product's keys in place. It is not yet validated. */
export interface Expansion {
  readonly data: unknown;
  /** Faults of `products`, `defaults` and `overrides` themselves. */
  readonly issues: Issue[];
  /** In the `divisions` form. */
  readonly warnings: Issue[];
  readonly account?: ProductTableAccount;
  /** Moves issues of the `divisions` form to where their values were written. */
  asWritten(issues: readonly Issue[]): Issue[];
}

export interface ExpansionContext {
  /** Left out where no file may be read. */
  readonly tables?: ScenarioTables;
  readonly time: TimeResolver;
  readonly periods?: number;
}

/** Works `products`, `defaults` and `overrides` into `divisions`. */
export async function expandProducts(source: Source, context: ExpansionContext): Promise<Expansion> {
  const { data } = source;
  if (!isRecord(data)) return { data, issues: [], warnings: [], asWritten: (issues) => [...issues] };
  const defaults = isRecord(data.defaults) ? data.defaults : {};
  const overrides = overrideLayers(source);
  const table = data.products === undefined ? undefined : await tableOf(data, context);
  const entries = table ? entriesOfRows(table.rows, defaults) : entriesOfDivisions(data);
  const matched = matchOverrides(
    overrides,
    entries.map(({ own }) => (isName(own.keys.name) ? String(own.keys.name) : '')),
  );
  const assembled = assemble(entries, defaults, matched.ofProducts);

  const products: (Assembled | undefined)[][] = [];
  for (const product of assembled) {
    products[product.division] ??= [];
    const group = products[product.division];
    group['path' in product.own ? Number(product.own.path[3]) : group.length] = product;
  }
  const divisions = table
    ? products.map((group) => ({ name: group[0]?.divisionName, products: group.map((product) => product?.keys) }))
    : withProducts(data.divisions, products);
  const strays = products.flatMap((group, division) =>
    group.flatMap((product, index) =>
      issueIf(
        ['divisions', division, 'products', index, 'development'],
        product?.strayDevelopment === true &&
          'without `development.cycles` the product counts as released, so this has no effect.',
      ),
    ),
  );
  const unread = table?.rows.length === 0;
  return {
    data: { ...without(data, 'products', 'defaults', 'overrides'), divisions },
    issues: [
      ...layerIssues(data, overrides, context),
      ...(table?.issues ?? []),
      ...(entries.length > 0 ? matched.issues : []),
    ],
    warnings: [...(table?.warnings ?? []), ...strays],
    account: table?.account,
    asWritten: (issues) =>
      issues.flatMap((issue) => (unread && issue.path[0] === 'divisions' ? [] : relocate(issue, products))),
  };
}

async function tableOf(
  data: Record<string, unknown>,
  { tables, periods, time }: ExpansionContext,
): Promise<ProductTable> {
  const refuse = (message: string) => ({ rows: [], issues: [{ path: ['products'], message }] });
  if (data.divisions !== undefined) return refuse('a scenario has `products` or `divisions`, not both.');
  if (Array.isArray(data.products))
    return refuse(
      'must name a table, as in { file: plan.xlsx }. A list of products belongs in one of the `divisions`.',
    );
  if (!tables) return refuse('a file may not be named here. Give the products in `divisions`.');
  const { value: spec, issues } = validate(productTableSchema, data.products);
  if (!spec) return { rows: [], issues: within(['products'], issues) };
  try {
    const { readProductTable } = await import('./product-table.ts');
    return await readProductTable(spec, tables, periods, time.calendar);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(error.message);
  }
}

function entriesOfDivisions(data: unknown): Entry[] {
  return listAt(data, 'divisions').flatMap((each, division) =>
    listAt(each, 'products').flatMap((keys, index) => {
      const path = ['divisions', division, 'products', index];
      return isRecord(keys) ? [{ own: { keys, path }, division, divisionName: valueAt(each, 'name') }] : [];
    }),
  );
}

/** Whatever is not a product stays as it was written, for validation to find. */
function withProducts(
  divisions: unknown,
  products: readonly (readonly (Assembled | undefined)[] | undefined)[],
): unknown {
  if (!Array.isArray(divisions)) return divisions;
  return divisions.map((division, at) => {
    const group = products[at];
    return group
      ? { ...division, products: listAt(division, 'products').map((each, index) => group[index]?.keys ?? each) }
      : division;
  });
}

/** A default or an override is checked by itself too, since a key of it may apply to no product. */
function layerIssues(
  data: Record<string, unknown>,
  overrides: readonly WrittenLayer[],
  { tables, time, periods }: ExpansionContext,
): Issue[] {
  if (data.defaults === undefined && data.overrides === undefined) return [];
  const { rule } = new SeriesResolver(periods, time, tables !== undefined);
  const keys = without(productKeys({ series: rule, time }).shape, 'name') as z.ZodRawShape;
  const ofDefaults = optionalKeys(data.products === undefined ? keys : { ...keys, division: label.optional() });
  const ofOverride = map(keys);
  return [
    ...within(['defaults'], validate(ofDefaults, data.defaults).issues),
    ...within(['overrides'], validate(z.record(z.string(), z.looseObject({}).nullable()), data.overrides ?? {}).issues),
    ...overrides.flatMap(({ keys, path }) => within(path, validate(ofOverride, keys).issues)),
  ]
    .filter(({ message }) => message !== MISSING)
    .map((issue) => ({ ...issue, sharedBy: [] }));
}
