import type { Problem, Schedule } from '../../../model/problem.ts';
import type { Solver } from '../../../solver/interface.ts';
import type { FeasiblePlan } from '../../planner.ts';
import { BasisMemory } from './basis-memory.ts';
import { commitmentsOf } from './commitments.ts';
import { ProductionProgram } from './production-program.ts';
import { lastShortPeriod, settleFlows } from './settle-flows.ts';

/** Cash that runs short in a period is apt to stay short, so this many more are limited with it. */
const CASH_LOOKAHEAD = 4;

export interface PricedPlan extends FeasiblePlan {
  /** What fab capacity and cash are worth under this schedule. */
  readonly prices: Float64Array;
}

/** Finds the best production for one schedule after another, each time starting from the last LP's basis. */
export class ProductionPlanner {
  constructor(
    private readonly solver: Solver,
    private readonly memory = new BasisMemory(),
    private cashPeriods = 0,
  ) {}

  /** Whether cash has run short in a period that is still ahead. */
  get watchesCash(): boolean {
    return this.cashPeriods > 0;
  }

  /** A copy for a horizon that starts this many periods later. */
  advanced(periods: number): ProductionPlanner {
    return new ProductionPlanner(this.solver, this.memory.advanced(periods), Math.max(0, this.cashPeriods - periods));
  }

  /** Null if the schedule's prototypes overflow the fab or its stages cannot be paid for. */
  plan(problem: Problem, schedule: Schedule): PricedPlan | null {
    const commitments = commitmentsOf(problem, schedule);
    if (!commitments) return null;
    for (;;) {
      const cashPeriods = Math.min(this.cashPeriods, problem.periods);
      const model = new ProductionProgram(problem, commitments, cashPeriods, this.memory);
      const outcome = this.solver.solve(model.program, { basis: model.startingBasis(), fewPivots: true });
      if (outcome.status !== 'solved') return null;
      if (outcome.basis) this.memory.record(outcome.basis, model.columnKeys, model.rowKeys);
      const flows = model.readFlows(outcome.values);
      const short = lastShortPeriod(problem, commitments, flows);
      if (short > cashPeriods) {
        this.cashPeriods = short + CASH_LOOKAHEAD;
        continue;
      }
      const earnings = settleFlows(problem, commitments, flows);
      if (!earnings) return null;
      return {
        schedule,
        flows,
        ...earnings,
        prices: model.readPrices(outcome.duals ?? new Float64Array(model.program.rows)),
      };
    }
  }
}

/** The best production under a schedule, or null if none is possible. */
export function planProduction(problem: Problem, schedule: Schedule, solver: Solver): FeasiblePlan | null {
  return new ProductionPlanner(solver).plan(problem, schedule);
}
