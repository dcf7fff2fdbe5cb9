import { describe, expect, test } from 'vitest';
import {
  InputError,
  type Observation,
  plan,
  type SimulateOptions,
  type StudyProgress,
  simulate,
} from '../../../src/index.ts';
import { checkRun } from '../../../src/model/check/checker.ts';
import type { Scenario } from '../../../src/model/scenario.ts';
import { withoutSources } from '../../../src/model/sources.ts';

import { mean } from '../../../src/study/statistics/estimates.ts';
import { smallFirm } from '../../helpers/small-firm.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const firm = await studyFirm({ replanCost: 5 });
const quick = { policies: ['never', 'every:2'], replications: 12, workers: 1 };
const study = await simulate(firm, quick);
const [never, every2] = study.policies;
const profitsOf = ({ runs }: { runs: { profit: number }[] }) => runs.map(({ profit }) => profit);

describe('a comparison', () => {
  test('pairs the policies on common futures and names the winner', () => {
    expect(never.runs.map((run) => run.hindsightBound)).toEqual(every2.runs.map((run) => run.hindsightBound));
    expect(every2.versusBest).toEqual({ mean: 0, low: 0, high: 0 });
    expect(never.versusBest.mean).toBeCloseTo(never.profit.mean - every2.profit.mean, 6);
    expect(never.versusBest.high).toBeLessThan(0);
    expect(study.verdict).toMatchObject({ best: 'every:2', tied: [], text: expect.stringMatching(/^Adopt “every:2”/) });
  });

  test('adds up: ledgers to profits, and shares to the hindsight bound', () => {
    for (const { ledger, profit, runs, measures } of study.policies) {
      expect(Object.values(ledger).reduce((sum, line) => sum + line)).toBeCloseTo(profit.mean, 6);
      expect(measures.shareOfHindsight?.mean).toBeCloseTo(profit.mean / mean(runs.map((run) => run.hindsightBound)), 9);
    }
  });

  test('is plain JSON, with one small row a run', () => {
    expect(JSON.parse(JSON.stringify(study))).toStrictEqual(study);
    expect(Object.values(never.runs[0]).some(Array.isArray)).toBe(false);
  });

  test('gives a policy the same runs whatever it is compared with, and a shorter study the first of them', async () => {
    const alone = await simulate(firm, { ...quick, policies: ['every:2'], replications: 3 });
    expect(alone.policies[0].runs).toEqual(every2.runs.slice(0, 3));
  });

  test('names the policies that cannot be told apart, allowing for their number', async () => {
    const { verdict } = await simulate(firm, { ...quick, policies: ['every:1', 'every:2', 'event'], replications: 2 });
    expect(verdict.tied).toHaveLength(2);
    expect(verdict.text).toMatch(/cannot be told apart from .*allowing for the 3 policies/);
  });

  test('among policies that earn the same, puts forward the calmest', async () => {
    const certain = await studyFirm({ uncertainty: {} });
    const { verdict } = await simulate(certain, { policies: ['every:1', 'never'], replications: 2, workers: 1 });
    expect(verdict.text).toContain('exactly the same as “never” in every run (“never” needs 0 replans instead of 11)');
  });

  test('has a default ladder that fits the horizon, and no interval from one run', async () => {
    const { policies, verdict } = await simulate(firm, { replications: 1, workers: 1 });
    expect(policies.slice(0, 5).map(({ policy }) => policy)).toEqual([
      'never',
      'every:4',
      'every:2',
      'every:1',
      'event',
    ]);
    expect(policies[0].profit).toMatchObject({ low: null, high: null });
    expect(verdict.text).toContain('more replications');
  });

  test('at the break-even cost, the two policies earn the same', async () => {
    const [{ faster, slower, replanCost }] = study.breakEven;
    expect([faster, slower]).toEqual(['every:2', 'never']);
    const { policies } = await simulate({ ...firm, replanCost }, { ...quick, lossReplications: 0 });
    expect(policies[0].profit.mean).toBeCloseTo(policies[1].profit.mean, 6);
  });
});

