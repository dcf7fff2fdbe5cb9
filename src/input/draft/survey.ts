import type { CapacityKind } from '../../model/scenario.ts';
import { highest } from '../../support/collections.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { fold, quote } from '../../support/wording.ts';
import { COLUMN_KEYS } from '../scenario/keys/product-keys.ts';
import { TableFiles } from '../tables/series/table-files.ts';
import { type Horizon, horizonOf } from './horizon.ts';
import { type Column, isUnique, type Outline, outlineOf } from './outline.ts';
import {
  capacitySources,
  nameColumn,
  namesOf,
  type ProductSource,
  productSources,
  type SeriesSource,
} from './sources.ts';
import { columnKeyOf, headsNames, isWholeCost, type SeriesRole } from './words.ts';

/** The sheet with a row for each product. */
export interface ProductSheet {
  readonly sheet?: string;
  /** The heading for each key. */
  readonly columns: ReadonlyMap<string, string>;
  readonly otherHeadings: readonly string[];
}

/** What a workbook seems to hold. */
export interface Survey extends Horizon {
  readonly productSheet?: ProductSheet;
  readonly names: readonly string[];
  readonly series: ReadonlyMap<SeriesRole, ProductSource>;
  readonly capacity: ReadonlyMap<CapacityKind, SeriesSource>;
  readonly otherSheets: readonly string[];
}

export async function surveyWorkbook(path: string): Promise<Survey> {
  const files = new TableFiles();
  const sheets = await files.visibleSheets(path);
  const outlines = sheets.flatMap((sheet) => outlineOf(sheet) ?? []);
  const timed = outlines.filter(({ shape }) => shape !== 'list');
  const mentioned = timed.flatMap(({ columns }) =>
    columns.flatMap((column) => [
      column.heading,
      ...(column.kind === 'text' || headsNames(column.heading) ? namesOf(column) : []),
    ]),
  );
  const list = productList(outlines, new Set(mentioned.map(fold)));
  const known = new Set(list?.names.map(fold));
  const candidates = timed
    .flatMap((outline) => productSources(outline, known))
    .filter(({ names }) => (list ? names.some((name) => known.has(fold(name))) : names.length > 0));

  const series = new Map<SeriesRole, ProductSource>();
  for (const each of candidates) if (each.role && !series.has(each.role)) series.set(each.role, each);
  const demand =
    series.get('demand') ?? candidates.find(({ role }) => role === undefined) ?? series.get('actualDemand');
  if (!demand) {
    const wanted = list ? `for the products of the sheet ${quote(list.table.sheet ?? '')}` : 'for each product';
    throw new InputError(
      `${printable(path)}: no sheet has a demand ${wanted}, with periods across or down. \`rollover init --workbook\` writes a workbook that has.`,
    );
  }
  series.set('demand', demand);
  // Recorded orders would turn the study into a back-test, which is for the user to choose.
  series.delete('actualDemand');
  const capacity = capacitySources(timed);
  const used = new Set(
    [list?.table, ...[...series.values()].map(({ source }) => source), ...capacity.values()].map((each) => each?.sheet),
  );
  return {
    ...(await horizonOf(files, path, demand)),
    productSheet: list?.table,
    names: list?.names ?? demand.names,
    series,
    capacity,
    otherSheets: sheets.flatMap(({ origin: { name } }) => (name === undefined || used.has(name) ? [] : [name])),
  };
}

/** A sheet of periods may also have each product's division or price, before them. */
const describesProducts = ({ columns }: Outline) =>
  columns.some(({ heading }) => columnKeyOf(heading) !== undefined) &&
  columns.some((column) => headsNames(column.heading) && isUnique(column));

/** The list whose names the other sheets mention most. */
function productList(
  outlines: readonly Outline[],
  mentioned: ReadonlySet<string>,
): { table: ProductSheet; names: string[] } | undefined {
  const lists = outlines.flatMap((outline) => {
    const isList = outline.shape === 'list' || (outline.shape === 'wide' && describesProducts(outline));
    const column = isList ? nameColumn(outline.columns.filter(isUnique), mentioned) : undefined;
    const shared = column ? namesOf(column).filter((name) => mentioned.has(fold(name))).length : 0;
    return column && column.heading !== '' && shared > 0 ? [{ outline, column, shared }] : [];
  });
  if (lists.length === 0) return undefined;
  const [{ outline, column }] = highest(lists, ({ shared, outline }) => [
    outline.shape === 'list',
    shared,
    outline.columns.length,
  ]);
  const columns = guessColumns(column, outline.columns);
  const taken = new Set(columns.values());
  const otherHeadings = outline.columns
    .map(({ heading }) => heading)
    .filter((heading) => heading !== '' && !taken.has(heading));
  return { table: { sheet: outline.sheet, columns, otherHeadings }, names: namesOf(column) };
}

function guessColumns(names: Column, all: readonly Column[]): Map<string, string> {
  const columns = new Map([['name', names.heading]]);
  const keys = new Map([...COLUMN_KEYS.keys()].map((key) => [fold(key), key]));
  const others = all.filter((column) => column !== names);
  const claim = (key: string | undefined, heading: string) => {
    if (key !== undefined && !columns.has(key)) columns.set(key, heading);
  };
  for (const { heading } of others) claim(keys.get(fold(heading)), heading);
  const guessed = others
    .filter(({ heading, cells }) => !keys.has(fold(heading)) && cells.length > 0)
    .map(({ heading, kind }) => ({ heading, kind, key: columnKeyOf(heading) }))
    .filter(({ key, kind }) => COLUMN_KEYS.get(key ?? '') !== 'number' || kind === 'number');
  // A wafer's cost and the back end's make up a unit's. Without both, and the dies of a wafer, the whole cost is taken.
  const has = (key: string) => columns.has(key) || guessed.some((each) => each.key === key);
  const costs = guessed.filter(({ key }) => key === 'unitCost');
  const [whole, part] = [true, false].map((wanted) => costs.find(({ heading }) => isWholeCost(heading) === wanted));
  const byWafer = has('diePerWafer') && has('startCost') && (part !== undefined || whole === undefined);
  const cost = byWafer ? part : (whole ?? part);
  for (const each of guessed) {
    if (each.key === 'unitCost' ? each === cost : each.key !== 'startCost' || byWafer) claim(each.key, each.heading);
  }
  return columns;
}
