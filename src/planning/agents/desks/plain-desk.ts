import type { CashWorth, Order, ReleaseValues, TransferPrices } from '../messages/messages.ts';
import { runningTotal, typed, zeroVector } from '../messages/vectors.ts';
import type { Desk, ProductData } from './desk.ts';
import { OpeningStock } from './opening-stock.ts';

/**
 * The desk of a product with no ramp, no waiting or moving demand and no pipeline. Each period's demand goes to the
 * cheapest start and completion before it.
 */
export class PlainDesk implements Desk {
  readonly releaseValues: ReleaseValues;
  readonly order: Order;
  /** The periods up to the last with demand. Nothing later matters, but for disposing of opening WIP. */
  private readonly window: number;
  private readonly demand: Float64Array;
  private readonly price: Float64Array;
  /** The cost of holding a finished unit from the outset until each period opens. */
  private readonly heldUntil: Float64Array;
  private readonly cheapestStart: Float64Array;
  private readonly cheapestSupply: Float64Array;
  private readonly stock: number;
  private readonly wip: number;
  private readonly opening: OpeningStock | null;

  constructor(
    { demand, price, stock, stockHolding }: ProductData,
    private readonly transfer: TransferPrices,
    private readonly cash: CashWorth,
  ) {
    const perPeriod = () => zeroVector(demand.length);
    this.window = demand.findLastIndex((units) => units > 0) + 1;
    this.demand = typed(demand);
    this.price = typed(price);
    this.heldUntil = runningTotal(stockHolding);
    this.stock = stock;
    this.wip = transfer.openingWip[0] ?? 0;
    this.opening = stock > 0 || this.wip > 0 ? new OpeningStock(this.demand.subarray(0, this.window)) : null;
    this.releaseValues = perPeriod();
    this.cheapestStart = perPeriod();
    this.cheapestSupply = perPeriod();
    const until = this.wip > 0 ? demand.length : this.window;
    this.order = { starts: perPeriod(), completions: perPeriod(), until };
  }

  /**
   * Values every release date in one backward sweep. Releasing a period sooner adds one possible start, which
   * changes only the few periods that it serves more cheaply than any later start.
   */
  valueReleases(): void {
    const { window, demand, heldUntil, cheapestStart, cheapestSupply, releaseValues } = this;
    const { start, completion, lead } = this.transfer;
    let value = 0;
    for (let s = window - 2; s >= lead; s--) {
      cheapestStart[s + 1] = Infinity;
      cheapestSupply[s + 1] = Infinity;
      let supply = Infinity;
      for (let t = s + 1; t < window; t++) {
        if (start[s] < cheapestStart[t]) {
          cheapestStart[t] = start[s];
          supply = Math.min(supply, start[s] + completion[t] - heldUntil[t]);
        } else if (supply >= cheapestSupply[t]) break;
        if (supply >= cheapestSupply[t]) continue;
        const limit = Math.min(cheapestSupply[t], this.netPrice(t));
        if (supply < limit) value += demand[t] * (limit - supply);
        cheapestSupply[t] = supply;
      }
      releaseValues[s - lead] = value;
    }
  }

  placeOrder(firstStart: number, revenue: Float64Array): number {
    const { window, heldUntil, price } = this;
    const { start, completion, lead } = this.transfer;
    const { starts, completions, until } = this.order;
    starts.fill(0, 0, until);
    completions.fill(0, 0, until);
    let value = this.opening ? this.useOpeningStock(this.opening, revenue) : 0;
    const demand = this.opening ? this.opening.unserved : this.demand;
    let bestStart = firstStart + lead - 1;
    let supply = Infinity;
    let started = 0;
    let completed = 0;
    for (let t = firstStart + lead; t < window; t++) {
      if (start[t - 1] <= start[bestStart]) bestStart = t - 1;
      const fresh = start[bestStart] + completion[t] - heldUntil[t];
      if (fresh <= supply) {
        supply = fresh;
        started = bestStart;
        completed = t;
      }
      const margin = this.netPrice(t) - supply;
      if (margin <= 0) continue;
      value += margin * this.demand[t];
      starts[started] += demand[t];
      completions[completed] += demand[t];
      revenue[t] += price[t] * demand[t];
    }
    return value;
  }

  /** The worth of a sale in t, less the holding cost up to t. Supply costs are reckoned from the outset to match. */
  private netPrice(t: number): number {
    return this.cash.earned[t] * this.price[t] - this.heldUntil[t];
  }

  /** Returns what the opening units add to the value of serving all demand from new starts. */
  private useOpeningStock(opening: OpeningStock, revenue: Float64Array): number {
    const { window, heldUntil, demand, price } = this;
    const { start, completion } = this.transfer;
    const openingWip = this.wip;
    const { completions } = this.order;
    const unsoldCost = heldUntil[demand.length];
    const disposal = this.cheapestDisposal();
    const spareWipCost =
      disposal < 0 ? this.transfer.unfinishedCost : completion[disposal] - heldUntil[disposal] + unsoldCost;

    let bestStart = Infinity;
    let supply = Infinity;
    let finishing = Infinity;
    for (let t = 0; t < window; t++) {
      supply = Math.min(supply, bestStart + completion[t] - heldUntil[t]);
      finishing = Math.min(finishing, completion[t] - heldUntil[t]);
      bestStart = Math.min(bestStart, start[t]);
      const saved = Math.min(supply, this.netPrice(t));
      opening.stockGain[t] = saved + unsoldCost;
      opening.wipGain[t] = saved - finishing + spareWipCost;
    }
    const gain = opening.allocate(this.stock, openingWip);

    let completed = 0;
    let spareWip = openingWip;
    for (let t = 0; t < window; t++) {
      if (completion[t] - heldUntil[t] <= completion[completed] - heldUntil[completed]) completed = t;
      completions[completed] += opening.fromWip[t];
      spareWip -= opening.fromWip[t];
      revenue[t] += price[t] * (demand[t] - opening.unserved[t]);
    }
    if (disposal >= 0) completions[disposal] += spareWip;
    return gain - this.stock * unsoldCost - openingWip * spareWipCost;
  }

  /** WIP that will not sell may be cheaper to hold once finished. Returns the period to finish it, or -1. */
  private cheapestDisposal(): number {
    const { completion, unfinishedCost } = this.transfer;
    if (this.wip === 0) return -1;
    let best = -1;
    let lowest = unfinishedCost - this.heldUntil[completion.length];
    for (let t = 0; t < completion.length; t++) {
      if (completion[t] - this.heldUntil[t] < lowest) {
        best = t;
        lowest = completion[t] - this.heldUntil[t];
      }
    }
    return best;
  }
}
