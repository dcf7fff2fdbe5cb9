import { describe, expect, test } from 'vitest';
import { generateScenario } from '../../src/input/scenario/generate.ts';
import { readScenario } from '../../src/input/scenario/read.ts';
import { plan } from '../../src/planning/result/plan.ts';
import type { Observation } from '../../src/simulation/policy/observation.ts';
import type { Trace } from '../../src/simulation/run-result.ts';
import { simulate } from '../../src/study/simulate/simulate.ts';
import { estimate } from '../../src/study/statistics/estimates.ts';
import { InputError } from '../../src/support/input-error.ts';
import { tracedRuns } from '../helpers/runs.ts';
import { hasShared, sharedPath } from '../helpers/shared.ts';
import { division, productPlan, smallFirm } from '../helpers/small-firm.ts';

const replanned = ({ epochs }: Trace) => epochs.map(({ period }) => period);
const rounded = (series: number[]) => series.map((value) => Math.round(value));
const holdingCost = { finished: 0.2, wip: 0.1 };
const onSale = { holdingCost, stock: { wip: 100 } };

const uncertainty = {
  demand: { noise: 0.1, drift: 0.05, market: 0 },
  development: { slip: 0.2, respin: 0.25 },
  capacity: { outage: 0.1, loss: 0.3 },
};
const design = { timing: 'async', capacity: 0.8, teams: 2, cycles: 2, seed: 1, generations: 1, periods: 30 } as const;
const generated = { ...generateScenario(design), uncertainty };

describe('triggers', () => {
  test('every:K replans in periods 1 + K, 1 + 2K, …, and each replan is charged', async () => {
    const [never, every] = await tracedRuns(await smallFirm(10, [onSale], { replanCost: 25 }), ['never', 'every:4']);
    expect([replanned(never), replanned(every)]).toEqual([[], [5, 9]]);
    expect(every.profit).toBeCloseTo(never.profit - 50);
    expect(every).toMatchObject({ epochs: [{ outcome: 'kept' }, { outcome: 'kept' }], nervousness: 0 });
  });

  test('event replans after a slip or a respin and in an outage', async () => {
    const [run] = await tracedRuns(generated, ['event:1000']);
    const afterTrouble = run.products.flatMap(({ slips, respins }) =>
      [...slips, ...respins].map((period) => period + 1),
    );
    const expected = [...new Set([...afterTrouble, ...run.outages])].filter((period) => period > 1 && period <= 30);
    expect(afterTrouble.length * run.outages.length).toBeGreaterThan(0);
    expect(replanned(run)).toEqual(expected.sort((a, b) => a - b));
  });

  test('event replans when a level has moved, but not for a product whose demand is over', async () => {
    // The level is 1.33 after the jump in period 2, then 1.48, 1.56 and 1.60.
    const rising = { ...onSale, actualDemand: [100, 190, 190, 190, 190, 190] };
    const over = { demand: [100, 0, 0, 0, 0, 0], actualDemand: [900, 0, 0, 0, 0, 0] };
    const runs = await tracedRuns(await smallFirm(6, [rising, over]), ['event', 'event:0.5']);
    expect(runs.map(replanned)).toEqual([[3, 6], [5]]);
  });

  test('a custom policy sees the present, and cannot change the run through it', async () => {
    const seen: Observation[] = [];
    const shouldReplan = (observation: Observation) => {
      seen.push(structuredClone(observation));
      for (const { starts } of observation.plan.products) (starts as number[]).fill(0);
      return observation.period % 4 === 1;
    };
    const [custom, every] = await tracedRuns(generated, [{ name: 'mine', shouldReplan }, 'every:4']);
    expect(custom).toEqual(every);
    expect(seen.map(({ period }) => period)).toEqual(Array.from({ length: 29 }, (_, index) => index + 2));
    const {
      division,
      name: product,
      slips,
    } = custom.products.find(({ slips }) => slips.length > 0) ?? custom.products[0];
    expect(seen[slips[0] - 1].events).toContainEqual({ kind: 'slip', period: slips[0], division, product });
    expect(seen[0].plan.products.map(({ released }) => released)).toEqual(custom.plannedReleases);
    expect(seen[5].plan.period).toBe(5);
  });

  test("a custom policy's error, or a signal, ends the run", async () => {
    const firm = await smallFirm(5, [onSale]);
    const faulty = { name: 'faulty', shouldReplan: (): boolean => JSON.parse('') };
    await expect(tracedRuns(firm, [faulty])).rejects.toThrow(SyntaxError);
    const tardy = { name: 'tardy', shouldReplan: (async () => false) as unknown as () => boolean };
    await expect(tracedRuns(firm, [tardy])).rejects.toThrow('policy "tardy": shouldReplan must return true or false');
    for (const answer of [undefined, 1, 'yes']) {
      const vague = { name: 'vague', shouldReplan: () => answer as unknown as boolean };
      await expect(tracedRuns(firm, [vague])).rejects.toThrow(InputError);
    }
    await expect(tracedRuns(firm, ['never'], { signal: AbortSignal.abort(new Error('stop')) })).rejects.toThrow('stop');
  });
});

