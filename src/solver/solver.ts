import { type Outcome, type Solver, SolverFailure, type SolverName } from './interface.ts';
import type { LinearProgram } from './linear-program.ts';

export * from './interface.ts';

const loaded: Partial<Record<SolverName, Promise<Solver>>> = {};

/** Loads a solver on first use, once per thread. GLPK is GPL, so nothing loads it unasked. */
export function loadSolver(name: SolverName = 'highs'): Promise<Solver> {
  loaded[name] ??= load(name);
  return loaded[name];
}

async function load(name: SolverName): Promise<Solver> {
  const backend = await (name === 'glpk' ? import('./glpk.ts') : import('./highs.ts'));
  const solve = await backend.start();
  return {
    name,
    solve(program, options) {
      if (program.columns === 0) return solveColumnless(program);
      try {
        return solve(program, options);
      } catch (error) {
        if (!(error instanceof WebAssembly.RuntimeError)) throw error;
        throw new SolverFailure(`The solver ${name} crashed: ${error.message}`, { cause: error });
      }
    },
  };
}

/** Neither solver accepts a program with nothing to decide, which a firm with no demand gives. */
function solveColumnless(program: LinearProgram): Outcome {
  const holds = program.rowLower.every((lower, row) => lower <= 1e-9 && program.rowUpper[row] >= -1e-9);
  if (!holds) return { status: 'infeasible' };
  const { offset, rows } = program;
  const values = new Float64Array(0);
  return { status: 'solved', values, objective: offset, bound: offset, duals: new Float64Array(rows) };
}
