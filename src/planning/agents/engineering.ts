import type { Project } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import type { Step } from '../../model/stages.ts';
import { kept } from '../../support/collections.ts';
import { LineProgram, type LineStep, type Restriction } from './line-program.ts';
import type { CashWorth, PriceBoard, Proposal, ReleaseValues, SlotPrices } from './messages/messages.ts';
import { NEVER } from './messages/messages.ts';
import { barredWhereShort, typed, zeroVector } from './messages/vectors.ts';

import { ResourceOwner } from './resource-owner.ts';

type ProjectData = Omit<Project, 'prototypeLoad'> & { readonly product: number };

export interface EngineeringData {
  readonly capacity: Series;
  /** Each line's unfinished projects, oldest first. */
  readonly lines: readonly (readonly ProjectData[])[];
}

/** The messages that Engineering reads, by product. */
export interface EngineeringInbox {
  readonly cash: CashWorth;
  readonly slotPrices: readonly SlotPrices[];
  readonly releaseValues: readonly ReleaseValues[];
}

/** The values that a project's last step carries under a hedge, beside those that its division announced. */
interface HedgedRelease {
  readonly values: ReleaseValues;
  readonly announced: ReleaseValues;
  readonly delayLoss: Series;
}

/** The first period of one kind of stage of one project, or its later ones. All its cycles share it. */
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
  /** By line. */
  private readonly projects: { product: number; lastStep: number }[][];
  private readonly hedgedReleases: HedgedRelease[][];
  constructor(
    { capacity, lines }: EngineeringData,
    board: PriceBoard,
    private readonly inbox: EngineeringInbox,
  ) {
    this.capacity = typed(capacity);
    this.engineers = new ResourceOwner('engineering', this.capacity, board);
    this.projects = lines.map(() => []);
    this.hedgedReleases = lines.map(() => []);
    this.lines = lines.map((projects, line) => {
      const steps = projects.flatMap((project) => this.stepsOf(project, line));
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

  /** Finds the line's best schedule, with its value, and the first period with starts for each of its products. */
  schedule(line: number, proposal: Proposal, firstStart: Int32Array): void {
    const program = this.lines[line];
    this.chargeDelays(line);
    proposal.value = program.solve();
    program.trace(proposal.schedule);
    for (const { product, lastStep } of this.projects[line]) {
      const t = proposal.schedule[lastStep];
      firstStart[product] = t === NEVER ? NEVER : t + 1;
    }
  }

  /** Values the schedule that the proposal already has. */
  revalue(line: number, proposal: Proposal): void {
    this.chargeDelays(line);
    proposal.value = this.lines[line].valueOf(proposal.schedule);
  }

  /** Enters the engineers and the bill of the proposal's schedule. */
  enterSchedule(line: number, { schedule, engineering, spending }: Proposal): void {
    const { steps } = this.lines[line];
    for (let k = 0; k < schedule.length && schedule[k] !== NEVER; k++) {
      const t = schedule[k];
      engineering[t] += steps[k].need[t];
      spending[t] += steps[k].bill[t];
    }
  }

  private chargeDelays(line: number): void {
    for (const { values, announced, delayLoss } of this.hedgedReleases[line]) {
      for (let t = 0; t < values.length; t++) values[t] = announced[t] - delayLoss[t];
    }
  }

  private stepsOf(project: ProjectData, line: number): LineStep[] {
    const { product, steps, stageCost, engineering, delayLoss } = project;
    const [cost, free] = [typed(stageCost), zeroVector(stageCost.length)];
    const rates = new Map<string, StageRates>();
    const ratesOf = ({ kind, opens }: Step) =>
      kept(rates, opens ? kind : `later ${kind}`, () => {
        const [need, bill] = [typed(engineering[kind]), opens ? cost : free];
        const slotPrice = kind === 'debug' || !opens ? free : this.inbox.slotPrices[product][kind];
        const payable = barredWhereShort(bill, need, this.capacity);
        const made = { need, bill, payable, price: zeroVector(free.length), slotPrice };
        this.rates.push(made);
        return made;
      });
    const announced = this.inbox.releaseValues[product];
    const values = delayLoss ? zeroVector(free.length) : announced;
    if (delayLoss) this.hedgedReleases[line].push({ values, announced, delayLoss });
    const lastStep = (this.projects[line].at(-1)?.lastStep ?? -1) + steps.length;
    this.projects[line].push({ product, lastStep });
    return steps.map((step, index) => {
      const { kind, opens, joined, earliest, latest, maxPause, spare } = step;
      const { need, bill, price } = ratesOf(step);
      return {
        kind,
        opens,
        joined,
        earliest,
        latest,
        maxPause: index > 0 ? maxPause : Infinity,
        spare,
        product,
        need,
        bill,
        price,
        releaseValues: index === steps.length - 1 ? values : null,
      };
    });
  }
}

/** Engineering to the divisions: by product, the periods of work from a project's next step to its release. */
export function workToRelease({ lines }: EngineeringData, products: number): number[] {
  const work = new Array<number>(products).fill(0);
  for (const { product, steps } of lines.flat()) work[product] = steps.length;
  return work;
}