describe('options', () => {
  test.each(['augmented', 'centralized'] as const)(
    'freeze keeps the next starts, and lets later ones follow the forecast, with %s',
    async (method) => {
      const firm = await smallFirm(8, [{ ...onSale, actualDemand: new Array(8).fill(200) }]);
      const [free, held] = await tracedRuns(firm, ['every:4', 'every:4,freeze=2'], { method });
      expect(free.products[0].starts[4]).toBeGreaterThan(150);
      expect(rounded(held.products[0].starts.slice(4, 6))).toEqual([100, 100]);
      expect(held.products[0].starts[6]).toBeCloseTo(free.products[0].starts[6]);
      expect(held.nervousness).toBeCloseTo((held.products[0].starts[6] - 100) / (600 + held.products[0].starts[6]));
    },
  );

  test('a freeze over the whole horizon keeps every stage and start', async () => {
    const [never, held] = await tracedRuns(generated, ['never', 'every:5,freeze=30'], { without: ['slip', 'respin'] });
    const decisions = ({ products }: Trace) => products.map(({ stages, starts }) => [stages, rounded(starts)]);
    expect(decisions(held)).toEqual(decisions(never));
  });

  test('freeze lowers nervousness', async () => {
    const [free, held] = await tracedRuns(generated, ['every:1', 'every:1,freeze=3']);
    expect(held.nervousness).toBeLessThan(free.nervousness ?? 0);
    expect(held.failedReplans).toBe(0);
  });

  test('lookahead builds nothing for a peak that it cannot see', async () => {
    const firm = await smallFirm(6, [{ holdingCost, demand: [0, 0, 0, 0, 0, 4000] }]);
    const [far, near] = await tracedRuns(firm, ['every:1', 'every:1,lookahead=3']);
    expect(rounded([far.products[0].sales[5], near.products[0].sales[5]])).toEqual([4000, 2000]);
  });

  test('safety stock serves a surprise, and is filled again', async () => {
    const firm = await smallFirm(9, [{ ...onSale, actualDemand: [100, 100, 100, 130, 100, 100, 130, 100, 100] }]);
    const [bare, stocked] = await tracedRuns(firm, ['every:1', 'every:1,safety=0.4']);
    expect(bare.fillRate).toBeLessThan(0.96);
    expect(stocked.fillRate).toBeCloseTo(1);
  });

  test('a buffer finishes development early, and its stages are never worked', async () => {
    // Stages get cheaper, so without a buffer they are left to the last moment.
    const development = { cycles: 1, stageCost: Array.from({ length: 12 }, (_, t) => 24 - 2 * t) };
    const firm = await smallFirm(12, [{ holdingCost, demand: [...new Array(9).fill(0), 100, 100, 100], development }]);
    const [bare, buffered] = await tracedRuns(firm, ['never', 'never,buffer=0.6']);
    expect([bare.releases, buffered.releases, buffered.plannedReleases]).toEqual([[8], [6], [6]]);
    expect(buffered.products[0].stages.filter(Boolean)).toHaveLength(3);
    expect(buffered.fillRate).toBeCloseTo(1);
  });

  test('a buffer that is not used up does not hold back the launch', async () => {
    const firm = await smallFirm(10, [{ holdingCost, development: { cycles: 1 } }]);
    const [bare, buffered] = await tracedRuns(firm, ['never', 'never,buffer=0.6']);
    expect(rounded(buffered.products[0].starts)).toEqual([0, 0, 0, 100, 100, 100, 100, 100, 100, 0]);
    expect(buffered.profit).toBeCloseTo(bare.profit);
  });

  test('method chooses the planner', async () => {
    const project = { holdingCost, development: { cycles: 1, stageCost: 100 } };
    const firm = await smallFirm(9, [], { divisions: [division('D', [project]), division('E', [project])] });
    const [run] = await tracedRuns(firm, ['never,method=centralized'], { method: 'paper-subgradient' });
    const { products } = await plan(firm, { method: 'centralized' });
    expect(run.products.map(({ stages }) => stages)).toEqual(products.map(({ stages }) => stages));
  });
});

