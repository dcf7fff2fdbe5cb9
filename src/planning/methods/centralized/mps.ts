import { problemOf } from '../../../model/problem.ts';
import type { Scenario } from '../../../model/scenario.ts';
import type { Solver } from '../../../solver/interface.ts';
import type { LinearProgram } from '../../../solver/linear-program.ts';
import { safeName } from '../../formulation/labels.ts';
import { centralizedProgram } from '../../formulation/program.ts';
import { settleDeadlines } from '../../repair/deadlines/deadlines.ts';

const OBJECTIVE = 'minusProfit';
/** How every exported file begins. */
export const MPS_OPENING = '* The centralized model of a rollover scenario.';

/**
 * The lines of the centralized model in free MPS, in the scenario's own units.
 * It minimises −profit, because some readers, CBC among them, ignore a request to maximise.
 */
export function* centralizedMps(scenario: Scenario, solver: Solver): Generator<string> {
  const { program } = centralizedProgram(settleDeadlines(problemOf(scenario), solver).problem);
  yield `${MPS_OPENING} The optimum is minus the best profit.\n`;
  yield '* Names read kind.division.product, then s for a period of development work and t for a period. Starts are in die.\n';
  yield `NAME ${safeName(scenario.name) || 'scenario'} FREE\n`;
  // Each of the model's rows is an equation or an upper limit.
  yield `ROWS\n N ${OBJECTIVE}\n`;
  for (const [row, name] of program.rowNames.entries())
    yield ` ${program.rowLower[row] > -Infinity ? 'E' : 'L'} ${name}\n`;
  yield 'COLUMNS\n';
  yield* columnLines(program);
  yield 'RHS\n';
  for (const [row, limit] of program.rowUpper.entries())
    if (limit !== 0) yield ` RHS ${program.rowNames[row]} ${limit}\n`;
  yield 'BOUNDS\n';
  for (const [column, limit] of program.columnUpper.entries()) {
    yield ` ${program.columnLower[column] === limit ? 'FX' : 'UP'} BOUND ${program.columnNames[column]} ${limit}\n`;
  }
  yield 'ENDATA\n';
}

function* columnLines(program: LinearProgram): Generator<string> {
  const { columnNames, rowNames, rowStarts, entryColumns, entryValues } = program;
  const lines = program.objective.map((gain, column) => ` ${columnNames[column]} ${OBJECTIVE} ${-gain}\n`);
  rowNames.forEach((name, row) => {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      lines[entryColumns[entry]] += ` ${columnNames[entryColumns[entry]]} ${name} ${entryValues[entry]}\n`;
    }
  });
  const integer = new Set(program.integerColumns);
  yield " MARKER 'MARKER' 'INTORG'\n";
  yield* lines.filter((_, column) => integer.has(column));
  yield " MARKER 'MARKER' 'INTEND'\n";
  yield* lines.filter((_, column) => !integer.has(column));
}
