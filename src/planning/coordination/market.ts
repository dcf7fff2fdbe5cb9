import { RESOURCES } from '../../model/scenario.ts';
import { Corporate } from '../agents/corporate.ts';
import { Division } from '../agents/division.ts';
import { Engineering, workToRelease } from '../agents/engineering.ts';
import type { Restriction } from '../agents/line-program.ts';
import { Manufacturing } from '../agents/manufacturing.ts';
import type { Order, PriceBoard, Proposal, TransferPrices, UseReport } from '../agents/messages/messages.ts';
import { emptyProposal, NEVER, section } from '../agents/messages/messages.ts';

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
  private schedulesHeld = false;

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
    const workLeft = workToRelease(slices.engineering, transferPrices.length);
    this.divisions = slices.divisions.map(
      (data) => new Division(data, { transferPrices, cash, workLeft }, new Mix(this.board, report, scratch)),
    );
    const releaseValues = this.byProduct((division) => division.releaseValues);
    this.engineering = new Engineering(slices.engineering, this.board, { cash, slotPrices, releaseValues });
    this.owners = [transistor, metal, this.engineering.engineers, this.corporate.cash];
    this.proposals = this.engineering.lines.map((line) => emptyProposal(this.periods, line.steps.length));
    this.orders = this.byProduct((division) => division.orders);
    this.firstStart = new Int32Array(transferPrices.length);
  }

  /** By product, as last quoted. */
  get transferPrices(): readonly TransferPrices[] {
    return this.manufacturing.transferPrices;
  }

  /** Narrows the schedules that Engineering may choose from, in place of any earlier restriction or hold. */
  restrict(restrictions: readonly Restriction[]): void {
    this.engineering.restrict(restrictions);
    this.schedulesHeld = false;
  }

  /** Keeps every line to the schedule that it last proposed. That spares the agents valuing any other. */
  holdSchedules(): void {
    for (const division of this.divisions) division.withdrawReleaseValues();
    this.schedulesHeld = true;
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
    if (this.schedulesHeld) this.engineering.revalue(line, proposal);
    else {
      division.announce();
      // Each answer that is refused has a bound made exact, so this ends.
      do this.engineering.schedule(line, proposal, firstStart);
      while (division.reconsider(firstStart));
    }
    this.engineering.enterSchedule(line, proposal);
    const { steps } = this.engineering.lines[line];
    for (let k = 0; k < steps.length && proposal.schedule[k] !== NEVER; k++) {
      const { kind, opens, product } = steps[k];
      if (opens && kind !== 'debug') manufacturing.enterPrototype(product, kind, proposal.schedule[k], proposal);
    }
    if (this.schedulesHeld) division.enterSettledSales(firstStart, proposal);
    else division.enterSales(firstStart, proposal);
    for (const product of division.products) {
      if (firstStart[product] < this.periods) manufacturing.enterOrder(product, this.orders[product], proposal);
    }
    this.corporate.enterBudget(proposal);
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
