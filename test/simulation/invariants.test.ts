import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan, checkRun } from '../../src/model/check/checker.ts';
import type { DevelopmentFigures } from '../../src/model/figures.ts';
import type { Series } from '../../src/model/scenario.ts';
import { productsOf } from '../../src/model/scenario.ts';
import { stageAfter } from '../../src/model/stages.ts';
import { plan } from '../../src/planning/result/plan.ts';
import type { ProductFuture } from '../../src/simulation/chance/future.ts';
import { drawFuture, type Future, openingIn, overrunOf } from '../../src/simulation/chance/future.ts';
import type { Firm } from '../../src/simulation/firm.ts';
import { firmOf } from '../../src/simulation/firm.ts';
import { parsePolicy } from '../../src/simulation/policy/policy.ts';
import { firstPlansOf } from '../../src/simulation/replanning/first-plan.ts';
import { PlanningOffice } from '../../src/simulation/replanning/planning-office.ts';
import { playOut } from '../../src/simulation/run/run.ts';
import type { ProductTrace } from '../../src/simulation/run-result.ts';
import { loadSolver } from '../../src/solver/solver.ts';
import type { FirmOptions } from '../helpers/firms.ts';
import { firms } from '../helpers/firms.ts';
import { tracedRuns } from '../helpers/runs.ts';

const seeded = { seed: 20_260_101, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) };

const policies = fc
  .tuple(
    fc.constantFrom('never', 'every:1', 'every:2', 'every:5', 'event', 'event:0.05'),
    fc.constantFrom('', '', ',freeze=1', ',freeze=4'),
    fc.constantFrom('', '', ',lookahead=2', ',lookahead=5'),
    fc.constantFrom('', ',dispatch=pull'),
    fc.constantFrom(
      '',
      ',safety=0.3',
      ',buffer=0.2',
      ',safety=2.5,buffer=1',
      ',hedge=auto',
      ',hedge=auto',
      ',hedge=10',
    ),
  )
  .map((parts) => parts.join(''));

/** Two in three have durations, lead times and the keys of a transition. */
const anyFirms = (options?: FirmOptions) =>
  fc.oneof(firms(options), {
    arbitrary: firms({ ...options, real: true, maxPeriods: 14, maxDivisions: 2 }),
    weight: 2,
  });

const rounding = (amount: number) => 1e-6 * Math.abs(amount) + 1e-4;

test('with no uncertainty, never earns the planned profit and no plain policy earns less', async () => {
  const property = fc.asyncProperty(anyFirms(), async (scenario) => {
    const planned = await plan(scenario);
    const plain = ['never', 'every:1', 'every:3,dispatch=pull', 'event'];
    const [pulled, hedged, never, ...others] = await tracedRuns(scenario, [
      'never,dispatch=pull',
      'never,hedge=auto',
      ...plain,
    ]);
    expect(pulled).toEqual(never);
    expect(hedged).toEqual(never);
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

test('the orders and stage outcomes of a period, and all that comes later, change no decision up to it', async () => {
  const solver = await loadSolver();
  const property = fc.asyncProperty(anyFirms({ uncertain: true }), policies, fc.nat(), async (scenario, text, pick) => {
    const cut = 1 + (pick % scenario.periods);
    const firm = firmOf(scenario);
    const policy = { ...parsePolicy(text), method: 'augmented' as const };
    const play = async (future: Future) => {
      const first = firstPlansOf(scenario, firm, solver)(policy, openingIn(firm, future));
      const office = new PlanningOffice(firm, policy, solver, first);
      const { products } = await playOut(firm, future, office);
      const decisions = products.map(({ stages, starts, completions, sales }) => [
        ...[stages, starts, completions].map((series) => series.slice(0, cut)),
        sales.slice(0, cut - 1),
      ]);
      return { products, decisions, epochs: office.epochs.filter(({ period }) => period <= cut) };
    };
    const future = drawFuture(scenario, 1, 1);
    const before = await play(future);
    const after = await play(spliced(firm, future, drawFuture(scenario, 1, 2), cut, before.products));
    expect([after.decisions, after.epochs]).toEqual([before.decisions, before.epochs]);
  });
  await fc.assert(property, seeded);
});

/**
 * `future` up to the opening of period `cut`, and `other` from its orders on. The attempt that is then under way or next
 * lasts longer, or slips twice more, and a respin follows.
 */
function spliced(firm: Firm, future: Future, other: Future, cut: number, happened: readonly ProductTrace[]): Future {
  const join = <Value>(head: readonly Value[], tail: readonly Value[], at = cut) => [
    ...head.slice(0, at),
    ...tail.slice(at),
  ];
  const raised = (series: Series) => series.map((value) => 2 * value);
  const products = future.products.map((own, index) => {
    const [stage, attempt] = attemptAfter(firm.developments[index], own, happened[index].stages.slice(0, cut - 1));
    const longer = own.attempts.map((count, k) =>
      Array.from({ length: count }, (_, n) => overrunOf(own, k, n) + (k === stage && n === attempt ? cut % 2 : 0)),
    );
    return {
      demand: join(own.demand, raised(other.products[index].demand), cut - 1),
      knownLevel: join(own.knownLevel, raised(other.products[index].knownLevel)),
      attempts: stage < 0 ? own.attempts : [...own.attempts.with(stage, own.attempts[stage] + 2), 1, 1, 1],
      overruns: longer,
    };
  });
  // An outage that has begun keeps its length.
  const known = cut - 1 + Math.max(1, future.outageLeft[cut - 1]);
  const transistor = join(future.capacity.transistor, other.capacity.transistor, known);
  const metal = join(future.capacity.metal, other.capacity.metal, known);
  return {
    outage: join(future.outage, other.outage),
    outageLeft: join(future.outageLeft, other.outageLeft),
    capacity: { ...future.capacity, transistor, metal },
    products,
  };
}

/** The stage and attempt that follow this work, or -1 once the project is over. */
function attemptAfter(
  project: DevelopmentFigures | undefined,
  own: ProductFuture,
  worked: readonly unknown[],
): number[] {
  let left = worked.filter(Boolean).length + (project?.into ?? 0);
  for (let stage = 0; project && stage < own.attempts.length; stage++) {
    for (let attempt = 0; attempt < own.attempts[stage]; attempt++) {
      left -= project.duration[stageAfter(project.done + stage)] + overrunOf(own, stage, attempt);
      if (left < 0) return [stage, attempt];
    }
  }
  return [-1, -1];
}

test('any run keeps the rules, adds up, and earns no more than the hindsight bound', async () => {
  const property = fc.asyncProperty(anyFirms({ uncertain: true }), policies, async (scenario, policy) => {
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
  const property = fc.asyncProperty(anyFirms({ uncertain: true }), policies, async (scenario, policy) => {
    const [alone] = await tracedRuns(structuredClone(scenario), [policy]);
    await tracedRuns(scenario, [policy], { replication: 2 });
    const [, after] = await tracedRuns(scenario, ['every:2', policy]);
    expect(after).toEqual(alone);
  });
  await fc.assert(property, { ...seeded, numRuns: seeded.numRuns / 2 });
});
