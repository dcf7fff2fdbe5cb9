import { type Problem, reviseProducts, type Schedule } from '../../model/problem.ts';
import { RESOURCES } from '../../model/scenario.ts';
import { SolverFailure } from '../../solver/interface.ts';
import { section } from '../agents/messages/messages.ts';

import { slice } from '../agents/slices.ts';
import { Market } from '../coordination/market.ts';
import { pinned } from '../coordination/pins.ts';
import type { FeasiblePlan, PlanningTask, ResourcePrices } from '../planner.ts';
import { Scheduler } from './beam/scheduler.ts';
import { type PricedPlan, ProductionPlanner } from './production/production.ts';

/** The shares of expected income that the beam counts on, in turn, until its schedule can be paid for. */
const TRUST = [Infinity, 1, 0.5, 0];

const DEFAULT_WIDTH = 100;

/** With more releases moved than this, the last basis is a worse start than none. */
const MANY_MOVED = 20;

/** Makes feasible plans from prices, and keeps the best. */
export class Repair {
  best: PricedPlan | null = null;
  readonly scheduler: Scheduler;
  /** The value of each schedule tried so far, null where it had no plan. */
  private readonly tried = new Map<string, number | null>();

  constructor(
    private readonly problem: Problem,
    private readonly market: Market,
    private readonly production: ProductionPlanner,
    private readonly fallback: Schedule,
  ) {
    this.scheduler = new Scheduler(problem, market);
  }

  get value(): number {
    return this.best?.value ?? -Infinity;
  }

  /** Whether each schedule that was tried got its best production. */
  get isExact(): boolean {
    return this.production.isExact;
  }

  /** Plans production for a schedule that keeps the development rules. Returns whether there is a plan for it. */
  tryOut(schedule: Schedule, production = this.production): boolean {
    const key = schedule.join(';');
    if (!this.tried.has(key)) {
      const plan = production.plan(this.problem, schedule);
      this.tried.set(key, plan?.value ?? null);
      if (plan && plan.value > this.value) this.best = plan;
    }
    return this.tried.get(key) !== null;
  }

  /**
   * Schedules at these prices, and plans production if that could beat the best by more than `margin`.
   * Returns what the prices promised for the schedule, or the best value if there was none to try.
   */
  attempt(prices: Float64Array, width: number, margin = 0): number {
    const bound = this.market.answerAt(prices);
    const floor = this.value + margin;
    for (const trust of this.scheduler.cashMatters ? TRUST : [Infinity]) {
      const candidate = bound > floor ? this.scheduler.propose(bound, floor, width, trust) : null;
      if (!candidate) break;
      if (this.tryOut(candidate.schedule)) return candidate.score;
    }
    return this.value;
  }

  /** Lets each line in turn make the best of the engineers that the others leave free, while that improves the plan. */
  polish(prices: Float64Array, mostTries: number): void {
    // A copy, so that tries which lead nowhere leave the next replan's starting basis as it was.
    let production = this.production.advanced(0);
    const free = prices.slice();
    section(free, 'engineering').fill(0);
    for (let tries = 0, before = -Infinity; this.best && this.value > before; ) {
      before = this.value;
      const all = this.scheduler.reschedule(free, this.best.schedule, 'all');
      if (all && tries++ < mostTries) {
        if (productsMoved(this.best.schedule, all) > MANY_MOVED) production = production.withoutBasis();
        this.tryOut(all, production);
      }
      if (!all || this.value > before) continue;
      for (let line = 0; line < this.market.divisions.length && tries < mostTries; line++) {
        const one = this.scheduler.reschedule(free, this.best.schedule, line);
        if (one && ++tries) this.tryOut(one, production);
      }
    }
  }

  /** The best plan so far. If there is none, the stages that are owed are held where they are known to fit. */
  secure(prices: Float64Array): PricedPlan {
    if (!this.best) {
      this.market.restrict(pinned(this.market, this.fallback, 'any more'));
      this.attempt(prices, DEFAULT_WIDTH);
      this.market.restrict([]);
      this.tryOut(this.fallback);
    }
    this.best ??= this.production.plan(withoutFrozenStarts(this.problem), this.fallback);
    if (!this.best) throw new SolverFailure('The solver found no production plan for a schedule that has one.');
    return this.best;
  }
}

const productsMoved = (from: Schedule, to: Schedule): number =>
  from.filter((worked, product) => worked.at(-1) !== to[product].at(-1)).length;

/** Frozen starts can deny the revenue that an owed stage needs, and then they give way. */
function withoutFrozenStarts(problem: Problem): Problem {
  return reviseProducts(problem, (product) => ({ ...product, frozenStarts: undefined }));
}

interface RepairTask extends Omit<PlanningTask, 'stop'> {
  /** It keeps the development rules and the engineering capacity, but may overflow the fab or the cash. */
  readonly schedule: Schedule;
  readonly prices: ResourcePrices;
}

/** The better of another method's own schedule, where it has a plan, and the beam's at that method's prices. */
export function repairSchedule({ problem, solver, fallback, schedule, prices }: RepairTask): FeasiblePlan {
  const repair = new Repair(problem, new Market(slice(problem)), new ProductionPlanner(solver), fallback);
  const vector = new Float64Array(RESOURCES.flatMap((resource) => prices[resource]));
  repair.tryOut(schedule);
  repair.attempt(vector, DEFAULT_WIDTH);
  repair.tryOut(fallback);
  return repair.secure(vector);
}
