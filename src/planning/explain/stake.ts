import { justInTimeCost, movedShare, onSaleFrom } from '../../model/demand.ts';
import type { DevelopmentFigures, ProductFigures } from '../../model/figures.ts';
import type { ProductPlan } from '../../model/plan.ts';
import type { Series } from '../../model/scenario.ts';

// What another release would earn a product, with resources to spare.

export interface PlannedProduct {
  readonly product: ProductFigures;
  readonly plan: ProductPlan;
}

export interface PlannedProject extends PlannedProduct {
  readonly development: DevelopmentFigures;
  /** The generation before it, which serves the demand that moves. */
  readonly older: PlannedProduct | undefined;
  /** The orders that are its own whenever it is released: those open at the outset, and those of its successor. */
  readonly inherited: Series;
  /** The first period in which it may be worked. */
  readonly opens: number;
}

/** The last period in which the product has nothing to sell. */
export function lastMissedPeriod({ product, plan }: PlannedProduct): number {
  return Math.min(plan.stages.length, onSaleFrom(product, plan.released));
}

/** By period, the orders that this release could serve while the plan has nothing to sell. */
export function ordersReached(project: PlannedProject, released: number): number[] {
  const { product } = project;
  const [onSale, end] = [onSaleFrom(product, released), lastMissedPeriod(project)];
  let waiting = 0;
  return product.demand.slice(0, end).map((_, t) => {
    const open = ordersPlaced(project, released, t) + waiting;
    waiting = t < onSale ? product.backlog * open : 0;
    return t < onSale ? 0 : open;
  });
}

/** What all its orders earn under a release, whether they are served at once, later or by the older generation. */
export function marginUnder(project: PlannedProject, released: number | null): number {
  const { product, older } = project;
  const own = orderMargins(product, released);
  const elsewhere = older && product.substitution > 0 ? orderMargins(older.product, older.plan.released) : null;
  return product.demand.reduce((margin, units, t) => {
    const moved = elsewhere ? units * movedShare(product, released, t) * elsewhere[t] : 0;
    return margin + ordersPlaced(project, released, t) * own[t] + moved;
  }, 0);
}

const ordersPlaced = ({ product, inherited }: PlannedProject, released: number | null, t: number) =>
  product.demand[t] * (1 - movedShare(product, released, t)) + inherited[t];

/** The least that a unit for sale in each period costs, made then or earlier. Infinity where there can be none. */
export function supplyCosts(product: ProductFigures, released: number | null): number[] {
  const onSale = onSaleFrom(product, released);
  let held = Infinity;
  return product.holdingCost.finished.map((holding, t) => {
    const cost = t < onSale ? Infinity : Math.min(held, justInTimeCost(product, released, t));
    held = cost + holding;
    return cost;
  });
}

/** What an order that is open in each period earns: served at once, left to wait, or lost. */
function orderMargins(product: ProductFigures, released: number | null): number[] {
  const margins = supplyCosts(product, released).map((cost, t) => Math.max(0, product.price[t] - cost));
  for (let t = margins.length - 2; t >= 0; t--) margins[t] = Math.max(margins[t], product.backlog * margins[t + 1]);
  return margins;
}
