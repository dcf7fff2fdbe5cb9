import type { Problem } from '../../model/problem.ts';
import { CAPACITY_KINDS } from '../../model/scenario.ts';
import { LinearProgram } from '../../solver/linear-program.ts';
import { addToObjective, byPeriod, columnAlone, Sum } from '../../solver/sum.ts';
import {
  addProjects,
  developmentUse,
  limitPauses,
  meetDeadlines,
  type ProjectColumns,
  releasedIn,
} from './development.ts';
import { eachTerm, type FlowColumns } from './flows.ts';
import { addGatedFlow } from './gated-flow.ts';
import { limitCapacity, limitSpendingToCash } from './resources.ts';

/** The columns of a firm. Each product has a project; those that are made also have a flow. */
export interface FirmColumns {
  readonly projects: readonly ProjectColumns[];
  readonly flows: readonly FlowColumns[];
}

/** The whole problem as one MILP, in the problem's own units. */
export function centralizedProgram(problem: Problem): { program: LinearProgram; projects: readonly ProjectColumns[] } {
  const program = new LinearProgram();
  const projects = addProjects(program, problem);
  for (const project of projects) {
    limitPauses(program, project);
    meetDeadlines(program, project);
  }
  const firm = { projects, flows: projects.map((_, index) => addGatedFlow(program, problem, projects, index)) };
  shareCapacity(program, problem, firm);
  shareCash(program, problem, firm);
  for (let t = 0; t < problem.periods; t++) addToObjective(program, -1, developmentUse(projects, 'cash', t));
  for (const project of projects) {
    project.product.project?.delayLoss?.forEach(
      (loss, t) => void addToObjective(program, -loss, releasedIn(project, t)),
    );
  }
  return { program, projects };
}

/** Rules 4 and 7: prototypes and production draw on the same fab. */
export function shareCapacity(program: LinearProgram, problem: Problem, { projects, flows }: FirmColumns): void {
  for (const kind of CAPACITY_KINDS) {
    limitCapacity(program, kind, problem.capacity[kind], (t) => {
      const use = developmentUse(projects, kind, t);
      return kind === 'engineering' ? use : use.add(totalOf(flows, kind, t));
    });
  }
}

/** Rule 8. */
export function shareCash(program: LinearProgram, { periods, cash }: Problem, { projects, flows }: FirmColumns): void {
  const spent = byPeriod(periods, (t) => totalOf(flows, 'spending', t).add(developmentUse(projects, 'cash', t)));
  const earned = byPeriod(periods, (t) => totalOf(flows, 'revenue', t));
  limitSpendingToCash(program, cash, spent, earned);
}

function totalOf(flows: readonly FlowColumns[], account: Parameters<typeof eachTerm>[1], t: number): Sum {
  const sum = new Sum();
  for (const flow of flows) eachTerm(flow, account, t, (column, rate) => sum.add(columnAlone(column), rate));
  return sum;
}

/** A larger MILP does not fit in a solver's memory. */
export const MOST_COLUMNS = 1_000_000;

/** In each period, one for each step of development and five for each product. */
export const roughColumns = ({ products, periods }: Problem): number =>
  periods * products.reduce((columns, { project }) => columns + 5 + (project?.steps.length ?? 0), 0);