describe('robustness', () => {
  test('the promise is the plan, and release chances, bands and examples follow from the traces', async () => {
    const planned = await plan(firm);
    const [traced] = (await simulate(firm, { ...quick, policies: ['never'], trace: true })).policies;
    const products = traced.runs.map((run) => run.products?.[1]);
    const promised = planned.products[1].released as number;
    const onTime = products.filter((product) => (product?.released ?? Infinity) <= promised).length / 12;

    expect(never.promisedProfit).toBeCloseTo(planned.profit, 6);
    expect(never.releases).toMatchObject([{ name: 'P2', planned: promised, onTime: { mean: onTime } }]);
    expect(onTime).toBeLessThan(1);
    const demands = products.map((product) => product?.demand[9] ?? 0).sort((a, b) => a - b);
    expect(never.bands?.products[1].demand.median[9]).toBeCloseTo((demands[5] + demands[6]) / 2, 0);
    expect(traced.bands).toEqual(never.bands);
  });

  test('the examples are the median and the worst run, and keep the rules', () => {
    const ranked = profitsOf(every2).sort((a, b) => a - b);
    const { typical, bad } = study.examples;
    expect([typical.profit, bad.profit]).toEqual([ranked[5], ranked[0]]);
    expect(checkRun(firm, { ...bad, replans: bad.epochs.length }).violations).toEqual([]);
  });

  test("a source's loss is what a study without that source gains", async () => {
    expect(study.losses.map(({ policy }) => policy)).toEqual(['every:2', 'never']);
    const { replications, sources, total, interaction } = study.losses[1];
    const spared = await simulate(withoutSources(firm, ['slip']), { ...quick, policies: ['never'], replications });
    const actual = mean(profitsOf(never).slice(0, replications));
    const slip = sources.find(({ source }) => source === 'slip');
    expect(slip?.loss.mean).toBeCloseTo(spared.policies[0].profit.mean - actual, 6);
    expect(slip?.judged.mean).toBe(slip?.loss.mean);
    expect(slip?.judged.high).toBeGreaterThan(Number(slip?.loss.high));
    expect(study.losses[1].lead?.mean).toBeCloseTo(sources[0].loss.mean - sources[1].loss.mean, 6);
    expect(total.mean).toBeCloseTo(never.promisedProfit - actual, 6);
    expect(sources.reduce((sum, { loss }) => sum + loss.mean, interaction)).toBeCloseTo(total.mean, 6);
  });

  test('overruns are a source of loss', async () => {
    const overrunning = await studyFirm({ uncertainty: { development: { overrun: 0.5 } } });
    const { losses } = await simulate(overrunning, { ...quick, policies: ['never'], replications: 6 });
    expect(losses).toMatchObject([{ sources: [{ source: 'overrun' }], lead: null }]);
    expect(losses[0].total.mean).toBeGreaterThan(0);
  });

  test("in a back-test, the loss is the forecast's error", async () => {
    const backTest = await smallFirm(6, [{ actualDemand: 50, stock: { finished: 100, wip: 100 } }]);
    const { losses, policies } = await simulate(backTest, { ...quick, policies: ['never'], replications: 2 });
    const [{ promisedProfit, profit }] = policies;
    expect(losses).toMatchObject([{ sources: [{ source: 'orders', loss: { mean: promisedProfit - profit.mean } }] }]);
  });

  test("runs can start from the user's plan, but not from one that breaks a rule", async () => {
    const cautious = await plan(await studyFirm({ capacity: { transistor: 60, metal: 60, engineering: 1 } }));
    const result = await simulate(firm, { ...quick, replications: 2, plan: cautious });
    expect(result.policies[0].promisedProfit).toBeCloseTo(cautious.profit, 6);
    cautious.products[0].sales[0] = 1e6;
    await expect(simulate(firm, { ...quick, plan: cautious })).rejects.toThrow(/options\.plan/);
  });
});

describe('precision', () => {
  const widest = ({ policies: [{ versusBest }, best] }: typeof study) =>
    (Number(versusBest.high) - versusBest.mean) / best.profit.mean;

  test('stops at the first replication that reaches it', async () => {
    const target = 0.8 * widest(study);
    const options = { ...quick, lossReplications: 0 };
    const result = await simulate(firm, { ...options, replications: 500, precision: target });
    expect(result.precision).toEqual({ target, achieved: expect.closeTo(widest(result), 9), reached: true });
    expect(widest(await simulate(firm, { ...options, replications: result.replications - 1 }))).toBeGreaterThan(target);
  });

  test('or at the last replication, and says so', async () => {
    const result = await simulate(firm, { ...quick, precision: 1e-9 });
    expect(result).toMatchObject({ replications: 12, precision: { reached: false } });
  });
});

