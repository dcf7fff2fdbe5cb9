import { describe, expect, it } from 'vitest';
import { type Problem, type ProblemProduct, problemOf, reviseProducts } from '../../../../src/model/problem.ts';
import { planProduction } from '../../../../src/planning/repair/production/production.ts';
import { loadSolver } from '../../../../src/solver/solver.ts';
import { smallFirm } from '../../../helpers/small-firm.ts';

async function problemWith(periods: number, products: object[], settings = {}, extra: Partial<ProblemProduct> = {}) {
  const problem = problemOf(await smallFirm(periods, products, settings));
  return reviseProducts(problem, (product) => ({ ...product, ...extra }));
}

const produce = async (problem: Problem, schedule: number[][]) => planProduction(problem, schedule, await loadSolver());

describe('the production LP', () => {
  it('grows sales no faster than the cash allows', async () => {
    const plan = await produce(await problemWith(4, [{}], { cash: 40 }), [[]]);
    expect(plan?.flows[0].sales).toEqual([0, 10, 25, 62.5].map((units) => expect.closeTo(units)));
  });

  it('finishes WIP that will never sell where finished units are cheaper to hold', async () => {
    const product = { demand: 0, unitCost: 1, stock: { wip: 10 }, holdingCost: { wip: 2, finished: 0 } };
    expect((await produce(await problemWith(4, [product]), [[]]))?.profit).toBeCloseTo(-10);
  });

  it('does so beside a product that is worth far more', async () => {
    const idle = { demand: 0, unitCost: 1, stock: { wip: 10 }, holdingCost: { wip: 2, finished: 0 } };
    const plan = await produce(await problemWith(4, [idle, { price: 1000 }]), [[], []]);
    expect(plan?.flows[0].completions[0]).toBeCloseTo(10);
  });

  it('has no plan for stages that cannot be paid for, or prototypes that do not fit', async () => {
    const unpaid = await problemWith(6, [{ development: { cycles: 1, stageCost: 10 } }], { cash: 25 });
    const oversized = await problemWith(6, [{ development: { cycles: 1, prototypeLoad: { metal: 1001 } } }]);
    expect([await produce(unpaid, [[0, 1, 2]]), await produce(oversized, [[0, 1, 2]])]).toEqual([null, null]);
  });

  it('keeps frozen starts as far as the fab allows', async () => {
    const plan = await produce(await problemWith(4, [{}], {}, { frozenStarts: [0, 5000] }), [[]]);
    expect(plan?.flows[0].starts.slice(0, 2)).toEqual([0, 1000]);
  });

  it('copes with a trace of stock beside real frozen starts', async () => {
    const products = [{ demand: 0, stock: { wip: 1e-13 }, holdingCost: { wip: 1 } }, {}];
    const plan = await produce(await problemWith(4, products, {}, { frozenStarts: [500, 100] }), [[], []]);
    expect(plan?.profit).toBeCloseTo(300 * 6 - (500 + 3 * 600));
  });
});
