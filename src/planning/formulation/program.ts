import type { Problem } from '../../model/problem.ts';
import { CAPACITY_KINDS } from '../../model/scenario.ts';
import { LinearProgram } from '../../solver/linear-program.ts';
import { addToObjective, byPeriod, mostOf, type Sum } from '../../solver/sum.ts';
import { addLine, developmentUse, limitPauses, meetDeadlines, type Progress, releasedBy } from './development.ts';
import {
  addFabFlow,
  addMarketFlow,
  type FabFlow,
  flowLimits,
  gateSales,
  gateStarts,
  type MarketFlow,
  productionCost,
  productionUse,
  revenue,
  stockHolding,
  wipHolding,
} from './flows.ts';
import { labelledLines } from './labels.ts';
import { limitCapacity, limitSpendingToCash } from './resources.ts';

/** The columns of a firm. Each product has a `Progress`; those that are made also have a flow. */
export interface Firm {
  readonly projects: readonly Progress[];
  readonly flows: readonly (FabFlow & MarketFlow)[];
}

/** The whole problem as one MILP, in the problem's own units. */
export function centralizedProgram(problem: Problem): { program: LinearProgram; projects: readonly Progress[] } {
  const program = new LinearProgram();
  const projects = addProjects(program, problem);
  for (const progress of projects) {
    limitPauses(program, progress);
    meetDeadlines(program, progress);
  }
  const firm = { projects, flows: projects.map((progress) => addFlow(program, problem, progress)) };
  shareCapacity(program, problem, firm);
  shareCash(program, problem, firm);
  maximiseProfit(program, problem, firm);
  return { program, projects };
}

export function addProjects(program: LinearProgram, problem: Problem): Progress[] {
  return labelledLines(problem).flatMap((line) => addLine(program, line, problem.periods));
}

export function addFlow(program: LinearProgram, problem: Problem, progress: Progress): FabFlow & MarketFlow {
  const released = (period: number) => releasedBy(progress, period);
  const limits = flowLimits(problem, progress.product, (period) => mostOf(program, released(period - 1)) > 0);
  const fab = addFabFlow(program, progress.product, limits);
  const market = addMarketFlow(program, progress.product, limits, fab.completions);
  gateStarts(program, fab, released);
  gateSales(program, market, released);
  return { ...fab, ...market };
}

/** Rules 4 and 7: prototypes and production draw on the same fab. */
export function shareCapacity(program: LinearProgram, problem: Problem, { projects, flows }: Firm): void {
  for (const kind of CAPACITY_KINDS) {
    limitCapacity(program, kind, problem.capacity[kind], (period) => {
      const use = developmentUse(projects, kind, period);
      return kind === 'engineering' ? use : use.add(productionUse(flows, kind, period));
    });
  }
}

/** Rule 8. */
export function shareCash(program: LinearProgram, { periods, cash }: Problem, firm: Firm): void {
  const spent = byPeriod(periods, (period) => spending(firm, period));
  const earned = byPeriod(periods, (period) => revenue(firm.flows, period));
  limitSpendingToCash(program, cash, spent, earned);
}

/** Rule 9. */
function maximiseProfit(program: LinearProgram, { periods }: Problem, firm: Firm): void {
  for (let period = 1; period <= periods; period++) {
    addToObjective(program, 1, revenue(firm.flows, period));
    addToObjective(program, -1, spending(firm, period));
    addToObjective(program, -1, wipHolding(firm.flows, period).add(stockHolding(firm.flows, period)));
  }
}

function spending({ projects, flows }: Firm, period: number): Sum {
  return productionCost(flows, period).add(developmentUse(projects, 'cash', period));
}
