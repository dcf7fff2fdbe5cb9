import type { Series } from '../../model/scenario.ts';
import type { Desk, ProductData } from './desks/desk.ts';
import { targetAllowance } from './desks/desk.ts';
import { PlainDesk } from './desks/plain-desk.ts';
import type { LinePlace } from './desks/transition-desk.ts';
import { TransitionDesk } from './desks/transition-desk.ts';
import type { CashWorth, Order, Proposal, ReleaseValues, TransferPrices } from './messages/messages.ts';
import { zeroVector } from './messages/vectors.ts';

import type { Mix } from './mix.ts';

export interface DivisionData {
  /** Oldest first. `product` is the index in the firm. */
  readonly products: readonly (ProductData & { readonly product: number; readonly released: boolean })[];
}

/** The messages that a division reads, by product of the firm. */
export interface DivisionInbox {
  readonly transferPrices: readonly TransferPrices[];
  readonly cash: CashWorth;
  /** From Engineering: the periods of work from a project's next step to its release. */
  readonly workLeft: readonly number[];
}

/** A bound within this share of a value is as good as exact. */
const ROUNDING = 1e-10;

/** Sells a line of generations. It tells Engineering what each release date is worth, and orders from Manufacturing. */
export class Division {
  /** One of each per generation. */
  readonly products: number[];
  readonly releaseValues: ReleaseValues[];
  readonly orders: Order[];
  /** The most that the stock targets can add to the line's value. */
  readonly targetAllowance: number;
  private readonly desks: Desk[];
  private readonly released: boolean[];
  private readonly leads: number[];
  private readonly work: number[];
  /** Per generation, its desk if its successor moves demand to it. */
  private readonly takers: (TransitionDesk | null)[];
  /** The generation that is on sale and takes its successor's demand, or -1. Its value depends on that release. */
  private readonly standIn: number;
  /** By the period from which that successor is on sale: the lowest bound so far on the stand-in's value. */
  private readonly standInBounds: Float64Array;
  /** Its bound if the successor never is. The values that Engineering last heard are reckoned from this. */
  private standInAlone = 0;
  constructor(
    { products }: DivisionData,
    { transferPrices, cash, workLeft }: DivisionInbox,
    readonly mix: Mix,
  ) {
    this.products = products.map(({ product }) => product);
    this.released = products.map((product) => product.released);
    this.leads = this.products.map((product) => transferPrices[product].lead);
    this.work = this.products.map((product) => workLeft[product]);
    const moved = products.map((_, generation) => movedDemand(products[generation + 1]));
    let soonest = 0;
    this.desks = products.map((data, generation) => {
      soonest += this.work[generation];
      const transfer = transferPrices[data.product];
      const place = { soonest, moved: moved[generation] };
      return isPlain(data, place, transfer)
        ? new PlainDesk(data, transfer, cash)
        : new TransitionDesk(data, place, transfer, cash);
    });
    this.takers = this.desks.map((desk, generation) =>
      moved[generation] && desk instanceof TransitionDesk ? desk : null,
    );
    this.standIn = this.takers.findIndex((desk, generation) => desk && this.released[generation]);
    const periods = this.standIn < 0 ? 0 : cash.spent.length;
    this.standInBounds = zeroVector(periods + 1);
    this.releaseValues = this.desks.map((desk, generation) =>
      this.standIn >= 0 && generation === this.standIn + 1 ? zeroVector(periods) : desk.releaseValues,
    );
    this.orders = this.desks.map((desk) => desk.order);
    this.targetAllowance = products.reduce((sum, data) => sum + targetAllowance(data), 0);
  }

  /** Values each release. Where demand moves between generations, a value may be too high and is never too low. */
  announce(): void {
    const { desks, takers, released } = this;
    for (let generation = 0; generation < desks.length; generation++) {
      if (released[generation]) continue;
      const before = generation > 0 ? takers[generation - 1] : null;
      if (before) desks[generation].releaseValues.fill(0);
      desks[generation].valueReleases();
      if (!before || released[generation - 1]) continue;
      before.chargeSuccessor(desks[generation].releaseValues, this.leads[generation], this.work[generation]);
    }
    if (this.standIn < 0) return;
    this.standInBounds.fill(Infinity);
    this.boundStandIn();
    this.announceHandover();
  }

