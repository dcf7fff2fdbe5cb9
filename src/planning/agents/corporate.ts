import type { CashWorth, PriceBoard, Proposal } from './messages/messages.ts';
import { zeroVector } from './messages/vectors.ts';
import { ResourceOwner } from './resource-owner.ts';

export interface CorporateData {
  readonly periods: number;
  readonly cash: number;
}

/** Holds the cash. Its row t says: spending up to t, less revenue before t, is within the opening cash. */
export class Corporate {
  readonly cash: ResourceOwner;
  readonly worth: CashWorth;

  constructor({ periods, cash }: CorporateData, board: PriceBoard) {
    this.cash = new ResourceOwner('cash', zeroVector(periods).fill(cash), board);
    this.worth = { spent: zeroVector(periods), earned: zeroVector(periods) };
  }

  /** Money spent is missed from its own period on; money earned helps from the next. */
  announce(): void {
    const { spent, earned } = this.worth;
    let later = 1;
    for (let t = spent.length - 1; t >= 0; t--) {
      earned[t] = later;
      later += this.cash.quote[t];
      spent[t] = later;
    }
  }

  /** Turns a budget request into its call on the opening cash. */
  enterBudget({ cash, spending, revenue }: Proposal): void {
    let drawn = 0;
    for (let t = 0; t < cash.length; t++) {
      drawn += spending[t];
      cash[t] = drawn;
      drawn -= revenue[t];
    }
  }
}