describe("a user's own policy", () => {
  test('equals the built-in one that it copies, and is asked only in its own runs, in order', async () => {
    const asked: number[] = [];
    const shouldReplan = ({ period }: Observation) => asked.push(period) > 0 && period % 2 === 1;
    const result = await simulate(firm, { ...quick, policies: [{ name: 'odd', shouldReplan }, 'never'] });
    expect(result.policies[0].runs).toEqual(every2.runs);
    expect(result.examples.bad).toEqual(study.examples.bad);
    expect(asked).toEqual(Array.from({ length: 12 * 11 }, (_, index) => 2 + (index % 11)));
  });

  test('takes options, and counts as hedged beside its twin', async () => {
    const shouldReplan = ({ period }: Observation) => period % 2 === 1;
    const policies = [
      { name: 'safe', shouldReplan, safety: 0.3 },
      { name: 'bare', shouldReplan },
      'every:2,safety=0.3',
    ];
    const result = await simulate(firm, { ...quick, policies, replications: 2, lossReplications: 0 });
    expect(result.policies[0].runs).toEqual(result.policies[2].runs);
    expect(result.policies[0].runs).not.toEqual(result.policies[1].runs);
    expect(result.leverContrasts.hedging).toMatchObject({ policy: 'safe', reference: 'bare' });
  });

  test('may bring a planner, which is asked only in its own runs', async () => {
    let plans = 0;
    const planner = (remaining: Scenario) => {
      plans++;
      return plan(remaining);
    };
    const mine = { name: 'mine', shouldReplan: ({ period }: Observation) => period === 7, plan: planner };
    const { examples, policies } = await simulate(firm, { ...quick, policies: [mine], replications: 3 });
    expect(plans).toBe(6);
    expect(policies[0].runs[examples.typical.replication - 1].profit).toBe(examples.typical.profit);
    expect(policies[0].runs[0].products).toBeUndefined();
  });

  test('fails the study by name if it throws', async () => {
    const shouldReplan = () => {
      throw new Error('no idea');
    };
    await expect(simulate(firm, { ...quick, policies: [{ name: 'mine', shouldReplan }] })).rejects.toThrow(
      'Replication 1 of policy "mine" failed: no idea',
    );
  });
});

describe('the call', () => {
  test('reports each stage from nothing to its total', async () => {
    const seen: StudyProgress[] = [];
    await simulate(firm, { ...quick, replications: 2, onProgress: (progress) => seen.push(progress) });
    const comparing = seen.filter(({ stage }) => stage === seen[0].stage);
    expect(comparing.map(({ done, total }) => `${done}/${total}`).join(' ')).toBe('0/6 1/6 2/6 3/6 4/6 5/6 6/6');
    expect(seen.at(-1)?.done).toBe(seen.at(-1)?.total);
  });

  test.each([1, 2])("rejects with a signal's reason, on %i workers", async (workers) => {
    const controller = new AbortController();
    const onProgress = ({ done }: StudyProgress) => done === 3 && controller.abort(new Error('enough'));
    const options = { ...quick, replications: 100_000, workers, onProgress, signal: controller.signal };
    await expect(simulate(firm, options)).rejects.toThrow('enough');
    await expect(simulate(firm, options)).rejects.toThrow('enough');
  });

  test.each<[unknown, RegExp]>([
    [{ replications: 0 }, /options\.replications must be a whole number from 1/],
    [{ replications: '3' }, /options\.replications/],
    [{ replications: 600_000, policies: ['never', 'event'] }, /1,200,000 runs, past the limit of 1,000,000/],
    [{ plan: 3 }, /options\.plan/],
    [{ seed: Number.NaN }, /options\.seed/],
    [{ precision: 0 }, /options\.precision must be a share above 0/],
    [{ workers: 1.5 }, /options\.workers/],
    [{ policies: [] }, /options\.policies must be a list/],
    [{ policies: 'never' }, /options\.policies must be a list/],
    [{ policies: ['every:0'] }, /policy "every:0"/],
    [{ policies: [null] }, /a policy is text/],
    [{ method: 'magic' }, /options\.method must be one of augmented/],
    [{ replication: 3 }, /Unknown option "replication"\. Did you mean "replications"\?/],
    [null, /options must be an object/],
  ])('refuses %j', async (options, message) => {
    const refusal = simulate(firm, options as SimulateOptions);
    await expect(refusal).rejects.toThrow(message);
    await expect(refusal).rejects.toBeInstanceOf(InputError);
  });

  test('refuses more traces than memory holds', async () => {
    const options = { replications: 1_000_000, policies: ['never'], trace: true };
    await expect(simulate(await smallFirm(30, [{}]), options)).rejects.toThrow(/traces would hold 30,000,000/);
  });
});
