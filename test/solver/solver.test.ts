import { describe, expect, it } from 'vitest';
import { LinearProgram } from '../../src/solver/linear-program.ts';
import { loadSolver, SOLVER_NAMES } from '../../src/solver/solver.ts';

function workshop(integer: boolean): LinearProgram {
  const program = new LinearProgram();
  const add = (profit: number) => (integer ? program.addIntegerColumn(profit, 0, 9) : program.addColumn(profit, 0, 9));
  const columns = [add(5), add(4)];
  program.addRow(-Infinity, 24, columns, [6, 4]);
  program.addRow(-Infinity, 6, columns, [1, 2]);
  program.offset = 100;
  return program;
}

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

  it('solves programs without rows or without columns', async () => {
    const solver = await loadSolver(name);
    const program = new LinearProgram();
    expect(solver.solve(program)).toMatchObject({ status: 'solved', objective: 0 });
    program.addColumn(2, 0, 3);
    expect(solver.solve(program)).toMatchObject({ status: 'solved', objective: 6 });
  });
});
