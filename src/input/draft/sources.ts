import type { CapacityKind } from '../../model/scenario.ts';
import { highest } from '../../support/collections.ts';
import { fold } from '../../support/wording.ts';
import { type Column, isUnique, type Outline } from './outline.ts';
import { capacityKindOf, headsNames, type SeriesRole, seriesRoleOf } from './words.ts';

/** A table series of a scenario, without its file. */
export interface SeriesSource {
  readonly sheet?: string;
  readonly series?: string;
  readonly period?: string;
  readonly where?: Readonly<Record<string, string>>;
}

/** A series for each product. */
export interface ProductSource {
  readonly role?: SeriesRole;
  readonly source: SeriesSource;
  readonly outline: Outline;
  /** The products that it has. */
  readonly names: readonly string[];
}

export const namesOf = ({ cells }: Column): string[] => [...new Set(cells.map(String))];

/** The column that names the products: it has the most of the known names, or failing that looks as if it would. */
export function nameColumn(columns: readonly Column[], known: ReadonlySet<string>): Column | undefined {
  const possible = columns.filter(
    ({ kind, heading, cells }) => cells.length > 0 && (kind === 'text' || headsNames(heading)),
  );
  if (possible.length === 0) return undefined;
  return highest(possible, (column) => [
    namesOf(column).filter((name) => known.has(fold(name))).length,
    headsNames(column.heading),
    namesOf(column).length,
  ])[0];
}

const roleOf = ({ sheet, title }: Outline) => seriesRoleOf(sheet ?? '') ?? seriesRoleOf(title);

/** The series that a sheet with periods has for each product. */
export function productSources(outline: Outline, known: ReadonlySet<string>): ProductSource[] {
  const { shape, sheet, columns, periodHeading } = outline;
  const role = roleOf(outline);
  const numbers = columns.filter(({ kind }) => kind === 'number');
  if (role === 'capacity') return [];
  if (shape === 'tall') return [{ role, source: { sheet }, outline, names: numbers.map(({ heading }) => heading) }];
  // One sheet may hold several measures, each on a row of its own.
  const measures = columns.find(
    (column) =>
      column.kind === 'text' &&
      namesOf(column).length > 1 &&
      namesOf(column).filter(seriesRoleOf).length > namesOf(column).length / 2,
  );
  const products = nameColumn(
    // In a list of orders, a column that never repeats numbers the orders.
    columns.filter((column) => column !== measures && !(shape === 'long' && isUnique(column))),
    known,
  );
  if (!products) return [];
  const names = namesOf(products);
  const parts = measures
    ? namesOf(measures).map((measure) => ({ role: seriesRoleOf(measure), where: { [measures.heading]: measure } }))
    : [{ role, where: undefined }];
  if (shape === 'wide') return parts.map(({ role, where }) => ({ role, source: { sheet, where }, outline, names }));
  return numbers
    .filter((column) => column !== products)
    .flatMap(({ heading }, at) =>
      parts.map((part) => ({
        role: seriesRoleOf(heading) ?? (at === 0 ? part.role : undefined),
        source: {
          sheet,
          series: heading,
          period: periodHeading,
          where: { [products.heading]: '$name', ...part.where },
        },
        outline,
        names,
      })),
    );
}

export function capacitySources(outlines: readonly Outline[]): Map<CapacityKind, SeriesSource> {
  const sources = new Map<CapacityKind, SeriesSource>();
  for (const { shape, sheet, columns } of outlines.filter((outline) => roleOf(outline) === 'capacity')) {
    const headings = columns.filter(({ kind }) => kind === 'number').map(({ heading }) => heading);
    const names =
      shape === 'wide'
        ? columns.filter(({ kind }) => kind === 'text').flatMap(namesOf)
        : shape === 'tall'
          ? headings
          : [];
    for (const series of names) {
      const kind = capacityKindOf(series) ?? (names.length === 1 ? 'transistor' : undefined);
      if (kind && !sources.has(kind)) sources.set(kind, { sheet, series });
    }
  }
  return sources;
}
