import type { TransferPrices } from '../messages/messages.ts';
import { zeroVector } from '../messages/vectors.ts';
import type { FreshSupply } from './fresh-supply.ts';
import { GainNetwork, OUTSIDE } from './gain-network.ts';

/** Each period has three nodes and six arcs. */
const [WIP, STOCK, ORDERS, NODES] = [0, 1, 2, 3];
const [KEEP_WIP, COMPLETE, KEEP_STOCK, SELL, WAIT, SELL_FRESH, ARCS] = [0, 1, 2, 3, 4, 5, 6];

/** Units left over below this share of the opening units are rounding. */
const DUST = 1e-12;

/** What the desk shares with this. Its arrays span the periods in which anything can sell or arrive. */
export interface SalesBooks {
  readonly transfer: TransferPrices;
  readonly heldUntil: Float64Array;
  readonly netPrice: Float64Array;
  readonly ownDemand: Float64Array;
  readonly backlog: number;
  readonly stock: number;
}

/**
 * Shares out stock, WIP and the units under way. They are limited, and an order that waits shrinks, so this is a
 * network with gains. It spans only the periods that these units reach: past them new starts serve all.
 */
export class OpeningUnits {
  /** What one more order in each period is worth, and the rest of the value: a bound for any demand. */
  readonly orderWorth: Float64Array;
  unitsWorth = 0;
  /** The periods that the network spans. */
  reach = 0;
  private readonly network: GainNetwork;
  /** The most that a unit of each kind can be worth from each period on, where new starts serve all. */
  private readonly laterStock: Float64Array;
  private readonly laterWip: Float64Array;
  private readonly units: number;
  private readonly lastArrival: number;

  constructor(
    private readonly books: SalesBooks,
    private readonly fresh: FreshSupply,
  ) {
    const { openingWip, deliveries } = books.transfer;
    const span = books.netPrice.length;
    this.network = new GainNetwork(NODES * span, ARCS * span);
    this.orderWorth = zeroVector(span + 1);
    this.laterStock = zeroVector(span + 1);
    this.laterWip = zeroVector(span + 1);
    this.units = [...openingWip, ...deliveries].reduce((sum, units) => sum + units, books.stock);
    this.lastArrival = Math.max(openingWip.length, deliveries.length, 1) - 1;
  }

  /** The flows of period t, within the reach. */
  completed(t: number): number {
    return this.network.flow[ARCS * t + COMPLETE];
  }

  sold(t: number): number {
    return this.network.flow[ARCS * t + SELL];
  }

  soldFresh(t: number): number {
    return this.network.flow[ARCS * t + SELL_FRESH];
  }

  /** The period from `first` on in which WIP that will not sell is best finished, or -1 to leave it. */
  disposal(first: number): number {
    const { transfer, heldUntil } = this.books;
    const { completion } = transfer;
    let [best, lowest] = [-1, transfer.unfinishedCost - heldUntil[completion.length]];
    for (let t = first; t < completion.length; t++) {
      if (completion[t] - heldUntil[t] >= lowest) continue;
      best = t;
      lowest = completion[t] - heldUntil[t];
    }
    return best;
  }

  /** Starts from the last answer, unless the demand within its reach has changed. */
  solve(): void {
    const { network } = this;
    const { ownDemand } = this.books;
    this.valueLeftovers();
    let stale = this.reach === 0;
    for (let t = 0; t < this.reach; t++) stale ||= network.supply[NODES * t + ORDERS] !== ownDemand[t];
    if (stale) {
      this.reach = 0;
      this.extend(0, 0, 0);
    }
    for (;;) {
      this.setGains();
      network.optimise();
      const last = ARCS * (this.reach - 1);
      const [wip, stock] = [network.flow[last + KEEP_WIP], network.flow[last + KEEP_STOCK]];
      if (this.reach === ownDemand.length || wip + stock <= DUST * this.units) break;
      this.extend(wip, stock, network.flow[last + WAIT]);
    }
    this.readWorths();
  }

  private valueLeftovers(): void {
    const { laterStock, laterWip } = this;
    const { transfer, heldUntil, netPrice } = this.books;
    const { completion } = transfer;
    const span = netPrice.length;
    const disposal = this.disposal(span);
    laterStock[span] = -heldUntil[completion.length];
    laterWip[span] =
      disposal < 0 ? -transfer.unfinishedCost : laterStock[span] - completion[disposal] + heldUntil[disposal];
    for (let t = span - 1; t >= 0; t--) {
      laterStock[t] = Math.max(laterStock[t + 1], netPrice[t] - this.fresh.orderWorth[t]);
      laterWip[t] = Math.max(laterWip[t + 1], laterStock[t] - completion[t] + heldUntil[t]);
    }
  }

