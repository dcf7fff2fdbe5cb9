import { onSaleFrom, startToSale } from '../../model/demand.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import { rampFactor } from '../../model/transition.ts';
import { range } from '../../support/collections.ts';
import { type Cover, claimOn } from './claims.ts';
import { Exposure } from './exposure.ts';
import type { StakeTable } from './newsvendor.ts';
import { delaysIn, factorsIn, PATHS } from './paths.ts';

/** The most points at which the safety factor is chosen. Between them it changes evenly. */
const MOST_KNOTS = 5;
/** The steps by which a safety factor is searched. */
const STEPS = [1 / 2, 1 / 4, 1 / 8, 1 / 16];
const MOST_SWEEPS = 6;
/** A smaller share of a profit, or of a supply, is rounding. */
const ROUNDING = 1e-9;

/** The supply of the periods from `first` to `end`, which is all decided today. */
export interface Commitment {
  readonly first: number;
  readonly end: number;
  /** What reaches stock in the periods that new starts cannot reach. */
  readonly inFab: readonly number[];
}

/**
 * One product's supply where it has to be fixed for many periods at once. A newsvendor for each period would not see
 * that a spare unit is still there in the next, so the periods are chosen together, on paths of demand and delay.
 */
export class OpenLoop {
  /** By period and path: the orders, and the share of the planned new supply that arrives. */
  private readonly orders: number[][] = [];
  private readonly arriving: number[][] = [];
  /** By path: the orders after `end`. */
  private readonly laterOrders = new Array<number>(PATHS).fill(0);
  /** By period: the deviation of all the demand up to it. */
  private readonly deviation: number[] = [];
  /** On the forecast: the stock less the waiting orders that the first new supply finds. */
  private readonly opening: number;
  /** By period: what a unit costs if it is made for then, or sooner and held where that is cheaper. */
  private readonly costs: number[];

  constructor(
    private readonly product: ProblemProduct,
    private readonly cover: Cover,
    private readonly table: StakeTable,
    private readonly commitment: Commitment,
  ) {
    const { first, end, inFab } = commitment;
    const exposure = new Exposure(cover.risk);
    for (let t = 0; t <= end; t++) {
      const { mean, variance } = claimOn(cover, 0, t);
      exposure.add(cover.forecast[t]);
      exposure.addClaim(mean, variance);
      this.deviation.push(Math.sqrt(exposure.demand()?.variance ?? 0));
    }
    this.costs = new Array<number>(end + 2).fill(0);
    for (let t = first, sooner = Infinity; t <= Math.min(end + 1, table.last); t++) {
      this.costs[t] = Math.min(sooner, table.cost(t));
      sooner = this.costs[t] + product.holdingCost.finished[t];
    }
    let opening = -product.waiting;
    for (let t = 0; t < first; t++) {
      opening += (inFab[t] ?? 0) - this.ordersOnForecast(t);
      if (opening < 0) opening *= product.backlog;
    }
    this.opening = opening;
  }