  /** Hears the releases that Engineering chose. Returns whether it has lowered their values, so that it must choose again. */
  reconsider(firstStart: Int32Array): boolean {
    const desk = this.standIn < 0 ? null : this.takers[this.standIn];
    if (!desk) return false;
    const handover = this.onSale(this.standIn + 1, firstStart);
    if (handover === desk.movedUntil) return false;
    const before = this.standInBounds[handover];
    desk.movedUntil = handover;
    this.boundStandIn();
    if (before - this.standInBounds[handover] <= ROUNDING * Math.abs(before)) return false;
    this.announceHandover();
    return true;
  }

  /** Orders each generation, and enters the line's revenue. It corrects the value that Engineering has entered. */
  enterSales(firstStart: Int32Array, proposal: Proposal): void {
    const { desks, takers, released } = this;
    const periods = proposal.revenue.length;
    proposal.bound = proposal.value;
    for (let generation = 0; generation < desks.length; generation++) {
      const [from, taker] = [firstStart[this.products[generation]], takers[generation]];
      if (from >= periods) continue;
      if (taker && generation === this.standIn) {
        proposal.value += taker.placeReckoned(from, proposal.revenue);
        proposal.bound += this.standInAlone;
        continue;
      }
      if (taker) taker.movedUntil = this.onSale(generation + 1, firstStart);
      const desk = desks[generation];
      const value = desk.placeOrder(from, proposal.revenue);
      if (released[generation]) {
        proposal.value += value;
        proposal.bound += desk.valueBound?.() ?? value;
      } else if (taker || (generation > 0 && takers[generation - 1])) {
        proposal.value += value - this.releaseValues[generation][from - 1];
      }
    }
    proposal.bound += this.targetAllowance;
  }

  /** Once the releases are settled, they need no values: `enterSettledSales` enters what each generation earns. */
  withdrawReleaseValues(): void {
    for (const values of this.releaseValues) values.fill(0);
  }

  enterSettledSales(firstStart: Int32Array, proposal: Proposal): void {
    for (const [generation, desk] of this.desks.entries()) {
      const [from, taker] = [firstStart[this.products[generation]], this.takers[generation]];
      if (from >= proposal.revenue.length) continue;
      if (taker) taker.movedUntil = this.onSale(generation + 1, firstStart);
      proposal.value += desk.placeOrder(from, proposal.revenue);
    }
    proposal.bound = proposal.value + this.targetAllowance;
  }

  /** Adds its answer to these quotes to its mix. */
  keep(proposal: Proposal, quotes: Float64Array): void {
    let profit = proposal.value;
    for (let row = 0; row < quotes.length; row++) profit += quotes[row] * proposal.use[row];
    this.mix.add(proposal, profit);
  }

  private onSale(generation: number, firstStart: Int32Array): number {
    const periods = this.releaseValues[generation].length;
    return Math.min(periods, firstStart[this.products[generation]] + this.leads[generation]);
  }

  /** The stand-in's value is concave in its demand, so each reckoning bounds it for every release of its successor. */
  private boundStandIn(): void {
    const desk = this.takers[this.standIn];
    desk?.reckon(0);
    desk?.boundByHandover(this.standInBounds);
  }

  private announceHandover(): void {
    const successor = this.standIn + 1;
    const [values, own] = [this.releaseValues[successor], this.desks[successor].releaseValues];
    const never = values.length;
    this.standInAlone = this.standInBounds[never];
    for (let t = 0; t < never; t++) {
      values[t] = own[t] + this.standInBounds[Math.min(never, t + 1 + this.leads[successor])] - this.standInAlone;
    }
  }
}

function movedDemand(successor: DivisionData['products'][number] | undefined): Series | null {
  if (!successor || successor.released || successor.substitution === 0) return null;
  return successor.demand.map((units) => units * successor.substitution);
}

function isPlain(data: DivisionData['products'][number], { moved }: LinePlace, transfer: TransferPrices): boolean {
  if (moved || data.backlog > 0 || data.waiting > 0) return false;
  if (!data.released) return transfer.rampExtra.length === 0 && data.substitution === 0;
  const { lead, openingWip, deliveries, fixedCost } = transfer;
  return lead === 1 && openingWip.length <= 1 && deliveries.length === 0 && fixedCost === 0;
}
