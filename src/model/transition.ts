// One period of one product, by rules 5, 6, 8 and 9. The rule checker works it out for itself.

import { zeroSeries } from '../support/doubles.ts';
import type { ProductFigures } from './figures.ts';
import type { Flow, ProductPlan } from './plan.ts';

import type { FabStage } from './scenario.ts';

/** The factor on the yield of period t's starts. `released` is as in a `ProductPlan`. */
export function rampFactor({ ramp }: Pick<ProductFigures, 'ramp'>, released: number | null, t: number): number {
  const age = released === null ? -1 : t - released;
  return age >= 0 && age < ramp.length ? ramp[age] : 1;
}

type YieldFigures = Pick<ProductFigures, 'diePerWafer' | 'yield' | 'ramp'>;

/** The good units that one start in period t gives. */
export const goodPerStart = (product: YieldFigures, released: number | null, t: number): number =>
  product.diePerWafer * product.yield[t] * rampFactor(product, released, t);

/** Units on their way through a fab stage. */
class Pipeline {
  total = 0;
  private readonly slots: number[];
  private next = 0;

  /** `arrivals` are by turn. Units that enter in one turn leave `delay` turns later. */
  constructor(
    private readonly delay: number,
    arrivals: readonly number[],
  ) {
    this.slots = zeroSeries(Math.max(delay + 1, arrivals.length));
    for (let turn = 0; turn < arrivals.length; turn++) {
      this.slots[turn] = arrivals[turn];
      this.total += arrivals[turn];
    }
  }

  /** Returns the units that leave. */
  turn(entering: number): number {
    const { slots, next } = this;
    if (slots.length === 1 && this.total === 0) return entering;
    slots[(next + this.delay) % slots.length] += entering;
    const leaving = slots[next];
    slots[next] = 0;
    this.next = (next + 1) % slots.length;
    this.total = slots.length === 1 ? 0 : Math.max(0, this.total + (entering - leaving));
    return leaving;
  }

  arrivals(): number[] {
    const arrivals = [...this.slots.slice(this.next), ...this.slots.slice(0, this.next)];
    return arrivals.slice(0, arrivals.findLastIndex((units) => units > 0) + 1);
  }
}

/** A product's units and open orders. Each period calls `produce`, then `sell`. */
export class Inventory {
  /** The WIP that can enter the metal stage in the period that comes next. */
  ready: number;
  stock: number;
  /** The orders that carry into the period that comes next. */
  waiting: number;
  private readonly toMetal: Pipeline;
  private readonly toStock: Pipeline;

  constructor(
    private readonly product: ProductFigures,
    { stock, underWay, waiting }: Opening = product,
  ) {
    this.ready = stock.wip + (underWay.wip.length > 0 ? underWay.wip[0] : 0);
    this.stock = stock.finished;
    this.waiting = waiting;
    this.toMetal = new Pipeline(product.leadTime.transistor - 1, underWay.wip.slice(1));
    this.toStock = new Pipeline(product.leadTime.metal - 1, underWay.finished);
  }

  /** Every good unit that has not reached stock. */
  get wip(): number {
    return this.ready + this.toMetal.total + this.toStock.total;
  }

  /** `good` is the period's starts times `goodPerStart`. */
  produce(good: number, completions: number): void {
    this.ready += this.toMetal.turn(good) - completions;
    this.stock += this.toStock.turn(completions);
  }

  /** `produce` for a solver's flows, whose rounding must not leave less than no WIP. */
  produceRounded(good: number, completions: number): void {
    this.ready = Math.max(0, this.ready + this.toMetal.turn(good) - completions);
    this.stock += this.toStock.turn(completions);
  }

  /** The most that the period can sell, given the product's own demand in it. */
  open(ownDemand: number): number {
    return ownDemand + this.waiting;
  }

  sell(units: number, ownDemand: number): void {
    this.stock -= units;
    this.waiting = this.product.backlog * Math.max(0, this.open(ownDemand) - units);
  }

  /** What the closing WIP and stock of period t cost to hold. */
  wipHolding(t: number): number {
    return this.product.holdingCost.wip[t] * this.wip;
  }

  stockHolding(t: number): number {
    return this.product.holdingCost.finished[t] * this.stock;
  }

  /** The opening figures of a problem that begins here. */
  asOpening(): Opening {
    const later = this.toMetal.arrivals();
    return {
      stock: { finished: this.stock, wip: this.ready },
      underWay: { wip: later.length > 0 ? [0, ...later] : later, finished: this.toStock.arrivals() },
      waiting: this.waiting,
    };
  }

  copy(): Inventory {
    return new Inventory(this.product, this.asOpening());
  }
}

export type Opening = Pick<ProductFigures, 'stock' | 'underWay' | 'waiting'>;

/** Plays a flow out. `closed` sees the inventory at the close of each period, and what the period could have sold. */
export function followFlow(
  product: ProductFigures,
  { starts, completions, sales, released }: Flow & Pick<ProductPlan, 'released'>,
  closed: (t: number, inventory: Inventory, open: number) => void,
  ownDemand = product.demand,
): void {
  const inventory = new Inventory(product);
  for (let t = 0; t < sales.length; t++) {
    const open = inventory.open(ownDemand[t]);
    inventory.produce(starts[t] * goodPerStart(product, released, t), completions[t]);
    inventory.sell(sales[t], ownDemand[t]);
    closed(t, inventory, open);
  }
}

/** Rule 8: what period t's starts and completions cost. */
export const productionCost = (product: ProductFigures, t: number, starts: number, completions: number): number =>
  product.unitCost[t] * completions + product.startCost[t] * starts;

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
  const spent = cutInProportion(completions, (index) => products[index].unitCost[t], left.cash);
  return spent + cutInProportion(starts, (index) => products[index].startCost[t], left.cash - spent);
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
