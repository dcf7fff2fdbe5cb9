import { RESOURCES } from '../../../model/scenario.ts';
import { asDoubles } from '../../../support/doubles.ts';
import { section } from '../../agents/messages/messages.ts';

import { withRounding } from '../../coordination/bound.ts';
import { Coordinator } from '../../coordination/coordinator.ts';
import { MOST_COLUMNS, roughColumns } from '../../formulation/program.ts';
import type { Iteration, PlanningTask, PlanProgress, ResourcePrices, Search } from '../../planner.ts';
import { ProductionPlanner } from '../../repair/production/production.ts';
import { Repair } from '../../repair/repair.ts';
import { searchCentralized } from '../centralized/centralized.ts';
import { BranchAndBound } from './branching.ts';
import {
  BRANCHING_GAP,
  CLOSE_GAP,
  CROWDED,
  type Effort,
  FROM_COLD,
  FROM_WARM,
  LEAST_PROMISE,
  MOST_BRANCHES,
  MOST_POLISHES,
} from './effort.ts';
import type { WarmStart } from './warm-start.ts';

/** The rounds between two reports of progress. */
const REPORTING_ROUNDS = 20;

/** One plan by the `augmented` method: coordinate, repair, and look further while the gap is wide. */
export class AugmentedSearch {
  private readonly coordinator: Coordinator;
  private readonly production: ProductionPlanner;
  private readonly repair: Repair;
  private readonly effort: Effort;
  private readonly closeGap: number;
  private readonly deadline: number;
  private readonly iterations: Iteration[] = [];
  private bound = Infinity;
  /** Those that gave the lowest bound for the whole problem. A branch's prices hold for that branch alone. */
  private agreedPrices: Float64Array;

  constructor(
    private readonly task: PlanningTask,
    warm: WarmStart | null,
  ) {
    const { problem, solver, fallback, stop } = task;
    this.deadline = performance.now() + 1000 * (stop.timeLimit ?? Infinity);
    this.closeGap = Math.min(stop.gap ?? CLOSE_GAP, CLOSE_GAP);
    this.effort = warm ? FROM_WARM : FROM_COLD;
    this.coordinator = new Coordinator(problem);
    this.production = warm?.production ?? new ProductionPlanner(solver);
    this.repair = new Repair(problem, this.coordinator.market, this.production, fallback);
    this.agreedPrices = warm?.prices ?? new Float64Array(RESOURCES.length * problem.periods);
  }

  get warmStart(): Omit<WarmStart, 'isLarge'> {
    return { prices: this.agreedPrices, age: 0, production: this.production };
  }

  *run(): Search {
    const { coordinator, repair, effort, closeGap } = this;
    const { problem, stop } = this.task;
    const size = problem.products.length * problem.periods;
    coordinator.open(this.agreedPrices);
    const firstRounds = Math.min(stop.iterations ?? Infinity, effort.firstRounds);
    yield* this.coordinate(firstRounds, () => coordinator.settled(closeGap / 2));
    const promised = repair.attempt(this.agreedPrices, effort.beams.first);
    // The gap has two parts: the beam falls short of the bound, and the LP of what the prices promised.
    const crowded = this.bound - promised > CROWDED * Math.abs(this.bound);
    const overrated = promised - repair.secure(this.agreedPrices).value > effort.overrating * Math.abs(this.bound);

    yield* this.coordinateFurther();
    if (overrated) this.repairAgain(this.towardsBestPlan(0.5), effort.beams.later);
    if (crowded) this.repairAgain(this.agreedPrices, effort.beams.wide);
    if (stop.gap !== undefined) yield* this.branch(stop.gap, Infinity);
    else if (stop.iterations === undefined) {
      yield* this.branch(BRANCHING_GAP, Math.min(MOST_BRANCHES, Math.floor(effort.branching / size)));
    }

    // In a firm that is planned in groups, one line's gain is less than the error in judging it.
    const tries = Math.min(repair.isExact ? MOST_POLISHES : 1, Math.ceil(effort.polishing / size));
    if (tries > 0) repair.polish(this.agreedPrices, tries);

    const { schedule, flows, profit, value } = repair.secure(this.agreedPrices);
    const byResource = RESOURCES.map((resource) => [resource, asDoubles(section(this.agreedPrices, resource))]);
    const prices = Object.fromEntries(byResource) as ResourcePrices;
    const bound = withRounding(Math.abs(this.bound - value) <= coordinator.resolution ? value : this.bound);
    return { schedule, flows, profit, value, bound, iterations: this.iterations, prices };
  }

