import type { ProductFigures } from './figures.ts';
import { figuresOf, launchOf } from './figures.ts';
import type { Product, Scenario, Series } from './scenario.ts';
import { productsOf } from './scenario.ts';
import { goodPerStart } from './transition.ts';

// When a product is on sale, and whose demand is whose until then. The rule checker works it out for itself.

/** The periods from a start to the first in which its units can be sold. */
export const startToSale = ({ leadTime }: Pick<ProductFigures, 'leadTime'>): number =>
  leadTime.transistor + leadTime.metal - 1;

/** Whether a product's periods bear on each other through more than stock: by a long lead time, or by orders that wait. */
export const tiesPeriods = (product: Pick<ProductFigures, 'leadTime' | 'backlog'>): boolean =>
  product.backlog > 0 || startToSale(product) > 1;

/** The first period t in which a product is on sale, or Infinity. `released` is as in a `ProductPlan`. */
export function onSaleFrom(product: Pick<ProductFigures, 'leadTime'>, released: number | null): number {
  if (released === null) return Infinity;
  return released === 0 ? 0 : released + startToSale(product);
}

/** The same as users count it, from 1. */
export const onSalePeriod = (product: Product, released: number | null): number =>
  onSaleFrom(figuresOf(product), released) + 1;

export const missesLaunch = (product: Product, released: number | null): boolean =>
  onSalePeriod(product, released) > (launchOf(product) ?? Infinity);

type Successor = Pick<ProductFigures, 'leadTime' | 'substitution'>;

/** The share of a product's demand in period t that goes to its predecessor. */
export const movedShare = (product: Successor, released: number | null, t: number): number =>
  t < onSaleFrom(product, released) ? product.substitution : 0;

/** Each product's own demand: what it keeps of `demands`, and what its successor moves to it. */
export function ownDemands(
  products: readonly (Successor & { readonly predecessor: number | null })[],
  demands: readonly Series[],
  releases: readonly (number | null)[],
): Series[] {
  const own = [...demands];
  for (const [index, product] of products.entries()) {
    const { predecessor, substitution } = product;
    if (predecessor === null || substitution === 0) continue;
    const moved = demands[index].map((units, t) => units * movedShare(product, releases[index], t));
    own[index] = own[index].map((units, t) => units - moved[t]);
    own[predecessor] = own[predecessor].map((units, t) => units + moved[t]);
  }
  return own;
}

/** What a unit sold in period t costs if it is made just in time. Infinity where its start gives no good units. */
export function justInTimeCost(product: ProductFigures, released: number | null, t: number): number {
  const started = Math.max(0, t - startToSale(product));
  const completed = Math.max(0, t - product.leadTime.metal + 1);
  const good = goodPerStart(product, released, started);
  return good > 0 ? product.unitCost[completed] + product.startCost[started] / good : Infinity;
}

/** What such a unit earns over that cost, or 0. With `released` null, the ramp is left out. */
export const unitMargin = (product: ProductFigures, released: number | null, t: number): number =>
  Math.max(0, product.price[t] - justInTimeCost(product, released, t));

/** Each product's demand in a run, at its prices, in the periods before it was on sale. */
export function revenueBeforeSale(
  scenario: Scenario,
  run: readonly { readonly demand: Series; readonly released: number | null }[],
): number[] {
  return productsOf(scenario).map((product, index) => {
    const { demand, released } = run[index];
    const before = demand.slice(0, onSaleFrom(figuresOf(product), released));
    return before.reduce((sum, units, t) => sum + units * product.price[t], 0);
  });
}
