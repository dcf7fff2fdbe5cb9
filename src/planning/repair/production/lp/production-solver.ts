import type { Flow } from '../../../../model/plan.ts';
import type { Problem } from '../../../../model/problem.ts';
import type { Solver } from '../../../../solver/interface.ts';
import { BasisMemory } from './basis-memory.ts';
import type { Commitments } from './commitments.ts';
import { ProductionProgram } from './production-program.ts';
import { lastShortPeriod } from './settle-flows.ts';

/** Cash that runs short in a period is apt to stay short, so this many more are limited with it. */
const CASH_LOOKAHEAD = 4;

export interface PricedFlows {
  readonly flows: Flow[];
  /** What fab capacity and cash are worth under their schedule. */
  readonly prices: Float64Array;
}

/** Solves one production LP after another, each time starting from the last one's basis. */
export class ProductionSolver {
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
  advanced(periods: number): ProductionSolver {
    return new ProductionSolver(this.solver, this.memory.advanced(periods), Math.max(0, this.cashPeriods - periods));
  }

  withoutBasis(): ProductionSolver {
    return new ProductionSolver(this.solver, new BasisMemory(), this.cashPeriods);
  }

  /** Null if what is committed cannot be paid for. */
  solve(problem: Problem, commitments: Commitments): PricedFlows | null {
    for (;;) {
      const cashPeriods = Math.min(this.cashPeriods, problem.periods);
      const model = new ProductionProgram(problem, commitments, cashPeriods, this.memory);
      const outcome = this.solver.solve(model.program, { basis: model.startingBasis(), fewPivots: true });
      if (outcome.status !== 'solved') return null;
      if (outcome.basis) this.memory.record(outcome.basis, model.columnKeys, model.rowKeys);
      const flows = model.readFlows(outcome.values);
      const short = lastShortPeriod(problem, commitments, flows);
      if (short <= cashPeriods) {
        return { flows, prices: model.readPrices(outcome.duals ?? new Float64Array(model.program.rows)) };
      }
      this.cashPeriods = short + CASH_LOOKAHEAD;
    }
  }
}
