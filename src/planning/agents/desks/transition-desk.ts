import type { Series } from '../../../model/scenario.ts';
import type { CashWorth, Order, ReleaseValues, TransferPrices } from '../messages/messages.ts';
import { runningTotal, typed, zeroVector } from '../messages/vectors.ts';

import type { Desk, ProductData } from './desk.ts';
import { FreshSupply } from './fresh-supply.ts';
import type { SalesBooks } from './opening-units.ts';
import { OpeningUnits } from './opening-units.ts';

/** What a desk is told of its place in its line. */
export interface LinePlace {
  /** The first period that could have starts, were development never to pause. 0 for a released product. */
  readonly soonest: number;
  /** The demand that its successor moves to it in each period in which the successor is not on sale. */
  readonly moved: Series | null;
}

/** The desk of a product with a ramp, a pipeline, orders that wait or demand that moves. */
export class TransitionDesk implements Desk {
  readonly releaseValues: ReleaseValues;
  readonly order: Order;
  /** The period from which the successor is on sale, as the next order is to assume. */
  movedUntil = Infinity;
  private readonly books: SalesBooks;
  private readonly demand: Float64Array;
  private readonly price: Float64Array;
  private readonly moved: Float64Array;
  private readonly supply: FreshSupply;
  /** With no ramp and from the soonest release: no release has a cheaper one. */
  private readonly best: FreshSupply;
  private readonly opening: OpeningUnits | null;
  /** The orders that wait when each period opens, if none was served and all that could move to it has. */
  private readonly carried: Float64Array;
  /** The value of the demand from each period on, at the best supply. */
  private readonly later: Float64Array;
  /** The ramp at its worst from each age on, which holds for any earlier release too. */
  private readonly worstRamp: number[];

  constructor(
    private readonly data: ProductData,
    private readonly place: LinePlace,
    private readonly transfer: TransferPrices,
    private readonly cash: CashWorth,
  ) {
    const { demand, stock, backlog, waiting, substitution } = data;
    const { openingWip, deliveries, rampExtra } = transfer;
    const periods = demand.length;
    const lastOrder = demand.findLastIndex((units, t) => units > 0 || (place.moved !== null && place.moved[t] > 0));
    const window = Math.max(lastOrder + 1, waiting > 0 ? 1 : 0);
    const span = Math.max(window > 0 && backlog > 0 ? periods : window, openingWip.length, deliveries.length, 1);
    const heldUntil = runningTotal(data.stockHolding);
    const [netPrice, ownDemand] = [zeroVector(span), zeroVector(span)];
    this.books = { transfer, heldUntil, netPrice, ownDemand, backlog, stock };
    this.demand = typed(demand);
    this.price = typed(data.price);
    this.moved = place.moved ? typed(place.moved) : zeroVector(span);
    this.supply = new FreshSupply(transfer, heldUntil, netPrice, backlog);
    this.best = place.soonest > 0 ? new FreshSupply(transfer, heldUntil, netPrice, backlog) : this.supply;
    const hasUnits = stock > 0 || openingWip.length > 0 || deliveries.length > 0;
    this.opening = hasUnits ? new OpeningUnits(this.books, this.supply) : null;
    this.releaseValues = zeroVector(periods);
    this.order = {
      starts: zeroVector(periods),
      completions: zeroVector(periods),
      until: openingWip.length > 0 ? periods : span,
    };
    this.later = zeroVector(span + 1);
    this.carried = zeroVector(span + 1);
    this.carried[0] = waiting;
    for (let t = 0; t < span; t++) {
      this.carried[t + 1] = backlog * (this.carried[t] + (1 - substitution) * demand[t] + this.moved[t]);
    }
    this.worstRamp = [...rampExtra];
    for (let age = rampExtra.length - 2; age >= 0; age--) {
      this.worstRamp[age] = Math.max(rampExtra[age], this.worstRamp[age + 1]);
    }
  }

  /** Credits each release with all the demand that could move to the product. `chargeSuccessor` takes some back. */
  valueReleases(): void {
    const { supply, best, later, demand, moved, carried, releaseValues } = this;
    const { lead, rampExtra } = this.transfer;
    const span = later.length - 1;
    const soonest = this.place.soonest + lead;
    this.priceSales();
    best.reckon(soonest, []);
    for (let t = span - 1; t >= soonest; t--) later[t] = later[t + 1] + (demand[t] + moved[t]) * best.orderWorth[t];
    for (let first = soonest; first < span; first++) {
      const end = supply.reckon(first, rampExtra, best);
      let value = later[end] + carried[first] * supply.orderWorth[first];
      for (let t = first; t < end; t++) value += (demand[t] + moved[t]) * supply.orderWorth[t];
      releaseValues[first - lead - 1] = value;
    }
  }

