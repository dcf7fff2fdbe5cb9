import type { TransferPrices } from '../messages/messages.ts';
import { indexVector, zeroVector } from '../messages/vectors.ts';

/**
 * The cheapest way to deliver a unit from new starts in each period, and what that makes an order worth. Costs and
 * prices are reckoned as if a finished unit were held from the outset, so that a unit costs the same whenever it sells.
 */
export class FreshSupply {
  readonly cost: Float64Array;
  /** What one more unit of open demand is worth: sold at once, left to wait, or lost. One more entry closes it. */
  readonly orderWorth: Float64Array;
  /** The indices of that unit's start and completion in the transfer prices. */
  readonly started: Int32Array;
  readonly completed: Int32Array;
  private readonly cheapestStart: Float64Array;

  constructor(
    private readonly transfer: TransferPrices,
    private readonly heldUntil: Float64Array,
    private readonly netPrice: Float64Array,
    private readonly backlog: number,
  ) {
    const window = netPrice.length;
    this.cost = zeroVector(window);
    this.orderWorth = zeroVector(window + 1);
    this.started = indexVector(window);
    this.completed = indexVector(window);
    this.cheapestStart = zeroVector(window);
  }

  /**
   * Works out the periods from `first`, the first with a delivery, under a ramp. Given `best`, a supply that is nowhere
   * dearer, it stops at the period from which the two agree, and returns that.
   */
  reckon(first: number, rampExtra: readonly number[], best?: FreshSupply): number {
    const { cost, orderWorth, started, completed, cheapestStart, heldUntil, netPrice, backlog } = this;
    const { start, startCharge, completion } = this.transfer;
    const rampEnd = first + rampExtra.length;
    let [startPrice, startAt] = [Infinity, 0];
    let [supply, supplyStart, supplyEnd] = [Infinity, 0, 0];
    let end = first;
    for (; end < cost.length; end++) {
      let price = start[end - 1];
      if (end < rampEnd) {
        const extra = rampExtra[end - first];
        price = extra === Infinity ? Infinity : price + extra * startCharge[end - 1];
      }
      if (price <= startPrice) {
        startPrice = price;
        startAt = end - 1;
      }
      const fresh = startPrice + completion[end] - heldUntil[end];
      if (fresh <= supply) {
        supply = fresh;
        supplyStart = startAt;
        supplyEnd = end;
      }
      if (best && end + 1 >= rampEnd && startPrice <= best.cheapestStart[end] && supply <= best.cost[end]) break;
      cheapestStart[end] = startPrice;
      cost[end] = supply;
      started[end] = supplyStart;
      completed[end] = supplyEnd;
    }
    if (first > cost.length) return cost.length;
    let worth = best ? best.orderWorth[end] : 0;
    orderWorth[end] = worth;
    for (let t = end - 1; t >= first; t--) {
      worth = Math.max(netPrice[t] - cost[t], backlog * worth);
      orderWorth[t] = worth;
    }
    return end;
  }

  /** Completes a whole reckoning with the periods before `first`, in which an order can only wait. */
  closeBefore(first: number): void {
    for (let t = Math.min(first, this.cost.length) - 1; t >= 0; t--) {
      this.cost[t] = Infinity;
      this.orderWorth[t] = this.backlog * this.orderWorth[t + 1];
    }
  }

  /** Whether open demand in period t is best served at once. */
  pays(t: number): boolean {
    const margin = this.netPrice[t] - this.cost[t];
    return margin > 0 && margin >= this.orderWorth[t];
  }
}
