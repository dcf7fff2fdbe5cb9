import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verify } from '../../../src/input/plan/verify.ts';
import { parseScenario } from '../../../src/input/scenario/read.ts';
import { uncertaintyOf } from '../../../src/model/figures.ts';
import type { Scenario } from '../../../src/model/scenario.ts';
import { productsOf } from '../../../src/model/scenario.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import type { Observation } from '../../../src/simulation/policy/observation.ts';
import type { OwnPlanner } from '../../../src/simulation/policy/policy.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { InputError } from '../../../src/support/input-error.ts';
import { firms } from '../../helpers/firms.ts';
import { tracedRuns } from '../../helpers/runs.ts';
import { lettersOf, productPlan, smallFirm } from '../../helpers/small-firm.ts';

const holdingCost = { finished: 0.2, wip: 0.1 };
const onSale = { holdingCost, stock: { wip: 100 } };
const always = { name: 'mine', shouldReplan: () => true };
const rounded = (series: readonly number[]) => series.map(Math.round);

/** Plans as `plan` does, and keeps what it was given. */
function watching() {
  const seen: { remaining: Scenario; observation: Observation }[] = [];
  const planner: OwnPlanner = (remaining, observation) => {
    seen.push({ remaining, observation });
    return plan(remaining);
  };
  return { seen, policy: { ...always, plan: planner } };
}

test('it makes the first plan and each replan, and sees only the past', async () => {
  const actualDemand = [150, 160, 170, 180, 190];
  const firm = await smallFirm(5, [{ ...onSale, actualDemand }], { calendar: { start: '2027-01-04', period: 'week' } });
  const { seen, policy } = watching();
  const [own, builtIn] = await tracedRuns(firm, [policy, 'every:1']);
  expect(own.profit).toBeCloseTo(builtIn.profit);
  expect(own.epochs).toEqual([2, 3, 4, 5].map((period) => ({ period, outcome: 'adopted' })));
  expect(seen.map(({ remaining, observation }) => [observation.period, remaining.periods])).toEqual([
    [1, 5],
    [2, 4],
    [3, 3],
    [4, 2],
    [5, 1],
  ]);
  const { remaining, observation } = seen[2];
  expect(remaining.calendar).toEqual({ start: '2027-01-18', period: 'week' });
  expect(observation.history).toEqual([
    { division: 'D', name: 'P1', demand: [150, 160], sales: own.products[0].sales.slice(0, 2) },
  ]);
  expect(productsOf(remaining)[0].demand).toEqual(observation.forecast[0].demand.slice(2));
  expect(productsOf(remaining)[0]).not.toHaveProperty('actualDemand');
});

test("a released product's ramp and moved demand are folded in, and its pipeline is under way", async () => {
  const next = {
    holdingCost,
    leadTime: { transistor: 3 },
    substitution: 0.4,
    development: { cycles: 1, ramp: [0.5, 0.8] },
  };
  const { seen, policy } = watching();
  await tracedRuns(await smallFirm(9, [onSale, next]), [policy]);
  const [old, released] = productsOf(seen[4].remaining);
  expect(released).not.toHaveProperty('development');
  expect(released).toMatchObject({ yield: [0.8, 1, 1, 1, 1], demand: [60, 60, 100, 100, 100], substitution: 0 });
  expect(rounded(released.underWay?.wip ?? [])).toEqual([0, 0, 100]);
  expect(old.demand).toEqual([140, 140, 100, 100, 100]);
});

test.each([1, 3])('an overrunning stage of %i periods has one left, and is not paid for again', async (metal) => {
  const development = { cycles: 1, done: 1, duration: { metal }, stageCost: 50, prototypeLoad: { metal: 5 } };
  const firm = await smallFirm(8, [{ holdingCost, development }], { uncertainty: { development: { overrun: 1000 } } });
  const { seen, policy } = watching();
  await tracedRuns(firm, [policy]);
  const { remaining, observation } = seen[metal];
  expect(observation.events).toEqual([{ kind: 'overrun', period: metal, division: 'D', product: 'P1' }]);
  const planned = await plan(remaining);
  expect(lettersOf(planned.products[0].stages)).toMatch(/^MD\.+$/);
  expect(verify(remaining, planned).ledger.lines.development).toBe(-50);
});

