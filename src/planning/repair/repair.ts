import type { Problem, Schedule } from '../../model/problem.ts';
import { productsOf, RESOURCES } from '../../model/scenario.ts';
import { slice } from '../agents/slices.ts';
import { Market } from '../coordination/market.ts';
import type { FeasiblePlan, PlanningTask, ResourcePrices } from '../planner.ts';
import { Scheduler } from './beam/scheduler.ts';
import { type PricedPlan, ProductionPlanner } from './production/production.ts';

/** The shares of expected income that the beam counts on, in turn, until its schedule can be paid for. */
const TRUST = [Infinity, 1, 0.5, 0];

const DEFAULT_WIDTH = 100;

/** Makes feasible plans from prices, and keeps the best. */
export class Repair {
  best: PricedPlan | null = null;
  readonly scheduler: Scheduler;
  /** The profit of each schedule tried so far, null where it had no plan. */
  private readonly tried = new Map<string, number | null>();

  constructor(
    private readonly problem: Problem,
    private readonly market: Market,
    private readonly production: ProductionPlanner,
    private readonly fallback: Schedule,
  ) {
    this.scheduler = new Scheduler(problem, market);
  }

  get profit(): number {
    return this.best?.profit ?? -Infinity;
  }

  /** Plans production for a schedule that keeps the development rules. Returns whether there is a plan for it. */
  tryOut(schedule: Schedule): boolean {
    const key = schedule.join(';');
    if (!this.tried.has(key)) {
      const plan = this.production.plan(this.problem, schedule);
      this.tried.set(key, plan?.profit ?? null);
      if (plan && plan.profit > this.profit) this.best = plan;
    }
    return this.tried.get(key) !== null;
  }

  /**
   * Schedules at these prices, and plans production if that could beat the best by more than `margin`.
   * Returns what the prices promised for the schedule, or the best profit if there was none to try.
   */
  attempt(prices: Float64Array, width: number, margin = 0): number {
    const bound = this.market.answerAt(prices);
    const floor = this.profit + margin;
    for (const trust of this.scheduler.cashMatters ? TRUST : [Infinity]) {
      const candidate = bound > floor ? this.scheduler.propose(bound, floor, width, trust) : null;
      if (!candidate) break;
      if (this.tryOut(candidate.schedule)) return candidate.score;
    }
    return this.profit;
  }

  /** The best plan so far. If there is none, the stages that are owed are held where they are known to fit. */
  secure(prices: Float64Array): PricedPlan {
    if (!this.best) {
      this.market.engineering.restrict(this.scheduler.pin(this.fallback));
      this.attempt(prices, DEFAULT_WIDTH);
      this.market.engineering.restrict([]);
      this.tryOut(this.fallback);
    }
    this.best ??= this.production.plan(thawed(this.problem), this.fallback);
    if (!this.best) throw new Error('The solver found no production plan for a schedule that has one.');
    return this.best;
  }
}

/** Frozen starts can deny the revenue that an owed stage needs, and then they give way. */
function thawed(problem: Problem): Problem {
  if (!productsOf(problem).some((product) => product.frozenStarts)) return problem;
  const divisions = problem.divisions.map(({ name, products }) => ({
    name,
    products: products.map(({ frozenStarts: _dropped, ...product }) => product),
  }));
  return { ...problem, divisions };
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
