import type { Problem } from '../../model/problem.ts';
import type { Restriction } from '../agents/line-program.ts';
import { section } from '../agents/messages/messages.ts';

import { slice } from '../agents/slices.ts';
import { Market } from './market.ts';

/** The turns that each division gets in a round to shift its weights. */
const MIXING_TURNS = 4;

/** The augmented-Lagrangian price loop. */
export class Coordinator {
  readonly market: Market;
  /** The lowest Lagrangian since the last `open`, and the prices that gave it. */
  bound = Infinity;
  readonly bestPrices: Float64Array;
  /** Sums of money closer than this are the same but for rounding. */
  readonly resolution: number;
  private readonly quotes: Float64Array;
  private readonly quoteSections: Float64Array[];

  constructor(problem: Problem) {
    this.market = new Market(slice(problem));
    const { board, owners } = this.market;
    this.bestPrices = new Float64Array(board.level.length);
    this.quotes = new Float64Array(board.level.length);
    this.quoteSections = owners.map((owner) => section(this.quotes, owner.resource));
    this.resolution = 1e-9 * this.calibrate();
  }

  /** Starts from these multipliers, with the schedules narrowed as given. Proposals that still hold are kept. */
  open(prices: Float64Array = new Float64Array(this.quotes.length), restrictions: readonly Restriction[] = []): void {
    const { market } = this;
    market.restrict(restrictions);
    for (const [line, program] of market.engineering.lines.entries()) {
      market.divisions[line].mix.retain((schedule) => program.allows(schedule));
    }
    this.bound = Infinity;
    this.collect(market.answerAt(prices));
    const use = new Float64Array(prices.length);
    for (const { mix } of market.divisions) mix.addUseTo(use);
    for (const owner of market.owners) owner.open(section(prices, owner.resource), section(use, owner.resource));
  }

  /** One round: the divisions shift their weights, the owners quote, and the divisions answer. */
  iterate(): void {
    for (let turn = 0; turn < MIXING_TURNS; turn++)
      for (const { mix } of this.market.divisions) mix.improve(turn === 0);
    for (const owner of this.market.owners) owner.adjust();
    this.collect(this.market.answer());
  }

  /** Hears the divisions' answers to other prices, without moving the owners' own. */
  consider(prices: Float64Array): void {
    this.collect(this.market.answerAt(prices));
  }

  residual(): number {
    return this.market.owners.reduce((largest, owner) => Math.max(largest, owner.residual()), 0);
  }

  /** Roughly the lowest that the bound can go: the mixes' profit, less the price of their overuse. */
  floor(): number {
    let floor = 0;
    for (const { mix } of this.market.divisions) floor += mix.profit();
    for (const owner of this.market.owners) floor -= owner.overuseCost();
    return floor;
  }

  /** Whether the bound is within this share of where more rounds would take it. */
  settled(share: number): boolean {
    return Math.abs(this.bound - this.floor()) <= share * Math.abs(this.bound) && this.residual() <= 100 * share;
  }

  private collect(lagrangian: number): void {
    const { quotes, market } = this;
    for (let index = 0; index < market.owners.length; index++)
      this.quoteSections[index].set(market.owners[index].quote);
    if (lagrangian < this.bound) {
      this.bound = lagrangian;
      this.bestPrices.set(quotes);
    }
    if (lagrangian === -Infinity) return;
    for (const [line, division] of market.divisions.entries()) division.keep(market.proposals[line], quotes);
  }

  /** Lets the owners set their slopes by what the divisions would earn and use if all were free. Returns those earnings. */
  private calibrate(): number {
    const { owners, proposals, periods } = this.market;
    this.market.answer();
    const stake = proposals.reduce((sum, { value }) => sum + Math.abs(value), 0) || 1;
    for (const owner of owners) {
      const wanted = new Float64Array(periods);
      for (const proposal of proposals) for (let t = 0; t < periods; t++) wanted[t] += proposal[owner.resource][t];
      owner.calibrate(stake / periods, wanted);
    }
    return stake;
  }
}
