import { describe, expect, test } from 'vitest';
import type { ProductPlan } from '../../../src/model/plan.ts';
import type { Scenario } from '../../../src/model/scenario.ts';
import { drawFuture } from '../../../src/simulation/chance/future.ts';
import { firmOf } from '../../../src/simulation/firm.ts';
import { parsePolicy } from '../../../src/simulation/policy/policy.ts';
import { givenFirstPlan } from '../../../src/simulation/replanning/first-plan.ts';
import { PlanningOffice } from '../../../src/simulation/replanning/planning-office.ts';
import { playOut } from '../../../src/simulation/run/run.ts';
import { loadSolver } from '../../../src/solver/solver.ts';
import { division, lettersOf, productPlan, smallFirm } from '../../helpers/small-firm.ts';

/** Follows a plan to the end, through a future that is as forecast but for `chance`. */
async function follow(scenario: Scenario, plans: ProductPlan[], chance: { attempts?: number[][]; capacity?: object }) {
  const firm = firmOf(scenario);
  const calm = drawFuture(scenario, 1, 1);
  const products = calm.products.map((each, index) => ({
    ...each,
    attempts: chance.attempts?.[index] ?? each.attempts,
  }));
  const policy = { ...parsePolicy('never'), method: 'augmented' as const };
  const office = new PlanningOffice(firm, policy, await loadSolver(), givenFirstPlan(firm, plans));
  const history = await playOut(
    firm,
    { ...calm, products, capacity: { ...calm.capacity, ...chance.capacity } },
    office,
  );
  return { ...history, letters: history.products.map(({ stages }) => lettersOf(stages)) };
}

const project = { development: { cycles: 1, prototypeLoad: { transistor: 100 } } };

describe('development', () => {
  test('a slip is worked again at once, and starts lapse until the release', async () => {
    const plan = productPlan('P1', 'TMD...', 3, { starts: [0, 0, 0, 50, 60, 0], completions: [0, 0, 0, 0, 50, 60] });
    const { products, letters } = await follow(await smallFirm(6, [project]), [plan], { attempts: [[1, 2, 1]] });
    expect(letters).toEqual(['TMMD..']);
    expect(products[0]).toMatchObject({
      released: 4,
      slips: [2],
      starts: [0, 0, 0, 0, 60, 0],
      completions: [0, 0, 0, 0, 0, 60],
    });
  });

  test('a respin adds a cycle, and the next generation waits for it', async () => {
    const plans = [productPlan('P1', 'TMD.......', 3), productPlan('P2', '....TMD...', 7)];
    const { products, letters } = await follow(await smallFirm(10, [project, project]), plans, {
      attempts: [[1, 1, 1, 1, 1, 1]],
    });
    expect(letters).toEqual(['TMDTMD....', '......TMD.']);
    expect(products).toMatchObject([{ released: 6, respins: [3] }, { released: 9 }]);
  });

  test('a stage at risk of breaking rule 2 goes first, then the longest overdue', async () => {
    const firm = await smallFirm(8, [], { divisions: [division('D', [project]), division('E', [project])] });
    const plans = [productPlan('P1', '.T.M.D..', 6), productPlan('P1', 'T.M.D...', 5, { division: 'E' })];
    const { letters, idleBreaches } = await follow(firm, plans, {
      attempts: [
        [1, 1, 1],
        [3, 1, 1],
      ],
    });
    expect(letters).toEqual(['...T.M.D', 'TTT.M.D.']);
    expect(idleBreaches).toBe(0);
  });

  test('a pause that cannot be avoided counts once', async () => {
    const capacity = { engineering: [1, 0, 0, 0, 1, 1] };
    const run = await follow(await smallFirm(6, [project]), [productPlan('P1', 'TMD...', 3)], { capacity });
    expect(run).toMatchObject({ letters: ['T...MD'], idleBreaches: 1 });
  });
});

describe('production', () => {
  test('prototypes go first, and the starts that need the fab are cut in proportion', async () => {
    const firm = await smallFirm(1, [{}, {}, { usage: { transistor: 0 } }, project]);
    const plans = [600, 300, 70].map((units, index) => productPlan(`P${index + 1}`, '.', 0, { starts: [units] }));
    const run = await follow(firm, [...plans, productPlan('P4', 'T', null)], { capacity: { transistor: [550] } });
    expect(run.products.map(({ starts }) => starts[0])).toEqual([300, 150, 70, 0]);
    expect(run.letters[3]).toBe('T');
  });

  test('completions are cut to the cash that sales really brought in', async () => {
    const firm = await smallFirm(2, [{ stock: { finished: 100, wip: 100 }, actualDemand: [20, 500] }], { cash: 0 });
    const run = await follow(firm, [productPlan('P1', '..', 0, { completions: [0, 100], sales: [100, 100] })], {});
    expect(run.products[0]).toMatchObject({ completions: [0, 50], sales: [20, 130] });
  });

  test('stock is kept back only where the plan holds it against known demand', async () => {
    const firm = await smallFirm(2, [{ stock: { finished: 150 }, actualDemand: [140, 140] }]);
    const sold = async (sales: number[]) =>
      (await follow(firm, [productPlan('P1', '..', 0, { sales })], {})).products[0].sales;
    expect(await sold([50, 100])).toEqual([50, 100]);
    expect(await sold([100, 50])).toEqual([140, 10]);
  });
});
