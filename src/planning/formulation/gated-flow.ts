import { startToSale } from '../../model/demand.ts';
import type { Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../solver/linear-program.ts';
import {
  addAmount,
  addToObjective,
  columnAlone,
  constant,
  minus,
  mostOf,
  ONE,
  type Quantity,
  requireAtMost,
  requireEqual,
  Sum,
  times,
  ZERO,
} from '../../solver/sum.ts';
import { onSaleIn, type ProjectColumns, releasedBy, releasedIn } from './development.ts';
import type { FlowLimits } from './flow-limits.ts';
import { flowLimits } from './flow-limits.ts';
import { addFlow, type FlowBuilder, type FlowColumns, NONE, sumOver, underWayHolding } from './flows.ts';

/** A product's flow in a MILP: every column has a finite limit and a name, and none is used before the release. */
export function addGatedFlow(
  program: LinearProgram,
  problem: Problem,
  projects: readonly ProjectColumns[],
  index: number,
): FlowColumns {
  const project = projects[index];
  const { product } = project;
  const { periods } = problem;
  const successor = projects.find((other) => other.product.predecessor === index && movesDemand(other));
  const movable = ({ product: { substitution, demand } }: ProjectColumns, t: number) => substitution * demand[t];
  const mostDemand = product.demand.map((units, t) => units + (successor ? movable(successor, t) : 0));
  const limits = flowLimits(problem, product, (t) => mostOf(program, releasedBy(project, t - 1)) > 0, mostDemand);
  const { wip: waiting, finished: stock, open: unmet } = limits;
  const limitOf = { ...limits, waiting, unmet, stock, target: stock };
  const name = (kind: string, t: number, part = 0) => `${kind}${part || ''}.${product.label}.t${t + 1}`;
  const ramp = new RampStarts(program, project, limits, name);
  const firstOrders = product.project ? startToSale(product) - 1 : 0;
  const unmetColumns = new Array<number>(periods).fill(NONE);

  /** What the releases take off `mostDemand` in period t. */
  const elsewhere = (t: number) => {
    const taken = new Sum();
    if (movesDemand(project)) taken.add(minus(ONE, onSaleIn(project, t)), movable(project, t));
    return successor ? taken.add(onSaleIn(successor, t), movable(successor, t)) : taken;
  };
  const builder: FlowBuilder = {
    column(kind, t, gain, lower, upper, part) {
      const most = Math.min(upper, limitOf[kind][t]);
      const unit = kind === 'starts' ? product.diePerWafer : 1;
      const column = most > 0 ? program.addColumn(gain, lower, most * unit, name(kind, t, part)) : NONE;
      if (kind === 'starts' && column !== NONE) ramp.split(column, t);
      if (kind === 'unmet') unmetColumns[t] = column;
      return column;
    },
    row(kind, t, given, columns, values) {
      const balance = new Sum();
      for (const [entry, column] of columns.entries())
        if (column !== NONE) balance.add(columnAlone(column), values[entry]);
      if (kind === 'wipBalance') balance.add(ramp.lostUnits(t - product.leadTime.transistor));
      // The first row also holds the orders that have waited for it.
      for (let from = t === firstOrders ? 0 : t; kind === 'orderBalance' && from <= t; from++) {
        balance.add(elsewhere(from), product.backlog ** (t - from));
      }
      if (balance.terms.size > 0) requireEqual(program, balance, constant(given), name(kind, t));
    },
  };
  const demandVaries = successor !== undefined || movesDemand(project);
  const window = {
    first: 0,
    last: periods - 1,
    unit: 1,
    frozen: [],
    released: null,
    ownDemand: mostDemand,
    demandVaries,
  };
  const flow = addFlow(builder, product, window);
  // A constant of the objective would be read with either sign from an exported model.
  const holding = underWayHolding(product, periods);
  if (holding > 0) program.addColumn(-holding, 1, 1, `underWay.${product.label}`);

  const gate = (column: number, open: Quantity, rowName: string) => {
    if (column !== NONE) requireAtMost(program, columnAlone(column), times(program.columnUpper[column], open), rowName);
  };
  let unserved = product.waiting;
  for (let t = 0; t < periods; t++) {
    gate(flow.starts[t], releasedBy(project, t - 1), name('startGate', t));
    // Other rows imply these, but they make the relaxation tight.
    gate(flow.sales[t], onSaleIn(project, t), name('salesGate', t));
    unserved += (1 - product.substitution) * product.demand[t];
    if (product.project && unmetColumns[t] !== NONE) {
      const least = times(unserved, minus(ONE, onSaleIn(project, t)));
      requireAtMost(program, least, columnAlone(unmetColumns[t]), name('unmetGate', t));
    }
    unserved *= product.backlog;
  }
  return flow;
}

const movesDemand = ({ product, steps }: ProjectColumns): boolean => steps.length > 0 && product.substitution > 0;

/** Splits each period's starts by the product's age, so that the ramp follows the release that the MILP chooses. */
class RampStarts {
  private readonly lost = new Map<number, Quantity>();

  constructor(
    private readonly program: LinearProgram,
    private readonly project: ProjectColumns,
    private readonly limits: FlowLimits,
    private readonly name: (kind: string, t: number, part?: number) => string,
  ) {}

  /** The good units by which period t's starts fall short of the full yield. */
  lostUnits(t: number): Quantity {
    return this.lost.get(t) ?? ZERO;
  }

  /** `column` counts the die that are started. */
  split(column: number, t: number): void {
    const { program, project, name } = this;
    const { product } = project;
    if (project.steps.length === 0 || product.ramp.length === 0) return;
    const mostAt = (factor: number) =>
      factor > 0 ? Math.min(program.columnUpper[column], this.limits.goodUnits[t] / (product.yield[t] * factor)) : 0;
    const [mature, lost] = [new Sum().add(columnAlone(column)), new Sum()];
    for (const [age, factor] of product.ramp.entries()) {
      const isAge = releasedIn(project, t - 1 - age);
      if (mostOf(program, isAge) <= 0) continue;
      const young = addAmount(program, mostAt(factor), name('rampStarts', t, age + 1));
      requireAtMost(program, young, times(mostAt(factor), isAge), name('rampGate', t, age + 1));
      mature.add(young, -1);
      lost.add(young, product.yield[t] * (1 - factor));
    }
    const rampOver = releasedBy(project, t - 1 - product.ramp.length);
    requireAtMost(program, mature, times(mostAt(1), rampOver), name('matureGate', t));
    requireAtMost(program, ZERO, mature, name('rampSplit', t));
    addToObjective(program, sumOver(product.holdingCost.wip, t, t + product.leadTime.transistor), lost);
    this.lost.set(t, lost);
  }
}
