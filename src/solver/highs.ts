import highsModule, { type Highs, type Model, type ModelData } from 'highs';
import { type Outcome, type SolveOptions, type Solver, SolverFailure } from './interface.ts';
import type { LinearProgram } from './linear-program.ts';

// The package's types describe its CommonJS build, while its ES module exports the loader itself.
const startHighs = highsModule as unknown as () => Promise<Highs>;

/**
 * From a good basis an LP takes a few dozen pivots. Scaling it and finding steepest-edge weights cost more than those,
 * and perturbing its many tied costs nearly doubles them. Unscaled, small costs need a finer tolerance.
 */
const FEW_PIVOTS = {
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 1,
  dual_simplex_cost_perturbation_multiplier: 0,
  dual_feasibility_tolerance: 1e-9,
};

export async function start(): Promise<Solver['solve']> {
  const highs = await startHighs();
  return (program, options = {}) => solve(highs, program, options);
}

function solve(highs: Highs, program: LinearProgram, options: SolveOptions): Outcome {
  const model = highs.createModel();
  try {
    model.options.set('output_flag', false);
    pass(highs, model, program);
    configure(model, program, options);
    // Unlike `run`, the raw call does not throw, and leaves an error to the model status.
    model.raw.run();
    const status = model.getModelStatus();
    // From a poor starting basis HiGHS can give up or fail on an LP that it solves from scratch.
    const { optimal, infeasible, timeLimit } = highs.constants.modelStatus;
    const gaveUp = options.basis && status !== optimal && status !== infeasible && status !== timeLimit;
    return gaveUp ? solve(highs, program, { ...options, basis: undefined }) : outcome(highs, model, program, status);
  } finally {
    model.dispose();
  }
}

function pass(highs: Highs, model: Model, program: LinearProgram): void {
  try {
    model.passModel(modelData(highs, program));
  } catch (error) {
    // HiGHS refuses a malformed program and an entry above 10¹⁵ in the same words.
    program.assertWellFormed();
    if (!(error instanceof highs.errors.HighsError) || error instanceof highs.errors.HighsValidationError) throw error;
    throw new SolverFailure('HiGHS refused the program, whose numbers are too large for it', { cause: error });
  }
}

function modelData(highs: Highs, program: LinearProgram): ModelData {
  const { columns: numCols, rows: numRows } = program;
  const integrality = new Int32Array(program.columns);
  for (const column of program.integerColumns) integrality[column] = highs.constants.variableType.integer;
  return {
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    offset: program.offset,
    colCost: program.objective,
    colLower: program.columnLower,
    colUpper: program.columnUpper,
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: {
      numCols,
      numRows,
      format: 'csr',
      starts: program.rowStarts,
      indices: program.entryColumns,
      values: program.entryValues,
    },
    ...(program.integerColumns.length > 0 && { integrality }),
  };
}

function configure(model: Model, program: LinearProgram, options: SolveOptions): void {
  const { gap = 0, timeLimit, basis, fewPivots } = options;
  if (timeLimit !== undefined && Number.isFinite(timeLimit)) model.options.set('time_limit', Math.max(timeLimit, 1e-3));
  if (program.integerColumns.length > 0) model.options.set({ mip_rel_gap: gap, mip_abs_gap: 0 });
  else if (basis) {
    // Without perturbation the simplex can cycle. The limit ends that, and the LP is then solved from scratch.
    if (fewPivots) model.options.set({ simplex_iteration_limit: program.rows + program.columns, ...FEW_PIVOTS });
    model.setBasis({ colStatus: basis.columns, rowStatus: basis.rows });
  }
}

function outcome(highs: Highs, model: Model, program: LinearProgram, status: number): Outcome {
  const { optimal, infeasible, unboundedOrInfeasible, timeLimit } = highs.constants.modelStatus;
  if (status === infeasible || status === unboundedOrInfeasible) return { status: 'infeasible' };
  if (status !== optimal && status !== timeLimit) throw new SolverFailure(`HiGHS ended with model status ${status}`);

  if (program.integerColumns.length === 0) {
    if (status === timeLimit) return { status: 'stopped', bound: null };
    const { colValue: values, rowDual: duals } = model.getSolution();
    const { colStatus: columns, rowStatus: rows } = model.getBasis();
    const objective = model.getObjectiveValue();
    return { status: 'solved', values, objective, bound: objective, duals, basis: { columns, rows } };
  }

  const dualBound = Number(model.info.get('mip_dual_bound'));
  const bound = Number.isFinite(dualBound) ? dualBound : null;
  if (model.info.get('primal_solution_status') !== highs.constants.solutionStatus.feasible) {
    return { status: 'stopped', bound };
  }
  const values = model.getSolution().colValue;
  for (const column of program.integerColumns) values[column] = Math.round(values[column]);
  return { status: 'solved', values, objective: model.getObjectiveValue(), bound };
}
