import type { CapacityKind, Product, Scenario, SeriesBy } from '../model/scenario.ts';

export interface FirmProduct extends Omit<Product, 'actualDemand'> {
  readonly division: string;
  /** Its place in the firm's list, which states, plans and futures all follow. */
  readonly index: number;
  /** Whether the product before it in that list is its division's previous generation. */
  readonly hasPredecessor: boolean;
}

/** The scenario as those who plan and dispatch know it: without its recorded orders. */
export interface Firm {
  readonly periods: number;
  readonly cash: number;
  readonly capacity: SeriesBy<CapacityKind>;
  readonly divisions: readonly { readonly name: string; readonly products: readonly FirmProduct[] }[];
  readonly products: readonly FirmProduct[];
}

export function firmOf(scenario: Scenario): Firm {
  let index = 0;
  const divisions = scenario.divisions.map(({ name, products }) => ({
    name,
    products: products.map(({ actualDemand: _unseen, ...product }, generation) => ({
      division: name,
      index: index++,
      hasPredecessor: generation > 0,
      ...product,
    })),
  }));
  const { periods, cash, capacity } = scenario;
  return { periods, cash, capacity, divisions, products: divisions.flatMap((division) => division.products) };
}
