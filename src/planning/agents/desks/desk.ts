import type { ProductFigures } from '../../../model/figures.ts';
import type { StockTarget } from '../../../model/problem.ts';
import type { Series } from '../../../model/scenario.ts';
import type { Order, ReleaseValues } from '../messages/messages.ts';

/** What a division knows of one product. */
export interface ProductData extends Pick<ProductFigures, 'demand' | 'price' | 'backlog' | 'waiting' | 'substitution'> {
  readonly stock: number;
  readonly stockHolding: Series;
  readonly targets: readonly StockTarget[];
}

/** Works out one product's best answer to the transfer prices. Stock targets are left to the production LP. */
export interface Desk {
  readonly releaseValues: ReleaseValues;
  readonly order: Order;
  /** Fills `releaseValues`. */
  valueReleases(): void;
  /** Fills in the best order when starts may begin in `firstStart`, adds its revenue, and returns its value. */
  placeOrder(firstStart: number, revenue: Float64Array): number;
  /** A bound on the value of any order of a released product, where the last one is not proved to be the best. */
  valueBound?(): number;
}

/** The most that a product's stock targets can add to a plan's value. */
export function targetAllowance({ targets }: Pick<ProductData, 'targets'>): number {
  let allowance = 0;
  for (const { units, worth } of targets) for (let t = 0; t < units.length; t++) allowance += units[t] * worth[t];
  return allowance;
}
