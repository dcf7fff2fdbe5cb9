import { startToSale } from '../../model/demand.ts';
import type { Problem } from '../../model/problem.ts';

import type { LinearProgram } from '../../solver/linear-program.ts';
import { columnAlone, mostOf, type Quantity, requireAtMost, times } from '../../solver/sum.ts';
import { type ProjectColumns, releasedBy } from './development.ts';
import { flowLimits } from './flow-limits.ts';
import { addBalance, addFlow, type FlowBuilder, type FlowColumns, NONE } from './flows.ts';

/** A product's flow in a MILP: every column has a finite limit and a name, and none is used before the release. */
export function addGatedFlow(
  program: LinearProgram,
  problem: Problem,
  projects: readonly ProjectColumns[],
  index: number,
): FlowColumns {
  const project = projects[index];
  const { product } = project;
  const limits = flowLimits(problem, product, (t) => mostOf(program, releasedBy(project, t - 1)) > 0);
  const limitOf = { ...limits, waiting: limits.wip, stock: limits.finished, target: limits.finished };
  const name = (kind: string, t: number, part = 0) => `${kind}${part || ''}.${product.label}.t${t + 1}`;
  const builder: FlowBuilder = {
    column(kind, t, gain, lower, upper, part) {
      const most = Math.min(upper, limitOf[kind][t]);
      return most > 0 ? program.addColumn(gain, lower, most, name(kind, t, part)) : NONE;
    },
    row(kind, t, given, columns, values) {
      if (columns.some((column) => column !== NONE)) addBalance(program, given, columns, values, name(kind, t));
    },
  };
  const flow = addFlow(builder, product, { first: 0, last: problem.periods - 1, unit: 1, frozen: [] });

  const gate = (column: number, open: Quantity, rowName: string) => {
    if (column !== NONE) requireAtMost(program, columnAlone(column), times(program.columnUpper[column], open), rowName);
  };
  for (let t = 0; t < problem.periods; t++) {
    gate(flow.starts[t], releasedBy(project, t - 1), name('startGate', t));
    // Other rows imply this one, but it makes the relaxation tight.
    gate(flow.sales[t], releasedBy(project, t - startToSale(product) - 1), name('salesGate', t));
  }
  return flow;
}