  /**
   * The best supply as it plays out on the forecast: from `first` on, the closing stock that it aims for, or below 0 the
   * orders that it leaves unmet. `gain` is what a unit of that stock is expected to bring in a period. Null if the
   * demand is certain.
   */
  best(): { closing: number[]; gain: number } | null {
    const { first, end } = this.commitment;
    if (this.deviation[end] === 0) return null;
    this.drawPaths();
    const knots = Math.min(MOST_KNOTS, Math.ceil(Math.log2(end + 1 - first)) - 1);
    const factors = new Array<number>(knots).fill(0);
    const plain = this.profitOf(this.supplyFor(factors));
    let most = plain;
    const improves = (from: number, to: number, step: number) => {
      const tried = factors.map((factor, knot) => (knot >= from && knot <= to ? factor + step : factor));
      const profit = this.profitOf(this.supplyFor(tried));
      if (profit <= most + ROUNDING * Math.abs(most)) return false;
      most = profit;
      factors.splice(0, factors.length, ...tried);
      return true;
    };
    // Neighbours hold each other back, so each knot is moved alone and with all those after it.
    const moves = factors.flatMap((_, knot) => [...new Set([factors.length - 1, knot])].map((to) => [knot, to]));
    for (const step of STEPS) {
      for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        const moved = moves.filter(([from, to]) => improves(from, to, step) || improves(from, to, -step));
        if (moved.length === 0) break;
      }
    }
    const closing = this.closingFor(factors);
    const held = closing.reduce((sum, units) => sum + Math.max(0, units), 0);
    return { closing, gain: held > 0 ? (most - plain) / held : 0 };
  }

  private ordersOnForecast(t: number): number {
    const { product, cover } = this;
    return t < onSaleFrom(product, cover.released) ? (1 - product.substitution) * product.demand[t] : cover.forecast[t];
  }

  private drawPaths(): void {
    const { product, cover, commitment } = this;
    const { released, risk, late, successor } = cover;
    const onSale = onSaleFrom(product, released);
    const [ownDelays, successorDelays] = [delaysIn(0, late), delaysIn(1, successor?.late ?? [])];
    let levels = factorsIn(2, risk.doubt);
    for (let t = 0; t <= this.table.last; t++) {
      const drift = factorsIn(3 + 2 * t, risk.drift);
      levels = levels.map((level, path) => level * drift[path]);
      const noise = factorsIn(4 + 2 * t, risk.noise + cover.outages[t]);
      const orders = levels.map((level, path) => {
        const kept = t >= onSale && t < onSale + ownDelays[path] ? 1 - product.substitution : 1;
        const moved = successor && t < successor.onSale + successorDelays[path] ? successor.movable[t] : 0;
        return (this.ordersOnForecast(t) * kept * level + moved) * noise[path];
      });
      if (t > commitment.end) {
        for (const [path, units] of orders.entries()) this.laterOrders[path] += units;
        continue;
      }
      this.orders.push(orders);
      // A start that is planned before the actual release is lost, and the ramp begins late.
      const started = t - startToSale(product);
      const planned = rampFactor(product, released, started);
      const share = (delay: number) => rampFactor(product, released + delay, started) / planned;
      this.arriving.push(ownDelays.map((delay) => (started < released + delay || planned === 0 ? 0 : share(delay))));
    }
  }

  /** From `first` on: by how much all the new supply so far is to exceed the forecast. */
  private excessFor(factors: readonly number[]): number[] {
    const { first, end } = this.commitment;
    return range(first, end + 1).map((t) => {
      const place = ((t - first) * (factors.length - 1)) / Math.max(1, end - first);
      const knot = Math.floor(place);
      const factor = factors[knot] + (place - knot) * ((factors[knot + 1] ?? 0) - factors[knot]);
      return factor * this.deviation[t];
    });
  }

  private supplyFor(factors: readonly number[]): number[] {
    let position = this.opening;
    return this.excessFor(factors).map((excess, k) => {
      position -= this.cover.forecast[this.commitment.first + k];
      const units = Math.max(0, excess - position);
      position += units;
      return units;
    });
  }

  private closingFor(factors: readonly number[]): number[] {
    const [excess, supply] = [this.excessFor(factors), this.supplyFor(factors)];
    const firstMade = supply.findIndex((units) => units > 0);
    let stock = this.opening;
    return supply.map((units, k) => {
      const forecast = this.cover.forecast[this.commitment.first + k];
      const closing = stock + units - forecast;
      stock = Math.max(0, closing);
      if (Math.abs(closing) <= ROUNDING * (units + forecast)) return 0;
      // Stock that is only inherited is no aim, beyond the excess.
      return firstMade >= 0 && k >= firstMade ? closing : Math.min(closing, Math.max(0, excess[k]));
    });
  }

  /** The mean over the paths. */
  private profitOf(supply: readonly number[]): number {
    const { first, end, inFab } = this.commitment;
    const { price, holdingCost, backlog, waiting } = this.product;
    const stocks = new Float64Array(PATHS);
    const open = new Float64Array(PATHS).fill(waiting);
    let profit = 0;
    for (let t = 0; t <= end; t++) {
      const [orders, arriving] = [this.orders[t], this.arriving[t]];
      const [given, started] = [inFab[t] ?? 0, t < first ? 0 : supply[t - first]];
      let [made, sold, held] = [0, 0, 0];
      for (let path = 0; path < PATHS; path++) {
        const stock = stocks[path] + given + started * arriving[path];
        const wanted = open[path] + orders[path];
        const sales = Math.min(stock, wanted);
        stocks[path] = stock - sales;
        open[path] = backlog * (wanted - sales);
        if (arriving[path] > 0) made += started;
        sold += sales;
        held += stock - sales;
      }
      profit += price[t] * sold - this.costs[t] * made - holdingCost.finished[t] * held;
    }
    const next = end + 1;
    const heldToTheEnd = this.table.heldFrom(next);
    for (let path = 0; path < PATHS; path++) {
      const used = Math.min(stocks[path], this.laterOrders[path]);
      profit += this.costs[next] * used - heldToTheEnd * (stocks[path] - used);
      if (this.laterOrders[path] > 0) profit += (price[next] - this.costs[next]) * open[path];
    }
    return profit / PATHS;
  }
}