  /**
   * Lowers the value of each release of the successor by what the demand that it takes back is at least worth here. That
   * is its worth if this product were released only `work` periods before, so the line's value stays a true bound.
   */
  chargeSuccessor(values: ReleaseValues, successorLead: number, work: number): void {
    const { supply, best, later, moved } = this;
    const { lead } = this.transfer;
    const span = later.length - 1;
    for (let t = span - 1; t >= this.place.soonest + lead; t--) later[t] = later[t + 1] + moved[t] * best.orderWorth[t];
    for (let released = this.place.soonest + work; released + successorLead < span; released++) {
      const first = released - work + lead;
      if (first >= span) return;
      const onSale = Math.max(first, released + successorLead);
      const end = supply.reckon(first, this.worstRamp, best);
      let charge = later[Math.max(end, onSale)];
      for (let t = onSale; t < end; t++) charge += moved[t] * supply.orderWorth[t];
      values[released - 1] -= charge;
    }
  }

  /**
   * For a released product, once it has been reckoned: lowers each entry t of `bounds` to a bound on its value if its
   * successor is on sale from t. It is exact for the `movedUntil` that was reckoned with.
   */
  boundByHandover(bounds: Float64Array): void {
    const { moved } = this;
    const { orderWorth } = this.opening ?? this.supply;
    const span = this.later.length - 1;
    let value = this.valueBound();
    for (let t = 0; t < bounds.length; t++) {
      if (value < bounds[t]) bounds[t] = value;
      if (t < span) value += moved[t] * orderWorth[t];
    }
  }

  /** From the duals, and without any demand that moves to it. */
  valueBound(): number {
    const { orderWorth } = this.opening ?? this.supply;
    let value = (this.opening?.unitsWorth ?? 0) - this.transfer.fixedCost + this.data.waiting * orderWorth[0];
    for (let t = 0; t + 1 < orderWorth.length; t++) value += this.demand[t] * orderWorth[t];
    return value;
  }

  /** Finds the best use of the opening units and of new starts, without placing the order. */
  reckon(firstStart: number): void {
    const { ownDemand } = this.books;
    const { lead, rampExtra } = this.transfer;
    const onSale = firstStart === 0 ? 0 : firstStart + lead;
    for (let t = 0; t < ownDemand.length; t++) {
      const kept = t < onSale ? (1 - this.data.substitution) * this.demand[t] : this.demand[t];
      ownDemand[t] = t < this.movedUntil ? kept + this.moved[t] : kept;
    }
    ownDemand[0] += this.data.waiting;
    this.priceSales();
    this.supply.reckon(firstStart + lead, firstStart === 0 ? [] : rampExtra);
    this.supply.closeBefore(firstStart + lead);
    this.opening?.solve();
  }

  placeOrder(firstStart: number, revenue: Float64Array): number {
    this.reckon(firstStart);
    return this.placeReckoned(firstStart, revenue);
  }

  /** Plays the answer out period by period, so that the order is feasible and its value true, whatever the rounding. */
  placeReckoned(firstStart: number, revenue: Float64Array): number {
    const { supply, opening, price, transfer } = this;
    const { heldUntil, netPrice, ownDemand, backlog } = this.books;
    const { completion, openingWip, deliveries, rampExtra, lead } = transfer;
    const { starts, completions, until } = this.order;
    starts.fill(0, 0, until);
    completions.fill(0, 0, until);
    const reach = opening ? opening.reach : 0;
    let [value, wip, stock, unmet] = [-transfer.fixedCost, 0, this.data.stock, 0];
    const complete = (t: number, units: number) => {
      completions[t] += units;
      value -= units * (completion[t] - heldUntil[t]);
      wip -= units;
      stock += units;
    };
    for (let t = 0; t < ownDemand.length; t++) {
      const open = ownDemand[t] + backlog * unmet;
      let [sold, fresh] = [0, supply.pays(t) ? open : 0];
      if (opening && t < reach) {
        if (t < openingWip.length) wip += openingWip[t];
        if (t < deliveries.length) {
          stock += deliveries[t];
          value += deliveries[t] * heldUntil[t];
        }
        if (opening.completed(t) > 0) complete(t, Math.min(wip, opening.completed(t)));
        sold = opening.sold(t) > 0 ? Math.min(opening.sold(t), stock, open) : 0;
        fresh = Math.min(opening.soldFresh(t), open - sold);
        stock -= sold;
        value += sold * netPrice[t];
      }
      if (fresh > 0) {
        const age = firstStart === 0 ? Infinity : supply.started[t] - (firstStart + lead - 1);
        starts[supply.started[t]] += age < rampExtra.length ? fresh * (1 + rampExtra[age]) : fresh;
        completions[supply.completed[t]] += fresh;
        value += fresh * (netPrice[t] - supply.cost[t]);
        sold += fresh;
      }
      revenue[t] += price[t] * sold;
      unmet = Math.max(0, open - sold);
    }
    const disposal = opening && wip > 0 ? opening.disposal(reach) : -1;
    if (disposal >= 0) complete(disposal, wip);
    return value - wip * transfer.unfinishedCost - stock * heldUntil[completion.length];
  }

  private priceSales(): void {
    const { netPrice, heldUntil } = this.books;
    for (let t = 0; t < netPrice.length; t++) netPrice[t] = this.cash.earned[t] * this.price[t] - heldUntil[t];
  }
}
