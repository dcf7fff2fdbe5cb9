// Policies on firms with lead times, stages that last, and a calendar.

import { expect, test } from 'vitest';
import { inventoryOf } from '../../src/model/ledger.ts';
import { problemOf } from '../../src/model/problem.ts';
import { productsOf } from '../../src/model/scenario.ts';
import { drawFuture } from '../../src/simulation/chance/future.ts';
import { hindsightBound } from '../../src/simulation/chance/hindsight.ts';
import { firmOf } from '../../src/simulation/firm.ts';
import { frozen } from '../../src/simulation/replanning/freeze.ts';
import type { Trace } from '../../src/simulation/run-result.ts';
import { tracedRuns } from '../helpers/runs.ts';
import { productPlan, smallFirm } from '../helpers/small-firm.ts';

const holdingCost = { finished: 0.2, wip: 0.1 };
const running = { holdingCost, leadTime: { transistor: 9, metal: 4 }, underWay: 'forecast' };
const replanned = ({ epochs }: Trace) => epochs.map(({ period }) => period);
const rounded = (series: number[]) => series.map(Math.round);

test('every:month and every:quarter replan in the first week that begins in each', async () => {
  const firm = await smallFirm(15, [running], { calendar: { start: '2027-01-04', period: 'week' } });
  const runs = await tracedRuns(firm, ['every:month', 'every:quarter', 'every:year']);
  expect(runs.map(replanned)).toEqual([[5, 9, 14], [14], []]);
});

test('an overrun and an outage each set off event once', async () => {
  const project = { holdingCost, development: { cycles: 1, duration: { transistor: 3, metal: 3, debug: 3 } } };
  const uncertainty = { development: { overrun: 1 }, capacity: { outage: 0.05, loss: 0.2, duration: 3 } };
  const firm = await smallFirm(40, [project], { uncertainty });
  const [run] = await tracedRuns(firm, ['event']);
  const { overruns = [] } = run.products[0];
  const begun = drawFuture(firm, 1, 1).outage.flatMap((begins, t) => (begins && t > 0 ? [t + 1] : []));
  expect(overruns.length * begun.length).toBeGreaterThan(0);
  expect(run.outages.length).toBeGreaterThan(begun.length);
  expect(new Set(replanned(run))).toEqual(new Set([...overruns.map((period) => period + 1), ...begun]));
});

test.each(['never,lookahead=2', 'never,lookahead=5', 'every:3,lookahead=5,freeze=2'])(
  '%s lets no pipeline drain',
  async (policy) => {
    const [run] = await tracedRuns(await smallFirm(30, [running]), [policy]);
    expect(rounded(run.products[0].sales)).toEqual(new Array(30).fill(100));
  },
);

test('safety builds its periods of cover from new starts, and holds back no sale for them', async () => {
  const firm = await smallFirm(24, [running]);
  const [run] = await tracedRuns(firm, ['never,safety=2.5']);
  const [product] = productsOf(firm);
  expect(run.fillRate).toBeCloseTo(1);
  expect(rounded(inventoryOf(product, run.products[0]).stock).slice(11)).toEqual([
    0,
    ...new Array(9).fill(250),
    200,
    100,
    0,
  ]);
});

test('a spare stage lasts as long as a debug stage', async () => {
  // Stages get cheaper, so without a buffer they are left to the last moment.
  const stageCost = Array.from({ length: 20 }, (_, t) => 40 - 2 * t);
  const development = { cycles: 1, duration: { transistor: 2, debug: 3 }, stageCost };
  const firm = await smallFirm(20, [{ holdingCost, demand: [...new Array(17).fill(0), 100, 100, 100], development }]);
  const runs = await tracedRuns(firm, ['never', 'never,buffer=0.6']);
  expect(runs.map(({ releases }) => releases)).toEqual([[16], [10]]);
});

test('a freeze holds a stage that begins in its window to its end', async () => {
  const firm = await smallFirm(12, [{ development: { cycles: 1, duration: { transistor: 4, metal: 2 } } }]);
  const [{ project }] = frozen(problemOf(firm), [productPlan('P1', '.T', null)], 2).products;
  const windows = project?.steps.map(({ earliest, latest }) => [earliest, latest]);
  expect(windows?.slice(0, 5)).toEqual([
    [1, 1],
    [2, 2],
    [3, 3],
    [4, 4],
    [2, 6],
  ]);
});

test('the hindsight bound knows the length of each attempt, and pays once for each', async () => {
  const development = { cycles: 1, done: 1, into: 1, duration: { metal: 3, debug: 2 }, stageCost: 70 };
  const scenario = await smallFirm(14, [{ development }]);
  const calm = drawFuture(scenario, 1, 1);
  const products = [{ ...calm.products[0], attempts: [1, 2], overruns: [[1], [0, 2]] }];
  // 3 periods of metal and 2 + 4 of debug release it in 9, so it sells from 11 on.
  expect(hindsightBound(firmOf(scenario), { ...calm, products }) / (4 * 600 - 2 * 70)).toBeCloseTo(1, 2);
});

test('counting in wafers or in units gives the same profit', async () => {
  const uncertainty = {
    demand: { noise: 0.2, drift: 0.1 },
    development: { slip: 0.3 },
    capacity: { outage: 0.2, loss: 0.8 },
  };
  const profits = async (die: number) => {
    const figures = {
      holdingCost,
      diePerWafer: die,
      startCost: 2 * die,
      usage: { transistor: die },
      yield: 0.8,
      backlog: 0.5,
    };
    const next = { ...figures, price: 14, substitution: 0.5, development: { cycles: 1, ramp: [0.5, 0.8] } };
    const firm = await smallFirm(14, [{ ...figures, leadTime: { transistor: 2 }, underWay: 'forecast' }, next], {
      uncertainty,
    });
    return (await tracedRuns(firm, ['never', 'every:2', 'every:3,safety=0.5,freeze=1'])).map(({ profit }) => profit);
  };
  const [units, wafers] = [await profits(1), await profits(400)];
  for (const [index, profit] of units.entries()) expect(wafers[index] / profit).toBeCloseTo(1, 6);
});
