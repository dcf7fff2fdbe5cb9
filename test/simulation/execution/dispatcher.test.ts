import { describe, expect, test } from 'vitest';
import { checkRun } from '../../../src/model/check/checker.ts';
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
async function follow(
  scenario: Scenario,
  plans: ProductPlan[],
  chance: { attempts?: number[][]; overruns?: number[][][]; capacity?: object },
) {
  const firm = firmOf(scenario);
  const calm = drawFuture(scenario, 1, 1);
  const products = calm.products.map((each, index) => ({
    ...each,
    attempts: chance.attempts?.[index] ?? each.attempts,
    overruns: chance.overruns?.[index] ?? [],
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

describe('stages that last', () => {
  const duration = { transistor: 2, metal: 3, debug: 1 };
  const long = (more: object = {}) => ({ development: { cycles: 1, duration, stageCost: 10, ...more } });
  const rivals = (periods: number, more?: object) =>
    smallFirm(periods, [], { divisions: [division('D', [long(more)]), division('E', [long()])] });

  test('an overrun is noted once and costs no money, and a slip repeats the whole stage at full cost', async () => {
    const firm = await smallFirm(12, [long()]);
    const run = await follow(firm, [productPlan('P1', 'TTMMMD......', 6)], {
      attempts: [[1, 2, 1]],
      overruns: [[[2], [0, 1]]],
    });
    expect(run.letters).toEqual(['TTTTMMMMMMMD']);
    expect(run.products[0]).toMatchObject({ overruns: [2, 10], slips: [7], released: 12 });
    const { violations, ledger } = checkRun(firm, { ...run, capacity: firm.capacity, replans: 0 });
    expect([violations, ledger.profit]).toEqual([[], -40]);
  });

  test('a stage under way keeps its engineers, even from one that breaks rule 2 for it', async () => {
    const plans = [productPlan('P1', '..TT....', null), productPlan('P1', 'TT..MMMD', 8, { division: 'E' })];
    const run = await follow(await rivals(8, { maxPause: 9 }), plans, { overruns: [[[2]]] });
    expect(run).toMatchObject({ letters: ['..TTTT..', 'TT....MM'], idleBreaches: 1 });
  });

  test('a stage that loses its engineers waits, resumes without paying again, and counts once', async () => {
    const firm = await smallFirm(8, [long()], { cash: 30 });
    const capacity = { engineering: [1, 1, 1, 0, 0, 1, 1, 1] };
    const run = await follow(firm, [productPlan('P1', 'TTMMMD..', 6)], { capacity });
    expect(run).toMatchObject({ letters: ['TTM..MMD'], idleBreaches: 1 });
  });

  test.each([
    [0, 1],
    [2, 1],
    [3, 0],
  ])('with a maxPause of %i, a pause of three periods is %i breaches', async (maxPause, breaches) => {
    const capacity = { engineering: [1, 1, 0, 0, 0, 1, 1, 1, 1] };
    const run = await follow(await smallFirm(9, [long({ maxPause })]), [productPlan('P1', 'TTMMMD...', 6)], {
      capacity,
    });
    expect(run).toMatchObject({ letters: ['TT...MMMD'], idleBreaches: breaches });
  });

  test('a stage that was under way at the outset has paid, and has only its rest to work', async () => {
    const firm = await smallFirm(4, [long({ done: 1, into: 1 })], { cash: 10 });
    expect((await follow(firm, [productPlan('P1', 'MMD.', 3)], {})).letters).toEqual(['MMD.']);
  });
});

describe('a transition', () => {
  test('a late release is a late ramp, and moves demand to the predecessor until the new part is on sale', async () => {
    const next = {
      leadTime: { transistor: 2 },
      diePerWafer: 10,
      substitution: 0.5,
      development: { cycles: 1, ramp: [0.5] },
    };
    const firm = await smallFirm(8, [{ demand: 0, stock: { finished: 1000 } }, next]);
    const plans = [
      productPlan('P1', '........', 0, { sales: [50, 50, 50, 50, 50, 0, 0, 0] }),
      productPlan('P2', 'TMD.....', 3, {
        starts: [0, 0, 0, 20, 10, 10, 0, 0],
        completions: [0, 0, 0, 0, 0, 100, 100, 100],
        sales: [0, 0, 0, 0, 0, 100, 100, 100],
      }),
    ];
    const { products } = await follow(firm, plans, { attempts: [[], [2, 1, 1]] });
    expect(products.map(({ sales }) => sales)).toEqual([
      [50, 50, 50, 50, 50, 50, 0, 0],
      [0, 0, 0, 0, 0, 0, 50, 100],
    ]);
    expect(products[1].demand).toEqual(new Array(8).fill(100));
  });

  test('a share of the unmet orders waits, and is served when units arrive', async () => {
    const waits = { backlog: 0.5, waiting: 40, underWay: { finished: [0, 0, 1000] }, actualDemand: [100, 50, 10] };
    const run = await follow(await smallFirm(3, [waits]), [productPlan('P1', '...', 0, { sales: [0, 0, 185] })], {});
    expect(run.products[0].sales).toEqual([0, 0, 10 + 0.5 * (50 + 0.5 * 140)]);
  });

  test('short cash pays for stages, then completions, then starts', async () => {
    const firm = await smallFirm(
      1,
      [{ stock: { wip: 10 }, startCost: 2 }, { development: { cycles: 1, stageCost: 50 } }],
      { cash: 100 },
    );
    const plans = [productPlan('P1', '.', 0, { starts: [30], completions: [10] }), productPlan('P2', 'T', null)];
    const run = await follow(firm, plans, {});
    expect([run.letters[1], run.products[0].completions, run.products[0].starts]).toEqual(['T', [10], [5]]);
  });
});
