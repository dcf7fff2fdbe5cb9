import { describe, expect, test } from 'vitest';
import type { Findings } from '../../../src/model/check/checker.ts';
import { checkPlan, checkRun, unexcused } from '../../../src/model/check/checker.ts';
import type { ProductPlan } from '../../../src/model/plan.ts';
import { resourceUse, tightPeriods } from '../../../src/model/usage.ts';
import { productPlan, smallFirm } from '../../helpers/small-firm.ts';

const broken = ({ violations }: Findings) => violations.map(({ rule, period }) => `${rule}@${period}`);

describe('development in a plan', () => {
  test.each<[string, object, string, number | null, string[]]>([
    ['back to back', {}, 'TMD.....', 3, []],
    ['one idle period', {}, 'T.M.D...', 5, []],
    ['never begun', {}, '........', null, []],
    ['dropped between cycles', { cycles: 2 }, 'TMD.....', null, []],
    ['a long pause between cycles', { cycles: 2 }, 'TMD..TMD', 8, []],
    ['cut short by the horizon', {}, '......T.', null, []],
    ['two idle periods at the end', {}, '.....T..', null, ['2@8']],
    ['two idle periods', {}, 'T..MD...', 5, ['2@3']],
    ['dropped inside a cycle', {}, 'TM......', null, ['2@4']],
    ['out of order', {}, 'TDM.....', 3, ['1@2', '1@3']],
    ['a stage too many', {}, 'TMDT....', 3, ['1@4']],
    ['a false release', {}, 'TMD.....', 2, ['3@3']],
    ['an open cycle taken up in time', { done: 1 }, '.MD.....', 3, []],
    ['an open cycle that was idle already', { done: 1, idle: 1 }, '.MD.....', 3, ['2@1']],
    ['a pause that was too long already', { done: 2, idle: 5 }, 'D.......', 1, ['2@1']],
  ])('%s', async (_, development, letters, released, expected) => {
    const firm = await smallFirm(8, [{ development: { cycles: 1, ...development } }]);
    expect(broken(checkPlan(firm, [productPlan('P1', letters, released)]))).toEqual(expected);
  });

  test('starts and the next generation wait for the period after the release', async () => {
    const capacity = { transistor: 1000, metal: 1000, engineering: 2 };
    const firm = await smallFirm(6, [{ development: { cycles: 1 } }, { development: { cycles: 1 } }], { capacity });
    const first = (starts: number[]) => productPlan('P1', 'TMD...', 3, { starts });
    expect(broken(checkPlan(firm, [first([0, 0, 0, 5, 0, 0]), productPlan('P2', '...TMD', 6)]))).toEqual([]);
    expect(broken(checkPlan(firm, [first([0, 0, 5, 0, 0, 0]), productPlan('P2', '..TMD.', 5)]))).toEqual([
      '3@3',
      '3@3',
    ]);
    expect(broken(checkPlan(firm, [productPlan('P1', '......', null), productPlan('P2', '...TMD', 6)]))).toEqual([
      '3@4',
    ]);
  });

  test('stages need engineers, fab capacity and cash', async () => {
    const development = { cycles: 1, stageCost: 40, engineering: { metal: 2 }, prototypeLoad: { transistor: 1001 } };
    const firm = await smallFirm(3, [{ development }], { cash: 100 });
    const { violations } = checkPlan(firm, [productPlan('P1', 'TMD', 3)]);
    expect(violations).toMatchObject([
      { rule: 7, period: 1, resource: 'transistor' },
      { rule: 4, period: 2, resource: 'engineering' },
      { rule: 8, period: 3, resource: 'cash', message: 'Spending of 40 exceeds the opening cash of 20.' },
    ]);
  });
});

describe('production in a plan', () => {
  test.each<[string, Partial<ProductPlan>, string[]]>([
    ['a period in each fab stage', { starts: [50, 0, 0], completions: [0, 50, 0], sales: [0, 50, 0] }, []],
    ['completed at once', { starts: [50, 0, 0], completions: [50, 0, 0] }, ['5@1']],
    ['sold before it is made', { starts: [50, 0, 0], completions: [0, 50, 0], sales: [50, 0, 0] }, ['6@1']],
    ['sold beyond demand', { starts: [101, 0, 0], completions: [0, 101, 0], sales: [0, 0, 101] }, ['6@3']],
    ['negative', { starts: [-1, 0, 0], sales: [0, -1, 0] }, ['5@1', '6@2']],
    ['within the tolerance', { starts: [1000.001, 0, 0] }, []],
    ['past the tolerance', { starts: [1000.002, 0, 0] }, ['7@1']],
    ['too much metal', { starts: [600, 600, 0], completions: [0, 0, 1200] }, ['7@3']],
  ])('%s', async (_, flow, expected) => {
    expect(broken(checkPlan(await smallFirm(3, [{}]), [productPlan('P1', '...', 0, flow)]))).toEqual(expected);
  });

  test('revenue cannot fund the period in which it is earned', async () => {
    const firm = await smallFirm(2, [{ stock: { finished: 10, wip: 10 } }], { cash: 0 });
    const plan = (completions: number[]) => [productPlan('P1', '..', 0, { completions, sales: [10, 0] })];
    expect(broken(checkPlan(firm, plan([10, 0])))).toEqual(['8@1']);
    expect(broken(checkPlan(firm, plan([0, 10])))).toEqual([]);
  });

  test('a quantity that is not a number breaks a rule', async () => {
    const plan = productPlan('P1', '.', 0, { sales: [Number.NaN] });
    expect(broken(checkPlan(await smallFirm(1, [{}]), [plan]))).toContain('6@1');
  });
});

