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
import {
  addProjects,
  developmentUse,
  limitPauses,
  meetDeadlines,
  releasedBy,
  workedIn,
} from '../../formulation/development.ts';
import type { FlowLimits } from '../../formulation/flow-limits.ts';
import type { LabelledProduct } from '../../formulation/labels.ts';
import { limitCapacity, limitSpendingToCash } from '../../formulation/resources.ts';
import {
  addAmounts,
  addFabFlow,
  addMarketFlow,
  type FabFlow,
  gateStarts,
  productionCost,
  productionUse,
  revenue,
  stockHolding,
  total,
  wipHolding,
} from './flows.ts';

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

function stageCosts(projects: readonly Project[], stages: Copies, t: number): Sum {
  return total([...projects.keys()], (index) => [projects[index].stageCost[t], stages[index][t]]);
}

/** The most that a division could spend in each period. */
function budgetLimits(line: readonly Item[], periods: number): number[] {
  const most = ({ product, limits }: Item, index: number) =>
    product.unitCost[index] * limits.completions[index] + (product.project?.stageCost[index] ?? 0);
  return byPeriod(periods, (t) => line.reduce((sum, item) => sum + most(item, t), 0));
}

/** Equations (2) and (3): it earns the revenue, and grants budgets out of its cash. */
export function corporateAgent({ periods, cash }: Problem, lines: readonly (readonly Item[])[]) {
  const program = new LinearProgram();
  const budgets = lines.map((line) => addAmounts(program, budgetLimits(line, periods), 'budget'));
  const markets = lines
    .flat()
    .map(({ product, limits }) => ({ product, sales: addAmounts(program, limits.sales, 'sales') }));
  const granted = byPeriod(periods, (t) => total(budgets, (budget) => [1, budget[t]]));
  const earned = byPeriod(periods, (t) => revenue(markets, t));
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
  for (let t = 0; t < periods; t++) {
    const spent = productionCost(flows, t);
    for (const copies of Object.values(stages)) spent.add(stageCosts(projects, copies, t));
    requireAtMost(program, spent, budget[t]);
    addToObjective(program, -1, stockHolding(flows, t));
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
      total([...projects.keys()], (index) => [projects[index].prototypeLoad[stage][t], stages[stage][index][t]]).add(
        productionUse(flows, stage, t),
      ),
    );
  const capacityRows = { transistor: limitFab('transistor'), metal: limitFab('metal') };
  for (let t = 0; t < periods; t++) {
    addToObjective(program, -1, productionCost(flows, t).add(wipHolding(flows, t)));
    for (const stage of FAB_STAGES) addToObjective(program, -1, stageCosts(projects, stages[stage], t));
  }
  return { program, flows, completions: flows.map((flow) => flow.completions), stages, releases, capacityRows };
}

/** Manufacturing's own word on when a product is released: 1 in that period. Its starts must wait for it. */
function addRelease(program: LinearProgram, flow: FabFlow): Quantity[] {
  const released = flow.starts.map(() => addBinary(program));
  for (let index = 1; index < released.length; index++) requireAtMost(program, released[index - 1], released[index]);
  gateStarts(program, flow, (t) => inPeriod(released, t));
  return released.map((byNow, index) => minus(byNow, inPeriod(released, index - 1)));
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
  const use = (t: number) => developmentUse(underWay, 'engineering', t);
  const capacityRows = limitCapacity(program, 'engineering', capacity.engineering, use);

  const stageCopies = (kind: StageKind): Copies =>
    underWay.map(({ steps }) => {
      const ofKind = steps.filter((stage) => stage.kind === kind && stage.opens);
      return byPeriod(periods, (t) => ofKind.reduce((sum, stage) => sum.add(workedIn(stage, t)), new Sum()));
    });
  const stages = { transistor: stageCopies('transistor'), metal: stageCopies('metal'), debug: stageCopies('debug') };
  const releases = underWay.map((project) =>
    byPeriod(periods, (t) => minus(releasedBy(project, t), releasedBy(project, t - 1))),
  );
  const projects = underWay.flatMap(({ product }) => product.project ?? []);
  for (let t = 0; t < periods; t++) addToObjective(program, -1, stageCosts(projects, stages.debug, t));
  return { program, progress, stages, releases, capacityRows };
}
