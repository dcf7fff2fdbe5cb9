import type { Project } from '../../model/problem.ts';
import { type Series, STAGE_KINDS, type StageKind } from '../../model/scenario.ts';
import { LineProgram, type LineStep, type Restriction } from './line-program.ts';
import {
  type CashWorth,
  NEVER,
  type PriceBoard,
  type Proposal,
  type ReleaseValues,
  type SlotPrices,
} from './messages.ts';
import { ResourceOwner } from './resource-owner.ts';
import { barredWhereShort, typed } from './vectors.ts';

export interface EngineeringData {
  readonly capacity: Series;
  /** Each division's unfinished projects, oldest first. */
  readonly lines: readonly (readonly (Omit<Project, 'prototypeLoad'> & { readonly product: number })[])[];
}

/** The messages that Engineering reads, by product. */
export interface EngineeringInbox {
  readonly cash: CashWorth;
  readonly slotPrices: readonly SlotPrices[];
  readonly releaseValues: readonly ReleaseValues[];
}

/** One kind of stage of one project. All its cycles share it. */
interface StageRates extends Pick<LineStep, 'need' | 'bill' | 'price'> {
  readonly slotPrice: Float64Array;
  /** The bill, or Infinity in the periods that lack the engineers. */
  readonly payable: Float64Array;
}

/** Develops every division's products: prices its engineers, and finds each line's best schedule. */
export class Engineering {
  readonly engineers: ResourceOwner;
  readonly lines: LineProgram[];
  private readonly capacity: Float64Array;
  private readonly rates: StageRates[] = [];

  constructor(
    { capacity, lines }: EngineeringData,
    board: PriceBoard,
    private readonly inbox: EngineeringInbox,
  ) {
    this.capacity = typed(capacity);
    this.engineers = new ResourceOwner('engineering', this.capacity, board);
    this.lines = lines.map((projects) => {
      const steps = projects.flatMap((project) => this.stepsOf(project));
      return new LineProgram(steps, capacity.length);
    });
  }

  restrict(restrictions: readonly Restriction[]): void {
    for (const [index, line] of this.lines.entries()) line.restrict(restrictions.filter((r) => r.line === index));
  }

  priceSteps(): void {
    const { quote } = this.engineers;
    const { spent } = this.inbox.cash;
    for (const { need, payable, price, slotPrice } of this.rates) {
      for (let t = 0; t < price.length; t++) {
        price[t] = need[t] * quote[t] + payable[t] * spent[t] + slotPrice[t];
      }
    }
  }

  /** Enters the line's best schedule with its value, its engineers and its bill. */
  enterSchedule(line: number, proposal: Proposal): void {
    const program = this.lines[line];
    const { schedule, engineering, spending } = proposal;
    proposal.value += program.solve();
    program.trace(schedule);
    for (let k = 0; k < schedule.length && schedule[k] !== NEVER; k++) {
      const t = schedule[k];
      engineering[t] += program.steps[k].need[t];
      spending[t] += program.steps[k].bill[t];
    }
  }

  private stepsOf({ product, steps, stageCost, engineering }: EngineeringData['lines'][0][0]): LineStep[] {
    const free = new Float64Array(stageCost.length);
    const work = (kind: StageKind, bill: Float64Array): StageRates => {
      const slotPrice = kind === 'debug' ? free : this.inbox.slotPrices[product][kind];
      const need = typed(engineering[kind]);
      const made = {
        need,
        bill,
        payable: barredWhereShort(bill, need, this.capacity),
        price: new Float64Array(free.length),
        slotPrice,
      };
      this.rates.push(made);
      return made;
    };
    const cost = typed(stageCost);
    const works = STAGE_KINDS.map((kind) => work(kind, cost));
    const spareWork = steps.some((step) => step.spare) ? work('debug', free) : null;
    return steps.map(({ kind, earliest, latest, maxPause, spare, opens, joined }, index) => {
      const { need, bill, price } = (spare && spareWork) || works[STAGE_KINDS.indexOf(kind)];
      return {
        kind,
        earliest,
        latest,
        maxPause: index > 0 ? maxPause : Infinity,
        spare,
        opens,
        joined,
        product,
        need,
        bill,
        price,
        releaseValues: index === steps.length - 1 ? this.inbox.releaseValues[product] : null,
      };
    });
  }
}
