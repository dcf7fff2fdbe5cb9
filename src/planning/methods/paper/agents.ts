// Section 4 of the paper: each agent keeps its own rows of the centralized model, over its own copies.
import type { Problem, Project } from '../../../model/problem.ts';
import { FAB_STAGES, type FabStage, type StageKind } from '../../../model/scenario.ts';
import { LinearProgram } from '../../../solver/linear-program.ts';
import {
  addBinary,
  addToObjective,
  byPeriod,
  inPeriod,
  minus,
  type Quantity,
  requireAtMost,
  Sum,
} from '../../../solver/sum.ts';
import { developmentUse, limitPauses, meetDeadlines, releasedBy, workedIn } from '../../formulation/development.ts';
import {
  addAmounts,
  addFabFlow,
  addMarketFlow,
  type FabFlow,
  type FlowLimits,
  gateStarts,
  productionCost,
  productionUse,
  revenue,
  stockHolding,
  total,
  wipHolding,
} from '../../formulation/flows.ts';
import type { LabelledProduct } from '../../formulation/labels.ts';
import { addProjects } from '../../formulation/program.ts';
import { limitCapacity, limitSpendingToCash } from '../../formulation/resources.ts';

/** A product, with the natural limits that all copies of its quantities share. */
export interface Item {
  readonly product: LabelledProduct;
  readonly limits: FlowLimits;
}

/** One series of copies for each product, project or division. */
export type Copies = readonly (readonly Quantity[])[];

const projectsOf = (items: readonly Item[]): Project[] => items.flatMap(({ product }) => product.project ?? []);

/** A stage of one kind for each project and period, tied to nothing. */
const addStageCopies = (program: LinearProgram, projects: readonly Project[], periods: number): Copies =>
  projects.map(() => byPeriod(periods, () => addBinary(program)));

function stageCosts(projects: readonly Project[], stages: Copies, period: number): Sum {
  return total([...projects.keys()], (index) => [projects[index].stageCost[period - 1], stages[index][period - 1]]);
}

/** The most that a division could spend in each period. */
function budgetLimits(line: readonly Item[], periods: number): number[] {
  const most = ({ product, limits }: Item, index: number) =>
    product.unitCost[index] * limits.completions[index] + (product.project?.stageCost[index] ?? 0);
  return byPeriod(periods, (period) => line.reduce((sum, item) => sum + most(item, period - 1), 0));
}

/** Equations (2) and (3): it earns the revenue, and grants budgets out of its cash. */
export function corporateAgent({ periods, cash }: Problem, lines: readonly (readonly Item[])[]) {
  const program = new LinearProgram();
  const budgets = lines.map((line) => addAmounts(program, budgetLimits(line, periods), 'budget'));
  const markets = lines
    .flat()
    .map(({ product, limits }) => ({ product, sales: addAmounts(program, limits.sales, 'sales') }));
  const granted = byPeriod(periods, (period) => total(budgets, (budget) => [1, budget[period - 1]]));
  const earned = byPeriod(periods, (period) => revenue(markets, period));
  const cashRows = limitSpendingToCash(program, cash, granted, earned);
  for (const income of earned) addToObjective(program, 1, income);
  return { program, budgets, sales: markets.map(({ sales }) => sales), cashRows };
}

/** Equations (4) to (6): it holds the finished stock, and pays for completions and stages out of its budget. */
export function divisionAgent({ periods }: Problem, line: readonly Item[]) {
  const program = new LinearProgram();
  const projects = projectsOf(line);
  const budget = addAmounts(program, budgetLimits(line, periods), 'budget');
  const flows = line.map(({ product, limits }) => {
    const completions = addAmounts(program, limits.completions, 'completions');
    return { ...addMarketFlow(program, product, limits, completions), completions };
  });
  const stageCopies = () => addStageCopies(program, projects, periods);
  const stages = { transistor: stageCopies(), metal: stageCopies(), debug: stageCopies() };
  for (let period = 1; period <= periods; period++) {
    const spent = productionCost(flows, period);
    for (const copies of Object.values(stages)) spent.add(stageCosts(projects, copies, period));
    requireAtMost(program, spent, budget[period - 1]);
    addToObjective(program, -1, stockHolding(flows, period));
  }
  const [sales, completions] = [flows.map((flow) => flow.sales), flows.map((flow) => flow.completions)];
  return { program, budgets: [budget], sales, completions, stages };
}

/** Equations (7) to (11): it bears the cost of production, of WIP and of the two stages that make prototypes. */
export function manufacturingAgent({ periods, capacity }: Problem, items: readonly Item[]) {
  const program = new LinearProgram();
  const projects = projectsOf(items);
  const flows = items.map(({ product, limits }) => addFabFlow(program, product, limits));
  const releases = flows.filter(({ product }) => product.project).map((flow) => addRelease(program, flow));
  const stageCopies = () => addStageCopies(program, projects, periods);
  const stages = { transistor: stageCopies(), metal: stageCopies() };
  const limitFab = (stage: FabStage) =>
    limitCapacity(program, stage, capacity[stage], (t) =>
      total([...projects.keys()], (index) => [
        projects[index].prototypeLoad[stage][t - 1],
        stages[stage][index][t - 1],
      ]).add(productionUse(flows, stage, t)),
    );
  const capacityRows = { transistor: limitFab('transistor'), metal: limitFab('metal') };
  for (let period = 1; period <= periods; period++) {
    addToObjective(program, -1, productionCost(flows, period).add(wipHolding(flows, period)));
    for (const stage of FAB_STAGES) addToObjective(program, -1, stageCosts(projects, stages[stage], period));
  }
  return { program, flows, completions: flows.map((flow) => flow.completions), stages, releases, capacityRows };
}

/** Manufacturing's own word on when a product is released: 1 in that period. Its starts must wait for it. */
function addRelease(program: LinearProgram, flow: FabFlow): Quantity[] {
  const released = flow.starts.map(() => addBinary(program));
  for (let index = 1; index < released.length; index++) requireAtMost(program, released[index - 1], released[index]);
  gateStarts(program, flow, (period) => inPeriod(released, period));
  return released.map((byNow, index) => minus(byNow, inPeriod(released, index)));
}

/** Equations (12) to (20): it schedules the stages, and bears the cost of debugging. */
export function engineeringAgent(problem: Problem) {
  const { periods, capacity } = problem;
  const program = new LinearProgram();
  const progress = addProjects(program, problem);
  const underWay = progress.filter(({ product }) => product.project);
  for (const project of underWay) {
    limitPauses(program, project);
    meetDeadlines(program, project);
  }
  const use = (period: number) => developmentUse(underWay, 'engineering', period);
  const capacityRows = limitCapacity(program, 'engineering', capacity.engineering, use);

  const stageCopies = (kind: StageKind): Copies =>
    underWay.map(({ stages }) => {
      const ofKind = stages.filter((stage) => stage.kind === kind && !stage.spare);
      return byPeriod(periods, (period) => ofKind.reduce((sum, stage) => sum.add(workedIn(stage, period)), new Sum()));
    });
  const stages = { transistor: stageCopies('transistor'), metal: stageCopies('metal'), debug: stageCopies('debug') };
  const releases = underWay.map((project) =>
    byPeriod(periods, (t) => minus(releasedBy(project, t), releasedBy(project, t - 1))),
  );
  const projects = underWay.flatMap(({ product }) => product.project ?? []);
  for (let period = 1; period <= periods; period++)
    addToObjective(program, -1, stageCosts(projects, stages.debug, period));
  return { program, progress, stages, releases, capacityRows };
}
