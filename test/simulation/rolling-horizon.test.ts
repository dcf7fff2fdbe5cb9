// Faults that users have reported in other rolling-horizon tools.

import { expect, test } from 'vitest';
import { generateScenario } from '../../src/input/scenario/generate.ts';
import { checkRun } from '../../src/model/check/checker.ts';
import type { Scenario } from '../../src/model/scenario.ts';
import { plan } from '../../src/planning/result/plan.ts';
import type { Solver } from '../../src/solver/interface.ts';
import { SolverFailure } from '../../src/solver/interface.ts';
import { loadSolver } from '../../src/solver/solver.ts';
import { recordedCase } from '../helpers/cases.ts';
import { tracedRuns } from '../helpers/runs.ts';
import { smallFirm } from '../helpers/small-firm.ts';

const holdingCost = { finished: 0.2, wip: 0.1 };
const rollover = [
  { holdingCost, stock: { finished: 50, wip: 100 } },
  { holdingCost, development: { cycles: 2, done: 1, idle: 1, stageCost: 20 } },
];
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

test('a replan starts from the observed state, idle clock and all', async () => {
  const capacity = { transistor: 1000, metal: 1000, engineering: [1, 0, 1, 1, 0, 1, 0, 1, 1, 1, 1, 1] };
  const firm = await smallFirm(12, rollover, { capacity });
  const [run] = await tracedRuns(firm, ['every:1']);
  expect(run.profit).toBeGreaterThan((await plan(firm)).profit - 1e-6);
  expect(run).toMatchObject({ idleBreaches: 0, releases: [0, 8], failedReplans: 0 });
});

async function expectNothingGrantedTwice(firm: Scenario): Promise<void> {
  const [run] = await tracedRuns(firm, ['every:1']);
  const { cash, spending } = checkRun(firm, run).ledger;
  const leftOver = cash.map((held, t) => held - spending[t]);
  expect(Math.min(...leftOver)).toBeCloseTo(0, 2);
  firm.divisions
    .flatMap(({ products }) => products)
    .forEach(({ stock }, index) => {
      const { starts, sales } = run.products[index];
      expect(sum(sales)).toBeLessThan(stock.finished + stock.wip + sum(starts) + 1e-4);
    });
}

test('cash and opening stock are granted once, not at each replan', async () => {
  await expectNothingGrantedTwice(await smallFirm(12, rollover, { cash: 30 }));
});

test('so they are in the reference firm that is short of cash', async () => {
  await expectNothingGrantedTwice(await recordedCase('reference', 'short-of-cash-seed1'));
});

test.each([
  ['every:3,lookahead=5', [4, 7, 10, 13]],
  ['never,lookahead=5', [5, 9, 13]],
  ['never,lookahead=5,freeze=2', [5, 9, 13]],
  ['never,lookahead=2', [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]],
])('%s releases products and sells across the edge of each window', async (policy, periods) => {
  const [run, whole] = await tracedRuns(await smallFirm(14, rollover), [policy, 'never']);
  expect(run.epochs.map(({ period }) => period)).toEqual(periods);
  expect(run.releases).toEqual([0, 5]);
  expect(run.profit).toBeCloseTo(whole.profit);
});

test('an interval need not divide the horizon, and a lookahead past its end changes nothing', async () => {
  const firm = await smallFirm(10, rollover, { uncertainty: { demand: { drift: 0.2 } } });
  const runs = await tracedRuns(firm, [
    'every:3',
    'every:10',
    'every:50',
    'every:3,lookahead=99',
    'never,lookahead=10',
  ]);
  expect(runs.map(({ replans }) => replans)).toEqual([3, 0, 0, 3, 0]);
  expect(runs[3]).toEqual(runs[0]);
});

/** Replans in these periods with a solver that throws `fault` in period 3. */
async function runWithFault(fault: Error, periods: number[]) {
  const highs = await loadSolver();
  let broken = false;
  const solve: Solver['solve'] = (program, options) => {
    if (broken) throw fault;
    return highs.solve(program, options);
  };
  const shouldReplan = ({ period }: { period: number }) => {
    broken = period === 3;
    return periods.includes(period);
  };
  const firm = await smallFirm(10, [{ ...rollover[0], actualDemand: new Array(10).fill(150) }]);
  const [run] = await tracedRuns(firm, [{ name: 'chosen', shouldReplan }], { solver: { name: highs.name, solve } });
  return run;
}

test("an error that is not the solver's ends the run", async () => {
  await expect(runWithFault(new Error('a bug'), [3])).rejects.toThrow('a bug');
});

test('a failed replan keeps the current plan, is counted, and does not end the run', async () => {
  const fault = new SolverFailure('out of memory');
  const [failing, sound] = [await runWithFault(fault, [3, 6]), await runWithFault(fault, [6])];
  expect(failing).toMatchObject({ replans: 2, failedReplans: 1 });
  expect(failing.epochs).toEqual([
    { period: 3, outcome: 'failed', error: 'out of memory' },
    { period: 6, outcome: 'adopted' },
  ]);
  expect(failing.profit).toBeCloseTo(sound.profit);
});

test('traced runs slip, respin and lose capacity at the rates of the scenario', async () => {
  const uncertainty = {
    demand: { noise: 0, drift: 0, market: 0 },
    development: { slip: 0.15, respin: 0.25 },
    capacity: { outage: 0.1, loss: 0.3 },
  };
  const design = { timing: 'sync', capacity: 1, teams: 6, cycles: 2, seed: 1, generations: 1, periods: 30 } as const;
  const firm = { ...generateScenario(design), uncertainty };
  const seen = { attempts: 0, slips: 0, respins: 0, releases: 0, outages: 0 };
  const replications = 300;
  for (let replication = 1; replication <= replications; replication++) {
    const [{ products, outages }] = await tracedRuns(firm, ['never'], { replication });
    seen.outages += outages.length;
    for (const { stages, slips, respins, released } of products) {
      seen.attempts += stages.filter(Boolean).length;
      seen.slips += slips.length;
      seen.respins += respins.length;
      seen.releases += released ? 1 : 0;
    }
  }
  const expectRate = (hits: number, trials: number, rate: number) =>
    expect(Math.abs(hits / trials - rate)).toBeLessThan(4 * Math.sqrt((rate * (1 - rate)) / trials));
  expectRate(seen.slips, seen.attempts, 0.15);
  expectRate(seen.respins, seen.respins + seen.releases, 0.25);
  expectRate(seen.outages, 30 * replications, 0.1);
});
