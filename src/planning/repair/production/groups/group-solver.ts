import type { Flow } from '../../../../model/plan.ts';
import type { Problem, Schedule } from '../../../../model/problem.ts';
import type { FabStage } from '../../../../model/scenario.ts';
import type { Solver } from '../../../../solver/interface.ts';
import { oncePer } from '../../../../support/collections.ts';
import { shiftedPrices } from '../../../agents/messages/messages.ts';
import { Coordinator } from '../../../coordination/coordinator.ts';
import type { Commitments } from '../lp/commitments.ts';
import { type PricedFlows, ProductionSolver } from '../lp/production-solver.ts';
import { agreeAllotments } from './allotments.ts';
import { addClaims, type Claims, claimsOf, noClaims } from './claims.ts';
import { type Group, groupsOf } from './groups.ts';

/**
 * Production for a firm too large for one LP. Groups of lines agree on allotments through prices. Then each solves its
 * own LP within what the groups before it have taken and those after it are allotted, so what one leaves goes to the next.
 */
export class GroupSolver {
  /** A problem's next schedule differs in few lines, and the others go on from their proposals. */
  private readonly coordinatorOf = oncePer((problem: Problem) => new Coordinator(problem));

  constructor(
    private readonly solver: Solver,
    private readonly solvers: ProductionSolver[] = [],
    private prices: Float64Array = new Float64Array(0),
  ) {}

  get watchesCash(): boolean {
    return this.solvers.some(({ watchesCash }) => watchesCash);
  }

  advanced(periods: number): GroupSolver {
    const solvers = this.solvers.map((solver) => solver.advanced(periods));
    return new GroupSolver(this.solver, solvers, shiftedPrices(this.prices, periods));
  }

  /** The flows fit the fab. Where cash is very short they may overspend, and `settleFlows` then cuts or rejects them. */
  solve(problem: Problem, schedule: Schedule, commitments: Commitments, count: number): PricedFlows | null {
    const groups = groupsOf(problem, schedule, commitments, count);
    const from = shiftedPrices(this.prices, 0, problem.periods);
    const agreed = agreeAllotments(this.coordinatorOf(problem), { schedule, commitments, groups }, from);
    if (!agreed) return null;
    this.prices = agreed.prices;
    const claimed = noClaims(problem.periods);
    for (const claims of agreed.allotted) addClaims(claimed, claims, 1);

    const flows: Flow[] = [];
    for (const [index, group] of groups.entries()) {
      addClaims(claimed, agreed.allotted[index], -1);
      this.solvers[index] ??= new ProductionSolver(this.solver);
      const found = solveBeside(claimed, group, commitments, this.solvers[index]);
      if (!found) return null;
      addClaims(claimed, claimsOf(group, found.flows), 1);
      for (const [place, product] of group.products.entries()) flows[product] = found.flows[place];
    }
    return { flows, prices: agreed.prices };
  }
}

function solveBeside(others: Claims, { problem, commitments }: Group, firm: Commitments, solver: ProductionSolver) {
  const left = (stage: FabStage) => firm.room[stage].map((room, t) => Math.max(0, room - others[stage][t]));
  const room = { transistor: left('transistor'), metal: left('metal') };
  const paying = (stageSpending: Float64Array) => solver.solve(problem, { ...commitments, room, stageSpending });
  const owed = commitments.stageSpending.map((own, t) => own + others.cash[t]);
  return paying(owed) ?? paying(withoutOverdraft(owed, problem.cash));
}

/** Payments put off as far as they would overdraw the cash, for a group that cannot make up for what the others spend. */
function withoutOverdraft(payments: Float64Array, cash: number): Float64Array {
  let [due, paid] = [0, 0];
  return payments.map((payment) => {
    due += payment;
    const now = Math.min(due, cash) - paid;
    paid += now;
    return now;
  });
}
