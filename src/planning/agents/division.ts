import type { CashWorth, Order, Proposal, ReleaseValues, TransferPrices } from './messages.ts';
import type { Mix } from './mix.ts';
import { type ProductData, ProductDesk } from './product-desk.ts';

export interface DivisionData {
  /** Oldest first. `product` is the index in the firm. */
  readonly products: readonly (ProductData & { readonly product: number; readonly released: boolean })[];
}

/** The messages that a division reads. Transfer prices are by product of the firm. */
export interface DivisionInbox {
  readonly transferPrices: readonly TransferPrices[];
  readonly cash: CashWorth;
}

/** Sells a line of generations. It tells Engineering what each release date is worth, and orders from Manufacturing. */
export class Division {
  /** One of each per generation. */
  readonly products: number[];
  readonly releaseValues: ReleaseValues[];
  readonly orders: Order[];
  private readonly desks: ProductDesk[];
  private readonly released: boolean[];

  constructor(
    { products }: DivisionData,
    { transferPrices, cash }: DivisionInbox,
    readonly mix: Mix,
  ) {
    this.products = products.map(({ product }) => product);
    this.desks = products.map((data) => new ProductDesk(data, transferPrices[data.product], cash));
    this.released = products.map((product) => product.released);
    this.releaseValues = this.desks.map((desk) => desk.releaseValues);
    this.orders = this.desks.map((desk) => desk.order);
  }

  announce(): void {
    for (let generation = 0; generation < this.desks.length; generation++) {
      if (!this.released[generation]) this.desks[generation].valueReleases();
    }
  }

  /** Orders one generation, whose starts may begin in `firstStart`, and enters its revenue and value. */
  enterSales(generation: number, firstStart: number, proposal: Proposal): void {
    const value = this.desks[generation].placeOrder(firstStart, proposal.revenue);
    // Engineering has counted the value of each release that it schedules.
    if (this.released[generation]) proposal.value += value;
  }

  /** The most that the stock targets can add to the line's value. */
  targetAllowance(): number {
    return this.desks.reduce((sum, desk) => sum + desk.targetAllowance, 0);
  }

  /** Adds its answer to these quotes to its mix. */
  keep(proposal: Proposal, quotes: Float64Array): void {
    let profit = proposal.value;
    for (let row = 0; row < quotes.length; row++) profit += quotes[row] * proposal.use[row];
    this.mix.add(proposal, profit);
  }
}
