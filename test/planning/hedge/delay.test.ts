import { expect, test } from 'vitest';
import { problemOf } from '../../../src/model/problem.ts';
import { stageAfter } from '../../../src/model/stages.ts';
import { chancesOfDelay, delayLossFor } from '../../../src/planning/hedge/delay.ts';
import { waitsForRework } from '../../../src/planning/hedge/rework.ts';
import { magnified, risksOf } from '../../../src/planning/hedge/risks.ts';
import { drawFuture, overrunOf } from '../../../src/simulation/chance/future.ts';
import { range, sum } from '../../../src/support/collections.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const duration = { transistor: 3, metal: 2, debug: 1 };
const uncertainty = { demand: { noise: 0.2 }, development: { slip: 0.2, overrun: 0.3, respin: [0.4, 0.1] } };
const scenario = await smallFirm(40, [{ development: { cycles: 1, duration } }], { uncertainty });
const problem = problemOf(scenario);
const [risk] = risksOf(scenario).delay;
const [{ project }] = problem.products;
if (!risk || !project) throw new Error('The product has no development.');

test('the chances of delay are those that runs are drawn with', () => {
  const delays = range(1, 1501).map((replication) => {
    const [future] = drawFuture(scenario, 1, replication).products;
    const lengths = future.attempts.flatMap((attempts, stage) =>
      range(0, attempts).map((attempt) => duration[stageAfter(stage)] + overrunOf(future, stage, attempt)),
    );
    return sum(lengths) - project.steps.length;
  });
  for (const [k, chance] of chancesOfDelay(project.steps, risk, 30).entries()) {
    expect(Math.abs(delays.filter((delay) => delay > k).length / delays.length - chance)).toBeLessThan(0.035);
  }
});

test('a release loses the margin of each period for which it may be late', () => {
  const loss = delayLossFor(problem, 0, risk, { periods: 0, soonest: 6 });
  // Released in period 6, it is on sale for 33 periods.
  expect(loss[5]).toBeCloseTo(600 * sum(chancesOfDelay(project.steps, risk, 33)), 3);
});

test('a wait for engineers makes a release dearer where it uses up the slack, and never the soonest one', async () => {
  const demand = range(0, 40).map((t) => (t < 25 ? 0 : 100));
  const later = problemOf(await smallFirm(40, [{ demand, development: { cycles: 1, duration } }]));
  const [without, withWait] = [0, 3].map((periods) => delayLossFor(later, 0, risk, { periods, soonest: 6 }));
  expect(withWait[5]).toBeCloseTo(without[5]);
  expect(withWait[22]).toBeGreaterThan(without[22] + 600);
});

test("a project waits for others' rework only as far as idle engineers cannot take it up", async () => {
  const waits = async (engineering: number) => {
    const products = ['a', 'b'].map((line) => ({ line, development: { cycles: 2 } }));
    const firm = await smallFirm(20, products, { capacity: { transistor: 100, metal: 100, engineering } });
    // Each is expected to take two periods more than its six.
    return waitsForRework(
      problemOf(firm),
      [6, 12],
      [
        [1, 1],
        [1, 1],
      ],
    );
  };
  expect(await waits(1)).toEqual([0, 1]);
  expect(await waits(2)).toEqual([0, 0]);
});

test('hedge=2 doubles deviations, overruns and odds', () => {
  const { demand, delay } = magnified(risksOf(scenario), 2);
  expect(Math.sqrt(Math.log1p(demand[0].noise))).toBeCloseTo(0.4);
  expect(delay[0]).toMatchObject({
    overrun: 0.6,
    slip: expect.closeTo(1 / 3),
    respin: [expect.closeTo(4 / 7), expect.closeTo(2 / 11)],
  });
});