test('an outage that has begun is known to its end, and respin chances begin at the next try', async () => {
  const uncertainty = { capacity: { outage: 1, loss: 0.5, duration: 3 }, development: { respin: [0.999999, 0.1, 0] } };
  const { seen, policy } = watching();
  await tracedRuns(await smallFirm(12, [{ holdingCost, development: { cycles: 1 } }], { uncertainty }), [policy]);
  expect(seen[0].remaining.capacity.metal.slice(0, 4)).toEqual([500, 500, 500, 1000]);
  const { remaining } = seen[3];
  expect(uncertaintyOf(remaining, productsOf(remaining)[0]).respin).toEqual([0.1, 0]);
});

test('on any firm, what remains is a valid scenario that `plan` accepts', async () => {
  const property = fc.asyncProperty(
    firms({ real: true, uncertain: true, maxPeriods: 10, maxDivisions: 1 }),
    async (scenario) => {
      const planner: OwnPlanner = async (remaining) => plan(await parseScenario(JSON.parse(JSON.stringify(remaining))));
      const policy = { name: 'mine', shouldReplan: ({ period }: Observation) => period % 3 === 0, plan: planner };
      const [run] = await tracedRuns(scenario, [policy]);
      expect(run.epochs.map(({ outcome }) => outcome)).toEqual(
        new Array(Math.floor(scenario.periods / 3)).fill('adopted'),
      );
    },
  );
  await fc.assert(property, { seed: 20_260_101, numRuns: 12 });
});

const idle: OwnPlanner = ({ periods }) => ({ products: [productPlan('P1', '.'.repeat(periods), 0)] });

test('its plan is followed even if it promises less, but for the frozen periods', async () => {
  const firm = await smallFirm(6, [onSale]);
  const giveUp: OwnPlanner = (remaining, now) => (now.period === 1 ? plan(remaining) : idle(remaining, now));
  const once = { name: 'once', shouldReplan: ({ period }: Observation) => period === 2, plan: giveUp };
  const runs = await tracedRuns(firm, [once, { ...once, freeze: 2 }, { ...once, lookahead: 3 }]);
  expect(runs.slice(0, 2).map(({ products }) => rounded(products[0].starts))).toEqual([
    [100, 0, 0, 0, 0, 0],
    [100, 100, 100, 0, 0, 0],
  ]);
  expect(runs[2].epochs.map(({ period }) => period)).toEqual([2, 4]);
});

test.each<[string, OwnPlanner, string]>([
  ['no plan', () => undefined as never, 'periods 1 to 3: must be an object with a list of products'],
  [
    'the wrong length',
    () => ({ products: [productPlan('P1', '...', 0)] }),
    'periods 2 to 3: products[0].stages has 3 entries',
  ],
  [
    'a broken rule, whatever it does to its scenario',
    (remaining) => {
      Object.assign(productsOf(remaining)[0].stock, { finished: 50 });
      return { products: [productPlan('P1', '...', 0, { sales: [50, 0, 0] })] };
    },
    'policy "mine", the plan for periods 1 to 3: breaks rule 6 in period 1',
  ],
])('an answer with %s is refused', async (_, planner, cause) => {
  const run = tracedRuns(await smallFirm(3, [{}]), [{ ...always, plan: planner }]);
  await expect(run).rejects.toThrow(InputError);
  await expect(run).rejects.toThrow(cause);
});

test('a study waits for a slow planner, and passes on its error', async () => {
  const firm = await smallFirm(4, [onSale]);
  const slow: OwnPlanner = (remaining, now) => setTimeout(2, idle(remaining, now));
  const options = { replications: 2, workers: 1 };
  const study = await simulate(firm, { ...options, policies: [{ ...always, plan: slow }] });
  expect([study.policies[0].profit.mean, study.examples.typical.profit]).toEqual([-40, -40]);
  const faulty: OwnPlanner = (remaining, now) =>
    now.period === 3 ? Promise.reject(new Error('no licence')) : idle(remaining, now);
  await expect(simulate(firm, { ...options, policies: [{ ...always, plan: faulty }] })).rejects.toThrow('no licence');
});
