import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { LinearProgram } from '../../src/solver/linear-program.ts';
import { loadSolver, SOLVER_NAMES, SolverFailure } from '../../src/solver/solver.ts';

function workshop(integer: boolean): LinearProgram {
  const program = new LinearProgram();
  const add = (profit: number) => (integer ? program.addIntegerColumn(profit, 0, 9) : program.addColumn(profit, 0, 9));
  const columns = [add(5), add(4)];
  program.addRow(-Infinity, 24, columns, [6, 4]);
  program.addRow(-Infinity, 6, columns, [1, 2]);
  program.offset = 100;
  return program;
}

/** A market split problem, after Cornuéjols and Dawande: small, and hours of work for branch and bound. */
function marketSplit(): LinearProgram {
  const random = seedrandom('market split');
  const program = new LinearProgram();
  const columns = Array.from({ length: 60 }, () => program.addIntegerColumn(0, 0, 1));
  for (let row = 0; row < 7; row++) {
    const weights = columns.map(() => Math.floor(100 * random()));
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    const shortfall = program.addColumn(-1, 0, half);
    program.addRow(half, half, [...columns, shortfall], [...weights, 1]);
  }
  // The LP relaxation has no shortfall, so a true bound at the start of the search is at least this.
  program.offset = 5000;
  return program;
}

function errorOf(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

const MISTAKES: Record<string, (program: LinearProgram) => unknown> = {
  'an entry that is no number': (program) => program.addRow(0, 5, [0], [Number.NaN]),
  'a gain that is no number': (program) => program.addColumn(Number.NaN, 0, 1),
  'a limit that is no number': (program) => program.addRow(0, Number.NaN, [0], [1]),
  'a column twice in a row': (program) => program.addRow(0, 5, [0, 0], [1, 1]),
  'a column that does not exist': (program) => program.addRow(0, 5, [7], [1]),
};

it('calls it a failure of HiGHS when numbers are too large for it', async () => {
  const solver = await loadSolver('highs');
  const [entry, gain] = [workshop(false), workshop(false)];
  entry.addRow(-Infinity, 1, [0], [1e16]);
  gain.objective[0] = 1e25;
  expect(() => solver.solve(entry)).toThrow(SolverFailure);
  expect(() => solver.solve(gain)).toThrow(SolverFailure);
});

describe.each(SOLVER_NAMES)('%s', (name) => {
  it('solves an LP, with the worth of each row', async () => {
    expect((await loadSolver(name)).solve(workshop(false))).toMatchObject({
      status: 'solved',
      objective: expect.closeTo(121),
      duals: { 0: expect.closeTo(0.75), 1: expect.closeTo(0.5) },
    });
  });

  it('solves a MILP, with its bound', async () => {
    const outcome = (await loadSolver(name)).solve(workshop(true));
    expect(outcome).toMatchObject({ objective: expect.closeTo(120), bound: expect.closeTo(120), values: { 0: 4 } });
  });

  it.each([false, true])('reports an infeasible program (integer: %s)', async (integer) => {
    const program = workshop(integer);
    program.addRow(7, Infinity, [0, 1], [1, 1]);
    expect((await loadSolver(name)).solve(program).status).toBe('infeasible');
  });

  it.each([3000, 2_000_000, 2_147_484, 999_999_999, 1e308, Infinity])('solves within %d seconds', async (timeLimit) => {
    const solver = await loadSolver(name);
    expect(solver.solve(workshop(false), { timeLimit })).toMatchObject({ objective: expect.closeTo(121) });
    expect(solver.solve(workshop(true), { timeLimit })).toMatchObject({ bound: expect.closeTo(120) });
  });

  // Were the limit read in another unit, the longest of these would run into the test's time-out.
  it.each([0, 0.001, 0.25])('stops after %d seconds, and claims no bound that it has not proved', async (timeLimit) => {
    const outcome = (await loadSolver(name)).solve(marketSplit(), { timeLimit });
    if (outcome.status === 'infeasible') expect.unreachable();
    expect(outcome.bound ?? Infinity).toBeGreaterThan(5000 - 1e-6);
  });

  it.each(Object.keys(MISTAKES))('does not blame the solver for %s', async (mistake) => {
    const solver = await loadSolver(name);
    const program = workshop(false);
    MISTAKES[mistake](program);
    const error = errorOf(() => solver.solve(program));
    expect(error).not.toBeInstanceOf(SolverFailure);
    expect(error).toMatchObject({ message: expect.stringContaining('malformed') });
  });

  it('solves programs without rows or without columns', async () => {
    const solver = await loadSolver(name);
    const program = new LinearProgram();
    expect(solver.solve(program)).toMatchObject({ status: 'solved', objective: 0 });
    program.addColumn(2, 0, 3);
    expect(solver.solve(program)).toMatchObject({ status: 'solved', objective: 6 });
  });
});
