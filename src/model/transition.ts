// One period of one product, by rules 5, 6, 8 and 9. The rule checker works it out for itself.

import type { Flow } from './plan.ts';
import type { ProductFigures } from './problem.ts';
import type { FabStage } from './scenario.ts';

/** A product's units as they move through the fab and the warehouse. Each period calls `produce`, then `sell`. */
export class Inventory {
  /** The WIP that can enter the metal stage in the period that comes next. */
  ready: number;
  stock: number;

  constructor(private readonly product: ProductFigures) {
    this.ready = product.stock.wip;
    this.stock = product.stock.finished;
  }

  get wip(): number {
    return this.ready;
  }

  produce(starts: number, completions: number): void {
    this.ready += starts - completions;
    this.stock += completions;
  }

  /** `produce` for a solver's flows, whose rounding must not leave less than no WIP. */
  produceRounded(starts: number, completions: number): void {
    const { ready } = this;
    this.produce(starts, completions);
    this.ready = Math.max(0, ready + starts - completions);
  }

  sell(units: number): void {
    this.stock -= units;
  }

  /** What the closing WIP and stock of period t cost to hold. */
  wipHolding(t: number): number {
    return this.product.holdingCost.wip[t] * this.wip;
  }

  stockHolding(t: number): number {
    return this.product.holdingCost.finished[t] * this.stock;
  }

  /** The opening figures of a problem that begins here. */
  asOpening(): Pick<ProductFigures, 'stock'> {
    return { stock: { finished: this.stock, wip: this.ready } };
  }

  copy(): Inventory {
    return Object.assign(new Inventory(this.product), this);
  }
}

/** Plays a flow out. `closed` sees the inventory at the close of each period. */
export function followFlow(product: ProductFigures, flow: Flow, closed: (t: number, inventory: Inventory) => void) {
  const inventory = new Inventory(product);
  for (let t = 0; t < flow.sales.length; t++) {
    inventory.produce(flow.starts[t], flow.completions[t]);
    inventory.sell(flow.sales[t]);
    closed(t, inventory);
  }
}

/** Rules 7 and 8: cuts period t's starts and completions, in place, to what is left for them. Returns their cost. */
export function fitProduction(
  products: readonly ProductFigures[],
  t: number,
  starts: number[],
  completions: number[],
  left: Readonly<Record<FabStage | 'cash', number>>,
): number {
  cutInProportion(starts, (index) => products[index].usage.transistor[t], left.transistor);
  cutInProportion(completions, (index) => products[index].usage.metal[t], left.metal);
  return cutInProportion(completions, (index) => products[index].unitCost[t], left.cash);
}

/** Cuts by one share all the quantities that use a resource, until they fit. Returns what they then use. */
function cutInProportion(units: number[], perUnit: (index: number) => number, available: number): number {
  let wanted = 0;
  for (let index = 0; index < units.length; index++) wanted += units[index] * perUnit(index);
  const room = Math.max(0, available);
  if (wanted <= room) return wanted;
  for (let index = 0; index < units.length; index++) if (perUnit(index) > 0) units[index] *= room / wanted;
  return room;
}