  /** Adds periods, each selling what it has, until all units have arrived and are sold. That is a feasible basis. */
  private extend(wipLeft: number, stockLeft: number, unmetBefore: number): void {
    const { network } = this;
    const { transfer, ownDemand, backlog } = this.books;
    const { basis, supply } = network;
    let [wip, stock, unmet] = [wipLeft, stockLeft, unmetBefore];
    const least = Math.max(this.lastArrival + 1, Math.ceil(1.25 * this.reach));
    let t = this.reach;
    for (; t < ownDemand.length && (t < least || wip + stock > 0); t++) {
      const [node, arc] = [NODES * t, ARCS * t];
      this.connect(t);
      supply[node + WIP] = t < transfer.openingWip.length ? transfer.openingWip[t] : 0;
      supply[node + STOCK] =
        (t < transfer.deliveries.length ? transfer.deliveries[t] : 0) + (t === 0 ? this.books.stock : 0);
      supply[node + ORDERS] = ownDemand[t];
      wip += supply[node + WIP];
      stock += supply[node + STOCK];
      const short = ownDemand[t] + backlog * unmet - stock;
      const completes = short > 0 && transfer.completion[t] < Infinity;
      const stillShort = completes ? short - wip : short;
      const fresh = this.fresh.pays(t);
      basis[node] = arc + SELL;
      basis[node + 1] = arc + (completes ? COMPLETE : KEEP_WIP);
      if (stillShort > 0) basis[node + 2] = arc + (fresh ? SELL_FRESH : WAIT);
      else basis[node + 2] = arc + (completes ? KEEP_WIP : KEEP_STOCK);
      stock = Math.max(0, -short);
      if (completes) wip = Math.max(0, -stillShort);
      unmet = fresh ? 0 : Math.max(0, stillShort);
    }
    this.reach = t;
    network.nodes = NODES * t;
    network.arcs = ARCS * t;
    network.adoptBasis();
  }

  private connect(t: number): void {
    const { tail, head, weight } = this.network;
    const { backlog } = this.books;
    const join = (kind: number, from: number, to: number, entry: number) => {
      tail[ARCS * t + kind] = NODES * t + from;
      head[ARCS * t + kind] = entry === 0 ? OUTSIDE : NODES * t + to;
      weight[ARCS * t + kind] = entry;
    };
    join(KEEP_WIP, WIP, NODES + WIP, -1);
    join(COMPLETE, WIP, STOCK, -1);
    join(KEEP_STOCK, STOCK, NODES + STOCK, -1);
    join(SELL, STOCK, ORDERS, 1);
    join(WAIT, ORDERS, NODES + ORDERS, -backlog);
    join(SELL_FRESH, ORDERS, ORDERS, 0);
  }

  private setGains(): void {
    const { reach, fresh } = this;
    const { transfer, heldUntil, netPrice, backlog } = this.books;
    const { gain } = this.network;
    for (let t = 0; t < reach; t++) {
      const [arc, last] = [ARCS * t, t === reach - 1];
      gain[arc + KEEP_WIP] = last ? this.laterWip[reach] : 0;
      gain[arc + COMPLETE] = heldUntil[t] - transfer.completion[t];
      gain[arc + KEEP_STOCK] = last ? this.laterStock[reach] : 0;
      gain[arc + SELL] = netPrice[t];
      gain[arc + WAIT] = last ? backlog * fresh.orderWorth[reach] : 0;
      gain[arc + SELL_FRESH] = netPrice[t] - fresh.cost[t];
    }
  }

  /** Raises the duals until they are feasible, so that the bound is true however the simplex ended. */
  private readWorths(): void {
    const { reach, fresh, orderWorth } = this;
    const { transfer, heldUntil, netPrice, backlog } = this.books;
    const { worth, supply } = this.network;
    for (let t = reach; t < orderWorth.length; t++) orderWorth[t] = fresh.orderWorth[t];
    let [stock, wip] = [this.laterStock[reach], this.laterWip[reach]];
    this.unitsWorth = 0;
    for (let t = reach - 1; t >= 0; t--) {
      if (worth[NODES * t + STOCK] > stock) stock = worth[NODES * t + STOCK];
      wip = Math.max(wip, stock - transfer.completion[t] + heldUntil[t]);
      orderWorth[t] = Math.max(netPrice[t] - Math.min(stock, fresh.cost[t]), backlog * orderWorth[t + 1]);
      this.unitsWorth += supply[NODES * t + WIP] * wip + supply[NODES * t + STOCK] * (stock + heldUntil[t]);
    }
  }
}
