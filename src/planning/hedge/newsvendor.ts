import { justInTimeCost, startToSale } from '../../model/demand.ts';
import type { ProductFigures } from '../../model/figures.ts';
import { runningTotal } from '../agents/messages/vectors.ts';
import type { Lognormal } from './normal.ts';

/** What one unit of supply in a period stands to gain or lose. */
export interface Stakes {
  /** If orders would have gone unmet without it. */
  readonly short: number;
  /** If it is left over until later supply can allow for it. */
  readonly spare: number;
  /** On top of that, if it is never sold. */
  readonly writeOff: number;
}

/** The chance of running short that a hedge aims for stays this far from 0 and 1, even where holding is free. */
const RAREST = 1e-3;
/** A risk of write-off below this share of the other stakes is not worth a search. */
const NEGLIGIBLE = 1e-2;
const HALVINGS = 12;

/** The choice of one period's supply, as its excess over the mean of the demand that it is exposed to. */
export class Newsvendor {
  /** `lifetime` is that demand with all that comes after it. */
  constructor(
    private readonly demand: Lognormal,
    private readonly lifetime: Lognormal,
    private readonly stakes: Stakes,
  ) {}

  /** What one more unit is expected to bring. */
  gainAt(excess: number): number {
    const { short, spare } = this.stakes;
    return (short + spare) * this.demand.chanceAbove(excess) - spare - this.writeOffAt(excess);
  }

  best(): number {
    const { short, spare, writeOff } = this.stakes;
    const atCost = (cost: number) =>
      this.demand.passedWith(Math.min(1 - RAREST, Math.max(RAREST, short > 0 ? cost / (short + cost) : 1)));
    let high = atCost(spare);
    if (this.writeOffAt(high) <= NEGLIGIBLE * spare) return high;
    let low = atCost(spare + writeOff);
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (this.gainAt(middle) > 0) low = middle;
      else high = middle;
    }
    return low;
  }

  private writeOffAt(excess: number): number {
    const { demand, lifetime, stakes } = this;
    // A unit that is sold now is not written off, whatever the two fitted curves say.
    const unsold = 1 - Math.max(lifetime.chanceAbove(demand.mean + excess - lifetime.mean), demand.chanceAbove(excess));
    return stakes.writeOff * unsold;
  }
}

/** One product's stakes, period by period. */
export class StakeTable {
  /** By period, the cost of holding a unit from the outset until it opens. */
  private readonly stockHeld: Float64Array;
  private readonly wipHeld: Float64Array;

  /** `last` is the last period in which it may have demand. */
  constructor(
    private readonly product: ProductFigures,
    private readonly released: number | null,
    readonly last: number,
  ) {
    this.stockHeld = runningTotal(product.holdingCost.finished);
    this.wipHeld = runningTotal(product.holdingCost.wip);
  }

  /** For a unit that is yet to be started. If it is left over, the next period's supply can be one less. */
  ofStart(t: number): Stakes {
    const { stockHeld, last } = this;
    const cost = this.cost(t);
    const next = Math.min(t, last) + 1;
    return {
      short: this.lossIfUnmet(t, next, cost),
      spare: stockHeld[next] - stockHeld[t] + (next > last ? 0 : this.costOfSooner(t, next)),
      writeOff: cost + this.heldFrom(next),
    };
  }

  /** For a unit that is in the fab already, and would otherwise wait for the metal stage until after period `end`. */
  ofCompletion(t: number, end: number): Stakes {
    const { product, stockHeld, wipHeld, last } = this;
    const cost = product.unitCost[Math.max(0, t + 1 - product.leadTime.metal)];
    const dearer = (from: number, to: number) => stockHeld[to] - stockHeld[from] - wipHeld[to] + wipHeld[from];
    const next = Math.min(end, last) + 1;
    return {
      short: this.lossIfUnmet(t, next, cost) + wipHeld[next] - wipHeld[t],
      spare: Math.max(0, dearer(t, next)),
      writeOff: Math.max(0, cost + dearer(next, stockHeld.length - 1)),
    };
  }

  /** What a plan on the forecast pays for a unit in period t's closing stock: after the last demand, all its cost. */
  carrying(t: number): number {
    const { stockHeld, last } = this;
    if (t === last) return this.cost(t) + this.heldFrom(t);
    return stockHeld[t + 1] - stockHeld[t] + this.costOfSooner(t, t + 1);
  }

  /** What a unit costs to hold from period t to the end of the horizon. */
  heldFrom(t: number): number {
    return this.stockHeld[this.stockHeld.length - 1] - this.stockHeld[t];
  }

  /** Of a unit that is made just in time for period t. One that cannot be costs its price, and so earns nothing. */
  cost(t: number): number {
    const { product, released, wipHeld } = this;
    const inFab = wipHeld[t] - wipHeld[Math.max(0, t - startToSale(product))];
    return Math.min(product.price[t], justInTimeCost(product, released, t) + inFab);
  }

  private costOfSooner(t: number, later: number): number {
    return Math.max(0, this.cost(t) - this.cost(later));
  }

  /** Some of the orders are still waiting when supply comes in period `next`. */
  private lossIfUnmet(t: number, next: number, cost: number): number {
    const { price, backlog } = this.product;
    const later = next > this.last || backlog === 0 ? 0 : backlog ** (next - t) * Math.max(0, price[next] - cost);
    return Math.max(0, price[t] - cost - later);
  }
}
