import startGlpk, { type GLPK, type LP } from 'glpk.js/node';
import { type Outcome, type SolveOptions, type Solver, SolverFailure } from './interface.ts';
import type { LinearProgram } from './linear-program.ts';

/** GLPK counts milliseconds in 32 bits, which hold about 24 days. A longer limit is as good as none. */
const MOST_SECONDS = 2_000_000;

export async function start(): Promise<Solver['solve']> {
  const glpk = await startGlpk();
  return (program, options = {}) => solve(glpk, program, options);
}

function solve(glpk: GLPK, program: LinearProgram, { gap = 0, timeLimit = Infinity }: SolveOptions): Outcome {
  // GLPK would answer a NaN with nonsense, and abort on a repeated column.
  program.assertWellFormed();
  // glpk.js takes seconds, and cuts them to whole milliseconds.
  const limits = timeLimit <= MOST_SECONDS ? { tmlim: Math.max(0, timeLimit) + 0.001 } : {};
  const started = performance.now();
  const { result } = glpk.solve(asGlpk(glpk, program), { msglev: glpk.GLP_MSG_OFF, mipgap: gap, ...limits });
  // GLPK gives one status for "out of time" and "stopped for its own reason", so the clock tells them apart.
  const outOfTime = performance.now() - started >= timeLimit * 1000 - 2;
  const integer = program.integerColumns.length > 0;
  if (result.status !== glpk.GLP_OPT && !(integer && result.status === glpk.GLP_FEAS)) {
    if (result.status === glpk.GLP_UNBND) throw new SolverFailure('GLPK found the program unbounded');
    return outOfTime ? { status: 'stopped', bound: null } : { status: 'infeasible' };
  }

  const values = Float64Array.from(program.objective, (_, column) => result.vars[`c${column}`] ?? 0);
  for (const column of program.integerColumns) values[column] = Math.round(values[column]);
  const objective = result.z + program.offset;
  if (!integer) {
    const duals = Float64Array.from(program.rowLower, (_, row) => result.dual?.[`r${row}`] ?? 0);
    return { status: 'solved', values, objective, bound: objective, duals };
  }
  // GLPK reports no dual bound, but a search that stopped by its gap has proved that gap.
  const slack = result.status === glpk.GLP_OPT ? 0 : gap * Math.abs(result.z);
  const proved = result.status === glpk.GLP_OPT || (gap > 0 && !outOfTime);
  return { status: 'solved', values, objective, bound: proved ? objective + slack : null };
}

function asGlpk(glpk: GLPK, program: LinearProgram): LP {
  const range = (lb: number, ub: number) => {
    if (lb === -Infinity) return { type: ub === Infinity ? glpk.GLP_FR : glpk.GLP_UP, lb: 0, ub: finite(ub) };
    if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
    return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
  };
  const { rowStarts, entryColumns, entryValues } = program;
  const vars = program.objective.map((coef, column) => ({ name: `c${column}`, coef }));
  const subjectTo = program.rowLower.map((lower, row) => ({
    name: `r${row}`,
    vars: entryColumns
      .slice(rowStarts[row], rowStarts[row + 1])
      .map((column, entry) => ({ name: vars[column].name, coef: entryValues[rowStarts[row] + entry] })),
    bnds: range(lower, program.rowUpper[row]),
  }));
  return {
    name: 'program',
    objective: { direction: glpk.GLP_MAX, name: 'objective', vars },
    subjectTo,
    bounds: vars.map(({ name }, column) => ({
      name,
      ...range(program.columnLower[column], program.columnUpper[column]),
    })),
    generals: program.integerColumns.map((column) => vars[column].name),
  };
}

const finite = (limit: number): number => (Number.isFinite(limit) ? limit : 0);