test("a run can start from the user's plan, which a replan may better", async () => {
  const startingPlan = [productPlan('P1', '....', 0, { completions: [100, 0, 0, 0], sales: [100, 0, 0, 0] })];
  const [never, every] = await tracedRuns(await smallFirm(4, [{ stock: { wip: 100 } }]), ['never', 'every:1'], {
    startingPlan,
  });
  expect([never.profit, never.fillRate, every.promisedProfit, Math.round(every.profit)]).toEqual([
    600, 0.25, 600, 1800,
  ]);
});

test('the measures follow from the trace', async () => {
  const [run] = await tracedRuns(generated, ['every:4'], { hindsight: true });
  const delays = run.products.flatMap(({ released }, index) => {
    const planned = run.firstPlan[index].released;
    return released && planned ? released - planned : [];
  });
  expect(run.launchDelay).toBeCloseTo(delays.reduce((sum, delay) => sum + delay) / delays.length);
  expect(run.notIntroduced).toBe(run.releases.filter((period) => period === null).length);
  expect(run.shareOfHindsight).toBe(run.profit / (run.hindsightBound ?? 0));
});

test('a ratio with nothing to divide by is null', async () => {
  const [run] = await tracedRuns(await smallFirm(3, [{ demand: 0 }]), ['every:1'], { hindsight: true });
  expect(run).toMatchObject({
    profit: 0,
    shareOfHindsight: null,
    fillRate: null,
    launchDelay: null,
    nervousness: null,
  });
});

test('a scenario that was edited between two studies is planned afresh', async () => {
  const firm = await smallFirm(2, [{ stock: { wip: 100 } }], { cash: 200 });
  const profit = async () =>
    (await simulate(firm, { policies: ['never'], replications: 1, workers: 1 })).policies[0].profit.mean;
  expect(await profit()).toBeCloseTo(900);
  Object.assign(firm, { cash: 1e6 });
  expect(await profit()).toBeCloseTo(1200);
});

test.skipIf(!hasShared)("on Intel's recorded orders, every:4 beats never", async () => {
  const scenario = await readScenario(sharedPath('data/intel/scenario.json'));
  const gains: number[] = [];
  for (let replication = 1; replication <= 8; replication++) {
    const [never, every] = await tracedRuns(scenario, ['never', 'every:4'], { replication });
    gains.push(every.profit - never.profit);
  }
  expect(estimate(gains).low).toBeGreaterThan(0);
});
