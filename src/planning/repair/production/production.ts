import type { Problem, Schedule } from '../../../model/problem.ts';
import type { Solver } from '../../../solver/interface.ts';
import type { FeasiblePlan } from '../../planner.ts';
import { GroupSolver } from './groups/group-solver.ts';
import { commitmentsOf } from './lp/commitments.ts';
import { weightedRows } from './lp/production-program.ts';
import { type PricedFlows, ProductionSolver } from './lp/production-solver.ts';
import { settleFlows } from './lp/settle-flows.ts';

/** A simplex's time grows with the square of its size, so a firm with more weighted rows is planned in groups. */
const MOST_ROWS = 500_000;
/** A group has about this share of them. */
const GROUP_SHARE = 0.1;

export type PricedPlan = FeasiblePlan & PricedFlows;

/** Plans production for one schedule after another, each time starting from what the last one taught it. */
export class ProductionPlanner {
  /** Whether every plan so far was the best for its schedule. */
  isExact = true;

  constructor(
    private readonly solver: Solver,
    private readonly mostRows = MOST_ROWS,
    private readonly whole = new ProductionSolver(solver),
    private readonly inGroups = new GroupSolver(solver),
  ) {}

  /** Whether cash has run short in a period that is still ahead. */
  get watchesCash(): boolean {
    return this.whole.watchesCash || this.inGroups.watchesCash;
  }

  /** A copy for a horizon that starts this many periods later. */
  advanced(periods: number): ProductionPlanner {
    const { solver, mostRows, whole, inGroups } = this;
    return new ProductionPlanner(solver, mostRows, whole.advanced(periods), inGroups.advanced(periods));
  }

  /** A copy for a schedule so unlike the last that the simplex would stall on the way from its basis. */
  withoutBasis(): ProductionPlanner {
    const { solver, mostRows, whole, inGroups } = this;
    return new ProductionPlanner(solver, mostRows, whole.withoutBasis(), inGroups.advanced(0));
  }

  /** Null if the schedule's prototypes overflow the fab or its stages cannot be paid for. */
  plan(problem: Problem, schedule: Schedule): PricedPlan | null {
    const commitments = commitmentsOf(problem, schedule);
    if (!commitments) return null;
    const settled = (found: PricedFlows | null) => {
      const earnings = found && settleFlows(problem, commitments, found.flows);
      return earnings && { schedule, ...found, ...earnings };
    };
    const rows = weightedRows(problem, commitments);
    const groups = Math.ceil(rows / (GROUP_SHARE * this.mostRows));
    const inGroups = rows > this.mostRows && settled(this.inGroups.solve(problem, schedule, commitments, groups));
    if (inGroups) this.isExact = false;
    return inGroups || settled(this.whole.solve(problem, commitments));
  }
}

/** The best production under a schedule, or null if none is possible. In a large firm it is nearly the best. */
export function planProduction(problem: Problem, schedule: Schedule, solver: Solver): FeasiblePlan | null {
  return new ProductionPlanner(solver).plan(problem, schedule);
}
