import type { Restriction } from '../../agents/line-program.ts';
import { withRounding } from '../../coordination/bound.ts';
import type { Coordinator } from '../../coordination/coordinator.ts';
import { firstOpenWindow, mostDoubtedRelease, mostDoubtedStep } from '../../coordination/split.ts';
import type { Repair } from '../../repair/repair.ts';
import { BRANCH_BEAM } from './effort.ts';

/** A branch starts from its parent's prices, so it needs few rounds. */
const FEWEST_ROUNDS = 15;
const MOST_ROUNDS = 80;

/** Rounds end once they could close no more than this share of the branch's gap. */
const STALLED = 0.1;

/** A release is branched on if the doubt about it is at least this share of the branch's gap. */
const LEAST_DOUBT = 0.05;

/** The search is stuck if this many branches close less than this share of the gap. */
const PATIENCE = 400;
const LEAST_PROGRESS = 0.2;

interface Branch {
  readonly restrictions: readonly Restriction[];
  /** The parent's, until the branch is explored. */
  readonly bound: number;
  readonly prices: Float64Array;
}

/** Best-first branch and bound on "is this stage worked by that period?", with the price loop bounding each branch. */
export class BranchAndBound {
  /** Lowest bound first. */
  private readonly open: Branch[] = [];
  private highestClosed = -Infinity;
  /** The gap when it last closed by a fair share, and the branches explored since. */
  private milestone = Infinity;
  private sinceMilestone = 0;

  /** The coordinator has just run without restrictions. */
  constructor(
    private readonly coordinator: Coordinator,
    private readonly repair: Repair,
    private readonly gap: number,
  ) {
    this.divide([], coordinator.bound);
  }

  get bound(): number {
    return Math.max(this.highestClosed, this.open.at(-1)?.bound ?? -Infinity);
  }

  get finished(): boolean {
    return this.open.length === 0 || this.isCloseEnough(this.open[this.open.length - 1].bound);
  }

  get stuck(): boolean {
    return this.sinceMilestone >= PATIENCE;
  }

  /** Explores the branch with the highest bound. */
  explore(): void {
    const { coordinator, repair } = this;
    const branch = this.open.pop();
    if (!branch) return;
    coordinator.open(branch.prices, branch.restrictions);
    const bound = () => Math.min(branch.bound, coordinator.bound);
    for (let round = 0; round < MOST_ROUNDS && !this.isCloseEnough(bound()); round++) {
      const floor = coordinator.floor();
      if (round >= FEWEST_ROUNDS && Math.abs(coordinator.bound - floor) < STALLED * (floor - repair.value)) break;
      coordinator.iterate();
    }
    if (!this.isCloseEnough(bound())) repair.attempt(coordinator.bestPrices, BRANCH_BEAM);
    this.divide(branch.restrictions, bound());

    this.sinceMilestone++;
    const toClose = this.bound - this.gap * Math.abs(this.bound) - repair.value;
    if (toClose > (1 - LEAST_PROGRESS) * this.milestone) return;
    this.milestone = toClose;
    this.sinceMilestone = 0;
  }

  private isCloseEnough(bound: number): boolean {
    const allowed = Math.max(this.gap * Math.abs(bound), this.coordinator.resolution);
    return bound === -Infinity || withRounding(bound) - this.repair.value <= allowed;
  }

  private divide(restrictions: readonly Restriction[], bound: number): void {
    if (this.isCloseEnough(bound)) {
      this.highestClosed = Math.max(this.highestClosed, bound);
      return;
    }
    const { market, bestPrices } = this.coordinator;
    const mixes = market.divisions.map(({ mix }) => mix);
    const { lines } = market.engineering;
    const split =
      mostDoubtedRelease(lines, mixes, LEAST_DOUBT * (bound - this.repair.value)) ??
      mostDoubtedStep(lines, mixes) ??
      firstOpenWindow(lines, mixes);
    if (!split) {
      // A single schedule is left, and one production LP values it exactly.
      this.repair.attempt(bestPrices, 1);
      this.highestClosed = Math.max(
        this.highestClosed,
        this.repair.isExact ? Math.min(bound, this.repair.value) : bound,
      );
      return;
    }
    const prices = bestPrices.slice();
    const place = this.open.findLastIndex((branch) => branch.bound <= bound) + 1;
    const side = (doneBy: boolean) => ({ restrictions: [...restrictions, { ...split, doneBy }], bound, prices });
    this.open.splice(place, 0, side(false), side(true));
  }
}
