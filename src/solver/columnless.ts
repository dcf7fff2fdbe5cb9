import type { LinearProgram } from './linear-program.ts';
import type { Outcome } from './solver.ts';

/** Neither solver accepts a program with nothing to decide, which a firm with no demand gives. */
export function solveColumnless(program: LinearProgram): Outcome {
  const holds = program.rowLower.every((lower, row) => lower <= 1e-9 && program.rowUpper[row] >= -1e-9);
  if (!holds) return { status: 'infeasible' };
  const { offset, rows } = program;
  const values = new Float64Array(0);
  return { status: 'solved', values, objective: offset, bound: offset, duals: new Float64Array(rows) };
}