describe('a run', () => {
  const ample = (periods: number) => new Array<number>(periods).fill(1000);
  const capacity = { transistor: ample(8), metal: ample(8), engineering: ample(8) };

  test.each<[string, string, number | null, string[]]>([
    ['slips', 'TTMMDD..', 6, []],
    ['a respin', 'TMDTMD..', 6, []],
    ['a respin that was dropped', 'TMD.....', null, []],
    ['a long pause', 'T....MD.', 7, []],
    ['a skipped stage', 'TD......', null, ['1@2']],
    ['work after the release', 'TMDT....', 3, ['1@4']],
    ['a release too early', 'TM......', 2, ['3@2']],
    ['a release without a debug stage', 'TMD.....', 4, ['3@4']],
    ['a release from the outset', '........', 0, ['3@1']],
  ])('%s', async (_, letters, released, expected) => {
    const firm = await smallFirm(8, [{ development: { cycles: 1 } }]);
    const products = [{ ...productPlan('P1', letters, released), demand: ample(8) }];
    expect(broken(checkRun(firm, { capacity, products, replans: 0 }))).toEqual(expected);
  });

  test('is held to the demand and capacity that it really had', async () => {
    const firm = await smallFirm(2, [{ stock: { finished: 500 } }]);
    const products = [{ ...productPlan('P1', '..', 0, { starts: [0, 800], sales: [300, 90] }), demand: [300, 80] }];
    const run = { capacity: { ...firm.capacity, transistor: [1000, 700] }, products, replans: 0 };
    expect(broken(checkRun(firm, run))).toEqual(['6@2', '7@2']);
  });
});

describe('accounts', () => {
  const old = { stock: { finished: 20, wip: 50 }, holdingCost: { finished: 1, wip: 0.5 }, usage: { metal: 2 } };
  const development = { cycles: 1, stageCost: 30, prototypeLoad: { transistor: 40, metal: 10 } };
  const settings = { cash: 500, replanCost: 7, capacity: { transistor: 100, metal: 100, engineering: [1, 2, 0] } };
  const plans = [
    productPlan('P1', '...', 0, { starts: [60, 0, 0], completions: [40, 45, 0], sales: [50, 55, 0] }),
    productPlan('P2', 'TM.', null),
  ];

  test('the ledger agrees with a calculation by hand', async () => {
    const firm = await smallFirm(3, [old, { development }], settings);
    const products = plans.map((plan) => ({ ...plan, demand: [100, 100, 100] }));
    const { ledger, violations } = checkRun(firm, { capacity: firm.capacity, products, replans: 2 });
    expect(violations).toEqual([]);
    expect(ledger).toMatchObject({
      profit: 566,
      lines: { revenue: 1050, production: -340, development: -60, wipHolding: -60, stockHolding: -10, replanning: -14 },
      cash: [500, 810, 1150],
      divisions: [{ name: 'D', profit: 580, budget: [190, 210, 0], revenue: [500, 550, 0] }],
    });
  });

  test('a period is tight only where a resource is both used and full', async () => {
    const firm = await smallFirm(3, [old, { development }], settings);
    const use = resourceUse(firm, plans);
    expect(use).toEqual({
      transistor: [100, 0, 0],
      metal: [80, 100, 0],
      engineering: [1, 1, 0],
      prototypes: { transistor: [40, 0, 0], metal: [0, 10, 0] },
    });
    expect(tightPeriods(use, firm.capacity)).toEqual({ fabTight: 2, engineeringTight: 1 });
  });
});

test('only the cycle that was open at the outset is excused a long pause', async () => {
  const scenario = await smallFirm(12, [{ development: { cycles: 2, done: 1 } }]);
  const plans = [productPlan('P1', '..MDT..MD...', 9)];
  const { violations } = checkPlan(scenario, plans);
  expect(violations.map(({ period }) => period)).toEqual([2, 7]);
  expect(unexcused(scenario, plans, violations).map(({ period }) => period)).toEqual([7]);
});
