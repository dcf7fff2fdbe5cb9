import type { Outcome, SolveOptions, Solver } from './interface.ts';
import { LinearProgram } from './linear-program.ts';

/** Every continuous column spans about this, so a solver's absolute tolerances are near 10⁻¹⁰ of its range. */
const COLUMN_SPAN = 2 ** 10;
/** The most that one column adds to the objective: costs a millionth of the largest still exceed the tolerances. */
const OBJECTIVE_SPAN = 2 ** 18;
/** Solvers drop or mishandle smaller entries, which move a row by less than its tolerance. */
const SMALLEST_ENTRY = 2 ** -29;

/** Scaling by a power of two rounds nothing. */
const powerOfTwo = (size: number): number => (size > 1e-200 ? 2 ** Math.round(Math.log2(size)) : 1);

/**
 * Solves a program in units that suit the solver, whatever its own are, and answers in its own.
 * Every column needs finite limits. With `relax`, integer columns may take fractions.
 */
export function solveScaled(
  solver: Solver,
  program: LinearProgram,
  { relax = false, ...options }: SolveOptions & { relax?: boolean } = {},
): Outcome {
  const scaled = new LinearProgram();
  const integer = new Set(program.integerColumns);
  const spans = program.columnUpper.map((upper, column) => Math.max(upper, -program.columnLower[column]));
  const units = spans.map((span, column) => (integer.has(column) ? 1 : powerOfTwo(span / COLUMN_SPAN)));
  const largestGain = spans.reduce(
    (most, span, column) => Math.max(most, span * Math.abs(program.objective[column])),
    0,
  );
  const money = powerOfTwo(largestGain / OBJECTIVE_SPAN);

  scaled.offset = program.offset / money;
  units.forEach((unit, column) => {
    const gain = (program.objective[column] * unit) / money;
    scaled.addColumn(gain, program.columnLower[column] / unit, program.columnUpper[column] / unit);
    if (!relax && integer.has(column)) scaled.integerColumns.push(column);
  });
  const rowUnits = program.rowLower.map((_, row) => addScaledRow(scaled, program, row, units, integer));

  const outcome = solver.solve(scaled, options);
  if (outcome.status === 'infeasible') return outcome;
  const bound = outcome.bound === null ? null : outcome.bound * money;
  if (outcome.status === 'stopped') return { ...outcome, bound };
  return {
    ...outcome,
    bound,
    objective: outcome.objective * money,
    values: outcome.values.map((value, column) => value * units[column]),
    duals: outcome.duals?.map((dual, row) => (dual * money) / rowUnits[row]),
  };
}

/** Returns the row's unit. Its largest term spans about what a continuous column does, or 1 among binaries alone. */
function addScaledRow(
  scaled: LinearProgram,
  program: LinearProgram,
  row: number,
  units: readonly number[],
  integer: ReadonlySet<number>,
): number {
  const start = program.rowStarts[row];
  const columns = program.entryColumns.slice(start, program.rowStarts[row + 1]);
  const entries = columns.map((column, entry) => program.entryValues[start + entry] * units[column]);
  const integerShare = columns.every((column) => integer.has(column)) ? 1 : 1 / COLUMN_SPAN;
  const size = (entry: number) => Math.abs(entries[entry]) * (integer.has(columns[entry]) ? integerShare : 1);
  const unit = powerOfTwo(entries.reduce((most, _, entry) => Math.max(most, size(entry)), 0));
  const values = entries.map((entry) => (Math.abs(entry / unit) < SMALLEST_ENTRY ? 0 : entry / unit));
  scaled.addRow(program.rowLower[row] / unit, program.rowUpper[row] / unit, columns, values);
  return unit;
}