  private *coordinate(rounds: number, enough: () => boolean): Search<void> {
    for (let round = 1; round <= rounds; round++) {
      this.coordinator.iterate();
      this.record(this.coordinator.bound);
      if (enough() || this.outOfTime()) break;
      if (round % REPORTING_ROUNDS === 0) yield this.progress();
    }
    this.agreedPrices = this.coordinator.bestPrices.slice();
    yield this.progress();
  }

  /** Goes on now that there is a plan to measure the bound against. */
  private *coordinateFurther(): Search<void> {
    const { coordinator, closeGap } = this;
    const asked = this.task.stop.iterations;
    const rounds = asked === undefined ? this.effort.laterRounds : asked - this.iterations.length;
    if (rounds === 0 || this.mayStop(closeGap)) return;
    // Where cash is very short its price compounds by the period, and the LP finds at once what rounds never would.
    coordinator.consider(this.towardsBestPlan(1));
    if (coordinator.bound < this.bound) coordinator.open(coordinator.bestPrices.slice());
    const settled = () => asked === undefined && coordinator.settled(closeGap / 5);
    yield* this.coordinate(rounds, () => this.mayStop(closeGap) || settled());
    this.repairAgain(this.agreedPrices, this.effort.beams.later);
  }

  private repairAgain(prices: Float64Array, width: number): void {
    if (!this.mayStop(this.closeGap)) this.repair.attempt(prices, width, LEAST_PROMISE * Math.abs(this.bound));
  }

  private *branch(gap: number, most: number): Search<void> {
    if (most === 0 || this.mayStop(gap)) return;
    this.coordinator.consider(this.agreedPrices);
    const tree = new BranchAndBound(this.coordinator, this.repair, gap);
    for (let explored = 0; explored < most && !tree.finished && !this.outOfTime(); explored++) {
      if (tree.stuck) return yield* this.proveCentrally(gap);
      tree.explore();
      this.record(tree.bound);
      yield this.progress();
    }
  }

  /** Prices settle too slowly for the last digits of a proof, which the MILP has no trouble with. */
  private *proveCentrally(gap: number): Search<void> {
    if (roughColumns(this.task.problem) > MOST_COLUMNS) return;
    const timeLimit = (this.deadline - performance.now()) / 1000;
    const { schedule, bound } = yield* searchCentralized({ ...this.task, stop: { gap, timeLimit } });
    this.repair.tryOut(schedule);
    this.record(bound ?? Infinity);
  }

  /** The agreed prices, with those of the fab and the cash moved a share of the way to the best plan's LP duals. */
  private towardsBestPlan(share: number): Float64Array {
    const agreed = this.agreedPrices;
    const duals = this.repair.secure(agreed).prices;
    const prices = agreed.map((price, row) => price + share * (duals[row] - price));
    section(prices, 'engineering').set(section(agreed, 'engineering'));
    return prices;
  }

  private record(bound: number): void {
    this.bound = Math.min(this.bound, bound);
    this.iterations.push({ bound: withRounding(this.bound), residual: this.coordinator.residual() });
  }

  private progress(): PlanProgress {
    return { profit: this.repair.best?.profit ?? null, bound: withRounding(this.bound) };
  }

  private mayStop(gap: number): boolean {
    return withRounding(this.bound) - this.repair.value <= gap * Math.abs(this.bound) || this.outOfTime();
  }

  private outOfTime(): boolean {
    return this.deadline < Infinity && performance.now() >= this.deadline;
  }
}
