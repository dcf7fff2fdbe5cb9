import { expect, test } from 'vitest';
import { rationed } from '../../../src/simulation/execution/pull.ts';
import { loadSolver } from '../../../src/solver/solver.ts';
import { range, sum } from '../../../src/support/collections.ts';
import { tracedRuns } from '../../helpers/runs.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const [PUSH, PULL] = ['never', 'never,dispatch=pull'];
const holdingCost = { finished: 0.4, wip: 0.2 };
const running = { holdingCost, leadTime: { transistor: 3, metal: 2 }, underWay: 'forecast' };
const changingTo = (units: number) => Array.from({ length: 40 }, (_, t) => (t < 10 ? 100 : units));
const late = { holdingCost, development: { cycles: 1 } };
const slips = { uncertainty: { development: { slip: 0.6 } } };

test.each([150, 50])('starts follow orders that change to %i, from the period after', async (units) => {
  const firm = await smallFirm(40, [{ ...running, actualDemand: changingTo(units) }]);
  const [pushed, pulled] = await tracedRuns(firm, [PUSH, PULL]);
  const { starts } = pulled.products[0];
  expect(starts.slice(0, 11)).toEqual(pushed.products[0].starts.slice(0, 11));
  expect(Math.abs(sum(starts.slice(22, 32)) / 10 - units)).toBeLessThan(15);
  expect(pulled.profit).toBeGreaterThan(pushed.profit);
  expect(pulled.replans).toBe(0);
});

test('orders that wait are made up once, although the lead time hides the extra starts for a while', async () => {
  const actualDemand = changingTo(100).with(5, 130);
  const [pushed, pulled] = await tracedRuns(await smallFirm(40, [{ ...running, backlog: 1, actualDemand }]), [
    PUSH,
    PULL,
  ]);
  expect(sum(pushed.products[0].sales)).toBeCloseTo(4000);
  expect(sum(pulled.products[0].sales)).toBeCloseTo(4030, 0);
  expect(sum(pulled.products[0].completions) + 100).toBeCloseTo(4030, -1);
});

test('a late launch catches up with the orders that waited for it, and no stage moves', async () => {
  const [pushed, pulled] = await tracedRuns(await smallFirm(30, [{ ...late, backlog: 0.9 }], slips), [PUSH, PULL]);
  expect(pulled.launchDelay).toBeGreaterThan(0);
  expect(pulled.products[0].stages).toEqual(pushed.products[0].stages);
  const onSale = Number(pulled.releases[0]) + 1;
  expect(pushed.products[0].sales[onSale]).toBeCloseTo(100);
  expect(pulled.products[0].sales[onSale]).toBeCloseTo(sum(range(0, onSale + 1).map((waited) => 100 * 0.9 ** waited)));
});

test('a predecessor is kept alive for the buyers of a late successor', async () => {
  const older = { holdingCost, demand: changingTo(0), underWay: 'forecast' };
  const newer = { ...late, demand: changingTo(0).map((units) => 100 - units), substitution: 1, price: 20 };
  const firm = await smallFirm(40, [older, newer], { uncertainty: { development: { slip: 0.9 } } });
  const [pushed, pulled] = await tracedRuns(firm, [PUSH, PULL]);
  expect(pulled.releases[1]).toBeGreaterThan(11);
  expect(sum(pushed.products[0].sales)).toBeCloseTo(1000);
  expect(sum(pulled.products[0].sales)).toBeGreaterThan(1099);
});

test('the plan is carried out exactly until something deviates, with the stock that it builds ahead', async () => {
  const demand = changingTo(100).with(8, 400);
  const capacity = { transistor: 150, metal: 150, engineering: 1 };
  const firm = await smallFirm(40, [{ ...running, demand, actualDemand: demand.with(20, 200) }], { capacity });
  const [pushed, pulled] = (await tracedRuns(firm, [PUSH, PULL])).map(({ products }) => products[0]);
  expect(Math.max(...pushed.starts.slice(0, 4))).toBeCloseTo(150);
  expect(pulled.starts.slice(0, 21)).toEqual(pushed.starts.slice(0, 21));
  expect(pulled.completions.slice(0, 21)).toEqual(pushed.completions.slice(0, 21));
  expect(pulled.starts[21]).toBeGreaterThan(pushed.starts[21]);
});

test('once the first plan is made, no solver is called', async () => {
  const firm = await smallFirm(20, [running, late], { uncertainty: { demand: { drift: 0.1 }, ...slips.uncertainty } });
  let calls = 0;
  const solver = new Proxy(await loadSolver(), {
    get: (real, key) => {
      calls++;
      const member = Reflect.get(real, key);
      return typeof member === 'function' ? member.bind(real) : member;
    },
  });
  await tracedRuns(firm, [PUSH], { solver });
  expect(calls).toBeGreaterThan(0);
  calls = 0;
  const [run] = await tracedRuns(firm, [PULL], { solver });
  expect(run.products[0].starts).not.toEqual(run.firstPlan[0].starts);
  expect(calls).toBe(0);
});

test('a short fab serves expected orders by margin per unit of fab, and then stock in proportion', () => {
  const requests = [
    { units: 30, urgent: 10, margin: 6 },
    { units: 50, urgent: 10, margin: 4 },
  ];
  expect(rationed(requests, [2, 1], 20)).toEqual([5, 10]);
  expect(rationed(requests, [2, 1], 70)).toEqual([20, 30]);
  expect(rationed(requests, [2, 1], 110)).toEqual([30, 50]);
  expect(rationed(requests, [0, 1], 0)).toEqual([30, 0]);
});
