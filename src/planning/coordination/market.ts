import { RESOURCES } from '../../model/scenario.ts';
import { Corporate } from '../agents/corporate.ts';
import { Division } from '../agents/division.ts';
import { Engineering } from '../agents/engineering.ts';
import { Manufacturing } from '../agents/manufacturing.ts';
import {
  emptyProposal,
  NEVER,
  type Order,
  type PriceBoard,
  type Proposal,
  section,
  type UseReport,
} from '../agents/messages.ts';
import { Mix, MixScratch } from '../agents/mix.ts';
import type { ResourceOwner } from '../agents/resource-owner.ts';
import type { Slices } from '../agents/slices.ts';

/** Carries the messages between the agents. It holds no data of its own. */
export class Market {
  readonly periods: number;
  readonly board: PriceBoard;
  /** In the order of RESOURCES. */
  readonly owners: readonly ResourceOwner[];
  readonly engineering: Engineering;
  /** Each division's answer to the last quotes. */
  readonly proposals: readonly Proposal[];
  readonly divisions: readonly Division[];
  private readonly corporate: Corporate;
  private readonly manufacturing: Manufacturing;
  private readonly orders: Order[];
  private readonly firstStart: Int32Array;

  constructor(slices: Slices) {
    this.periods = slices.corporate.periods;
    const rows = RESOURCES.length * this.periods;
    this.board = { level: new Float64Array(rows), slope: new Float64Array(rows) };
    this.corporate = new Corporate(slices.corporate, this.board);
    this.manufacturing = new Manufacturing(slices.manufacturing, this.board);
    const { transferPrices, slotPrices, transistor, metal } = this.manufacturing;
    const cash = this.corporate.worth;
    const scratch = new MixScratch(rows);
    const report: UseReport = (from, to, weight) => {
      for (const owner of this.owners) owner.hear(from, to, weight);
    };
    this.divisions = slices.divisions.map(
      (data) => new Division(data, { transferPrices, cash }, new Mix(this.board, report, scratch)),
    );
    const releaseValues = this.byProduct((division) => division.releaseValues);
    this.engineering = new Engineering(slices.engineering, this.board, { cash, slotPrices, releaseValues });
    this.owners = [transistor, metal, this.engineering.engineers, this.corporate.cash];
    this.proposals = this.engineering.lines.map((line) => emptyProposal(this.periods, line.steps.length));
    this.orders = this.byProduct((division) => division.orders);
    this.firstStart = new Int32Array(transferPrices.length);
  }

  /** Has the owners quote these prices, and returns the bound that they give. */
  answerAt(prices: Float64Array): number {
    for (const owner of this.owners) owner.quoteAt(section(prices, owner.resource));
    return this.answer();
  }

  /** One round of messages at the owners' quotes. Returns the Lagrangian, which no plan's profit exceeds. */
  answer(): number {
    this.corporate.announce();
    this.manufacturing.announce(this.corporate.worth, this.orders);
    this.engineering.priceSteps();
    let bound = 0;
    for (let line = 0; line < this.divisions.length; line++) bound += this.propose(line);
    for (const owner of this.owners) bound += owner.capacityWorth();
    return bound;
  }

  private propose(line: number): number {
    const { manufacturing, firstStart } = this;
    const division = this.divisions[line];
    const proposal = this.proposals[line];
    proposal.use.fill(0);
    proposal.spending.fill(0);
    proposal.revenue.fill(0);
    proposal.value = 0;

    division.announce();
    this.engineering.enterSchedule(line, proposal);
    const { steps } = this.engineering.lines[line];
    for (let k = 0; k < steps.length; k++) {
      const { kind, product } = steps[k];
      const t = proposal.schedule[k];
      firstStart[product] = t + 1;
      if (t !== NEVER && kind !== 'debug') manufacturing.enterPrototype(product, kind, t, proposal);
    }
    for (let generation = 0; generation < division.orders.length; generation++) {
      const product = division.products[generation];
      if (firstStart[product] >= this.periods) continue;
      division.enterSales(generation, firstStart[product], proposal);
      manufacturing.enterOrder(product, this.orders[product], proposal);
    }
    this.corporate.enterBudget(proposal);
    proposal.bound = proposal.value + division.targetAllowance();
    return proposal.bound;
  }

  private byProduct<Message>(byGeneration: (division: Division) => readonly Message[]): Message[] {
    const messages = new Array<Message>(this.manufacturing.transferPrices.length);
    for (const division of this.divisions) {
      for (const [generation, message] of byGeneration(division).entries())
        messages[division.products[generation]] = message;
    }
    return messages;
  }
}
