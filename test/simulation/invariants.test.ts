import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan, checkRun } from '../../src/model/check/checker.ts';
import type { Series } from '../../src/model/scenario.ts';
import { productsOf } from '../../src/model/scenario.ts';
import { plan } from '../../src/planning/result/plan.ts';
import { drawFuture, type Future, openingIn } from '../../src/simulation/chance/future.ts';
import { firmOf } from '../../src/simulation/firm.ts';
import { parsePolicy } from '../../src/simulation/policy/policy.ts';
import { firstPlansOf } from '../../src/simulation/replanning/first-plan.ts';
import { PlanningOffice } from '../../src/simulation/replanning/planning-office.ts';
import { playOut } from '../../src/simulation/run/run.ts';
import type { ProductTrace } from '../../src/simulation/run-result.ts';
import { loadSolver } from '../../src/solver/solver.ts';
import { firms } from '../helpers/firms.ts';
import { tracedRuns } from '../helpers/runs.ts';

const seeded = { seed: 20_260_101, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) };

const policies = fc
  .tuple(
    fc.constantFrom('never', 'every:1', 'every:2', 'every:5', 'event', 'event:0.05'),
    fc.constantFrom('', '', ',freeze=1', ',freeze=4'),
    fc.constantFrom('', '', ',lookahead=2', ',lookahead=5'),
    fc.constantFrom('', '', ',safety=0.3', ',safety=1'),
    fc.constantFrom('', '', ',buffer=0.2', ',buffer=1'),
  )
  .map((parts) => parts.join(''));

const rounding = (amount: number) => 1e-6 * Math.abs(amount) + 1e-4;

test('with no uncertainty, never earns the planned profit and no plain policy earns less', async () => {
  const property = fc.asyncProperty(firms(), async (scenario) => {
    const planned = await plan(scenario);
    const [never, ...others] = await tracedRuns(scenario, ['never', 'every:1', 'every:3', 'event']);
    expect(Math.abs(never.profit - planned.profit)).toBeLessThan(rounding(planned.profit));
    expect(Math.abs(never.promisedProfit - planned.profit)).toBeLessThan(rounding(planned.profit));
    expect(never.products.map(({ stages }) => stages)).toEqual(planned.products.map(({ stages }) => stages));
    const pauses = checkPlan(scenario, planned.products).violations.filter(({ rule }) => rule === 2);
    expect(never.idleBreaches).toBe(pauses.length);
    for (const run of others) {
      expect(run.profit).toBeGreaterThan(planned.profit - rounding(planned.profit));
      expect(run.failedReplans).toBe(0);
    }
  });
  await fc.assert(property, seeded);
});

test('changing the future after a period changes no decision up to it', async () => {
  const solver = await loadSolver();
  const property = fc.asyncProperty(firms({ uncertain: true }), policies, fc.nat(), async (scenario, text, pick) => {
    const cut = 1 + (pick % scenario.periods);
    const firm = firmOf(scenario);
    const policy = { ...parsePolicy(text), method: 'augmented' as const };
    const play = async (future: Future) => {
      const first = firstPlansOf(scenario, firm, solver)(policy, openingIn(firm, future));
      const office = new PlanningOffice(firm, policy, solver, first);
      const { products } = await playOut(firm, future, office);
      const decisions = products.map(({ stages, starts, completions, sales }) =>
        [stages, starts, completions, sales].map((series) => series.slice(0, cut)),
      );
      return { products, decisions, epochs: office.epochs.filter(({ period }) => period <= cut) };
    };
    const future = drawFuture(scenario, 1, 1);
    const before = await play(future);
    const after = await play(spliced(future, drawFuture(scenario, 1, 2), cut, before.products));
    expect([after.decisions, after.epochs]).toEqual([before.decisions, before.epochs]);
  });
  await fc.assert(property, seeded);
});

/** `future` up to period `cut` and `other` after it. The stage that was due next then slips twice more. */
function spliced(future: Future, other: Future, cut: number, happened: readonly ProductTrace[]): Future {
  const join = <Value>(head: readonly Value[], tail: readonly Value[]) => [...head.slice(0, cut), ...tail.slice(cut)];
  const raised = (series: Series) => series.map((value) => 2 * value);
  const products = future.products.map(({ demand, knownLevel, attempts }, index) => {
    const { stages, slips } = happened[index];
    const finished = stages.slice(0, cut).filter((stage, t) => stage && !slips.includes(t + 1)).length;
    return {
      demand: join(demand, raised(other.products[index].demand)),
      knownLevel: join(knownLevel, raised(other.products[index].knownLevel)),
      attempts: finished < attempts.length ? [...attempts.with(finished, attempts[finished] + 2), 1, 1, 1] : attempts,
    };
  });
  const transistor = join(future.capacity.transistor, other.capacity.transistor);
  const metal = join(future.capacity.metal, other.capacity.metal);
  return { outage: join(future.outage, other.outage), capacity: { ...future.capacity, transistor, metal }, products };
}

test('any run keeps the rules, adds up, and earns no more than the hindsight bound', async () => {
  const property = fc.asyncProperty(firms({ uncertain: true }), policies, async (scenario, policy) => {
    for (const run of await tracedRuns(scenario, [policy, 'every:1'], { hindsight: true })) {
      const { violations, ledger } = checkRun(scenario, run);
      expect(violations).toEqual([]);
      expect(run.epochs.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
      const revenue = run.products.flatMap(({ sales }, index) =>
        sales.map((units, t) => units * productsOf(scenario)[index].price[t]),
      );
      expect(ledger.lines.revenue).toBeCloseTo(
        revenue.reduce((sum, earned) => sum + earned, 0),
        -Math.log10(rounding(ledger.lines.revenue)),
      );
      expect(Object.values(run.ledger).reduce((sum, line) => sum + line)).toBe(run.profit);
      expect(run.profit).toBeLessThan((run.hindsightBound ?? Number.NaN) + rounding(run.profit));
      expect(JSON.parse(JSON.stringify(run))).toEqual(run);
    }
  });
  await fc.assert(property, seeded);
});

test('a run does not depend on the runs before it', async () => {
  const property = fc.asyncProperty(firms({ uncertain: true }), policies, async (scenario, policy) => {
    const [alone] = await tracedRuns(structuredClone(scenario), [policy]);
    await tracedRuns(scenario, [policy], { replication: 2 });
    const [, after] = await tracedRuns(scenario, ['every:2', policy]);
    expect(after).toEqual(alone);
  });
  await fc.assert(property, { ...seeded, numRuns: seeded.numRuns / 2 });
});
