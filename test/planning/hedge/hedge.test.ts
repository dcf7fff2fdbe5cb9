import { describe, expect, test } from 'vitest';
import { checkPlan } from '../../../src/model/check/checker.ts';
import { inventoryOf } from '../../../src/model/ledger.ts';
import { productsOf, type Scenario } from '../../../src/model/scenario.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { firmOf } from '../../../src/simulation/firm.ts';
import { parsePolicy } from '../../../src/simulation/policy/policy.ts';
import { firstPlansOf } from '../../../src/simulation/replanning/first-plan.ts';
import { openingSituation } from '../../../src/simulation/state.ts';
import { loadSolver } from '../../../src/solver/solver.ts';
import { range, sum } from '../../../src/support/collections.ts';
import { tracedRuns } from '../../helpers/runs.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const holdingCost = { finished: 0.2, wip: 0.2 };
const running = { holdingCost, underWay: 'forecast' };
const noisy = { uncertainty: { demand: { noise: 0.2 } } };
const between = (from: number, to: number) => range(0, 30).map((t) => (t >= from && t < to ? 100 : 0));

/** The first plan's mean closing stock in the middle of the product's life. */
async function safetyStock(product: object, policy = 'every:1,hedge=auto'): Promise<number> {
  const firm = await smallFirm(30, [{ ...running, ...product }], noisy);
  const planned = { ...parsePolicy(policy), method: 'augmented' as const };
  const { promise } = firstPlansOf(firm, firmOf(firm), await loadSolver())(planned, openingSituation(firmOf(firm)));
  return sum(inventoryOf(productsOf(firm)[0], promise.products[0]).stock.slice(13, 19)) / 6;
}

async function meanGain(firm: Scenario, plain: string, futures: number): Promise<number> {
  let gain = 0;
  for (let replication = 1; replication <= futures; replication++) {
    const [without, hedged] = await tracedRuns(firm, [plain, `${plain},hedge=auto`], { replication });
    gain += hedged.profit / futures - without.profit / futures;
  }
  return gain;
}

describe('stock', () => {
  test('grows with the margin, the lead time, the time to the next decision and the uncertainty believed in', async () => {
    const base = await safetyStock({});
    expect(base).toBeGreaterThan(20);
    expect(await safetyStock({ price: 40 })).toBeGreaterThan(1.2 * base);
    expect(await safetyStock({ leadTime: { transistor: 5 } })).toBeGreaterThan(1.2 * base);
    expect(await safetyStock({}, 'every:6,hedge=auto')).toBeGreaterThan(1.05 * base);
    expect(await safetyStock({}, 'every:1,hedge=2')).toBeGreaterThan(1.8 * base);
    expect(await safetyStock({}, 'every:4,dispatch=pull,hedge=auto')).toBeCloseTo(base);
  });

  test('is less where customers wait', async () => {
    expect(await safetyStock({ backlog: 0.9 })).toBeLessThan(0.6 * (await safetyStock({})));
  });

  test.each([
    [4.5, -1],
    [40, 1],
  ])('the last build at a price of %d differs from the forecast with the sign %d', async (price, sign) => {
    const firm = await smallFirm(30, [{ ...running, price, demand: between(0, 20) }], noisy);
    const { products } = await plan(firm, { hedge: 'auto' });
    expect(sign * (sum(products[0].completions) - 2000)).toBeGreaterThan(10);
  });

  test.each(['never', 'every:7'])('%s keeps a predecessor alive for a successor that may be late', async (trigger) => {
    const firmWith = (substitution: number) => {
      const older = { ...running, price: 20, demand: between(0, 12), leadTime: { transistor: 8 } };
      const newer = {
        ...older,
        underWay: undefined,
        price: 30,
        demand: between(12, 30),
        substitution,
        development: { cycles: 1 },
      };
      return smallFirm(30, [older, newer], { uncertainty: { development: { slip: 0.5 } } });
    };
    const built = async (substitution: number) => {
      const [{ firstPlan }] = await tracedRuns(await firmWith(substitution), [`${trigger},hedge=auto`]);
      return sum(firstPlan[0].completions);
    };
    expect(await built(0)).toBeCloseTo(1200);
    expect(await built(1)).toBeGreaterThan(1250);
    expect(await meanGain(await firmWith(1), trigger, 12)).toBeGreaterThan(0);
  });

  test('makes replanning pay for one product with noise alone', async () => {
    const firm = await smallFirm(30, [running], noisy);
    let gain = 0;
    for (let replication = 1; replication <= 8; replication++) {
      const [never, hedged] = await tracedRuns(firm, ['never', 'every:1,hedge=auto'], { replication });
      gain += hedged.profit - never.profit;
    }
    expect(gain).toBeGreaterThan(0);
  });

  test.each([5, 10, 40])('pays at a price of %d where the level drifts and no decision is to come', async (price) => {
    const firm = await smallFirm(30, [{ ...running, price, backlog: 0.6 }], {
      uncertainty: { demand: { noise: 0.2, drift: 0.08 } },
    });
    expect(await meanGain(firm, 'never', 100)).toBeGreaterThan(0);
  });
});

describe('releases', () => {
  test('the project that can slip gets the engineers first', async () => {
    const project = { holdingCost, demand: between(8, 30), development: { cycles: 1 } };
    const risky = { uncertainty: { development: { slip: 0.4 } } };
    for (const index of [0, 1]) {
      const products = ['a', 'b'].map((line, each) => ({ ...project, line, ...(each === index && risky) }));
      const hedged = await plan(await smallFirm(30, products), { hedge: 'auto' });
      expect(hedged.products[index].released).toBe(3);
    }
  });

  test('a project that pays only if nothing goes wrong is dropped', async () => {
    const project = { holdingCost, demand: between(4, 8), development: { cycles: 1, stageCost: 600 } };
    const firm = await smallFirm(30, [project], { uncertainty: { development: { respin: 0.5 } } });
    expect((await plan(firm)).products[0].released).toBe(3);
    expect((await plan(firm, { hedge: 'auto' })).products[0].released).toBeNull();
  });
});

describe('plan with a hedge', () => {
  test.each(['augmented', 'centralized'] as const)(
    '%s reports the profit by the rules, and a bound for any plan',
    async (method) => {
      const firm = await smallFirm(12, [running, { holdingCost, development: { cycles: 1 } }], noisy);
      const [plain, hedged] = [await plan(firm, { method }), await plan(firm, { method, hedge: 2 })];
      expect(checkPlan(firm, hedged.products)).toMatchObject({ violations: [], ledger: { profit: hedged.profit } });
      expect(hedged.profit).toBeLessThan(plain.profit - 1);
      expect(hedged.bound).toBe(plain.bound);
      expect(hedged.hedge).toEqual({ times: 2, unhedgedProfit: expect.closeTo(plain.profit) });
    },
  );

  test('is the first plan of a run that replans in every period', async () => {
    const firm = await smallFirm(12, [running], noisy);
    const [{ promisedProfit }] = await tracedRuns(firm, ['every:1,hedge=auto']);
    expect((await plan(firm, { hedge: 'auto' })).profit).toBeCloseTo(promisedProfit);
  });

  test('changes nothing without uncertainty, or at 0', async () => {
    const [certain, uncertain] = [await smallFirm(12, [running]), await smallFirm(12, [running], noisy)];
    expect(await plan(certain, { hedge: 'auto' })).toEqual(await plan(certain));
    expect(await plan(uncertain, { hedge: 0 })).toEqual(await plan(uncertain));
  });
});
