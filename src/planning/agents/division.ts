import type { CashWorth, Order, Proposal, ReleaseValues, TransferPrices } from './messages.ts';
import { type ProductData, ProductDesk } from './product-desk.ts';

export interface DivisionData {
  /** Oldest first. */
  readonly products: readonly (ProductData & { readonly released: boolean })[];
}

/** Sells a line of generations. It tells Engineering what each release date is worth, and orders from Manufacturing. */
export class Division {
  /** One of each per generation. */
  readonly releaseValues: ReleaseValues[];
  readonly orders: Order[];
  private readonly desks: ProductDesk[];
  private readonly released: boolean[];

  constructor({ products }: DivisionData, transferPrices: readonly TransferPrices[], cash: CashWorth) {
    this.desks = products.map((product, generation) => new ProductDesk(product, transferPrices[generation], cash));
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
}
