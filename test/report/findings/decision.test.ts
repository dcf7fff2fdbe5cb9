import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { studyText } from '../../../src/cli/output/study-text.ts';
import { compare } from '../../../src/study/comparison/compare.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { range } from '../../../src/support/collections.ts';
import { madeUpRuns } from '../../helpers/made-up-runs.ts';
import { reportOn, seriesIn } from '../../helpers/reports.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const scenario = await studyFirm({ currency: 'USD' });
const real = await simulate(scenario, { policies: ['never'], replications: 2, lossReplications: 0, workers: 1 });

/** A mean profit, the replans in a run, the noise of its own and the futures that it met. */
type Earnings = [level: number, replans: number, noise?: number, futures?: number];

/** The report on a study whose policies earn this much, beside the far larger luck that they share. */
function reportOfEarnings(earnings: Record<string, Earnings>, { baseline = '', futures = 20, wanted = 0 } = {}) {
  const random = seedrandom('luck');
  const luck = range(0, futures).map(() => 600 * random());
  const all = Object.entries(earnings).map(([name, [level, replans, noise = 5, met = futures]]) =>
    madeUpRuns(
      name,
      luck
        .slice(0, met)
        .map(
          (shared, index) => level + shared + (index % 2 ? noise : -noise) * (index % 4 < 2 || replans % 2 ? 1 : -1),
        ),
      replans,
    ),
  );
  const comparison = compare(all, {
    scenario,
    wanted,
    baseline: all.find(({ policy }) => policy.name === baseline)?.policy,
  });
  const policies = comparison.policies.map((policy) => ({ ...policy, bands: null, transitions: null }));
  const study = { ...real, ...comparison, policies, examples: { ...real.examples, policy: comparison.verdict.best } };
  return { study, ...reportOn(study) };
}

const PLAIN: Record<string, Earnings> = { never: [1000, 0], 'every:4': [1300, 2], 'every:1': [1260, 11] };
const ALL: Record<string, Earnings> = {
  ...PLAIN,
  'never,dispatch=pull': [1200, 0],
  'never,dispatch=pull,hedge=auto': [1250, 0],
  'every:4,dispatch=pull,hedge=auto': [1380, 2],
  'event,dispatch=pull,hedge=auto': [1350, 3],
  'every:1,hedge=auto': [1500, 11],
};

describe('the page opens with a decision', () => {
  const { headline, parts, keyFigures } = reportOfEarnings(ALL, { baseline: 'every:4' });

  test("in a planner's words, against today's practice", () => {
    expect(headline).toBe("Replan every period and plan for risk, for 200 USD more than today's practice");
    expect(Object.keys(parts)).toEqual(['What to do', 'What it gains', 'How sure', 'Largest risk']);
    expect(parts['What it gains']).toMatch(
      /^Against today's practice of replanning every 4 periods, it gains 200 USD \(95%/,
    );
    expect(parts['How sure']).toContain('in all 20 futures');
    expect(keyFigures[0]).toMatchObject({ label: 'Gain over today', value: '200 USD' });
    expect(JSON.stringify([headline, parts, keyFigures])).not.toMatch(/every:|hedge=|dispatch=/);
  });

  test('that tells the three levers apart', () => {
    expect(parts['What it gains']).toMatch(
      /Following demand.* 200 USD\. Planning for risk.* 240 USD\. Replanning.* 250 USD\./,
    );
  });

  test('and advises no change for a gain that may be chance', () => {
    const close = reportOfEarnings({ 'every:4': [1300, 2], 'every:1': [1310, 11, 60] }, { baseline: 'every:4' });
    expect(close.headline).toBe("No policy here is clearly better than today's practice");
    expect(close.parts['How sure']).toMatch(/About \d+ futures would settle the gain/);
    expect(reportOfEarnings(PLAIN, { baseline: 'every:4' }).headline).toMatch(/^Keep today's practice/);
  });
});

test('each interval is judged at its best, and a study without a hedge says what it leaves out', () => {
  expect(reportOfEarnings(ALL).headline).toBe('Replan every period and plan for risk');
  const { headline, parts } = reportOfEarnings(PLAIN);
  expect(headline).toBe('Of the policies tried, replanning every 4 periods earns the most');
  expect(parts['Left out']).toMatch(/No policy here plans for risk.* or follows demand/);
});

test('an interval is not said to be at its best where it lacked the options of the winner', () => {
  const fair = reportOfEarnings(ALL);
  expect(fair.study.verdict.text).toContain('With each interval at its best');
  expect(fair.text).not.toMatch(/not tried without it|Not every interval/);

  const uneven = reportOfEarnings({ ...PLAIN, 'never,dispatch=pull': [1200, 0], 'every:4,hedge=auto': [1400, 2] });
  expect(uneven.study.verdict.text).not.toContain('at its best');
  expect(uneven.chart('profit-by-interval').finding).toContain('Not every interval was tried');
  for (const text of [uneven.study.verdict.text, uneven.parts['What it gains']]) {
    expect(text).toContain('includes the worth of options that were not tried without it');
  }
});

test('where every policy is tied, none is prescribed', () => {
  const { headline, parts } = reportOfEarnings({ 'every:4': [1300, 2], 'every:1': [1310, 11, 60] });
  expect(headline).toBe('No policy is clearly ahead of the others');
  expect(parts['What to do']).toMatch(/^These runs favour no policy beyond chance/);
});

test('a close call between intervals casts no doubt on the options', () => {
  const { headline } = reportOfEarnings({ ...ALL, 'every:2,dispatch=pull,hedge=auto': [1490, 5, 60] });
  expect(headline).toBe('Replan every period and plan for risk, though when to replan is a close call');
});

test('a back-test says that its intervals rest on one history', async () => {
  const [{ name, products }] = scenario.divisions;
  const recorded = products.map((product) => ({
    ...product,
    actualDemand: product.demand.map((units) => 0.8 * units),
  }));
  const backTest = { ...scenario, divisions: [{ name, products: recorded }] };
  const study = await simulate(backTest, { policies: ['never'], replications: 2, lossReplications: 0, workers: 1 });
  for (const text of [study.verdict.text, reportOn(study).parts['Left out']])
    expect(text).toContain('same recorded orders');
  expect(real.verdict.text).not.toContain('recorded');
});

test('the table of policies gives up columns to fit a terminal', () => {
  const { study } = reportOfEarnings(ALL);
  const [heading, rule] = studyText(study, 100).split('\n');
  expect(rule.length).toBeLessThanOrEqual(100);
  expect(heading).toMatch(/Versus best.*Replans$/);
  expect(studyText(study, Infinity)).toContain('Nervousness');
});

test('a study that spent its runs unevenly says so, and sets no tail of a few runs beside that of many', () => {
  const { parts, rows, text } = reportOfEarnings({ ...ALL, 'every:4': [1300, 2, 5, 8] }, { wanted: 30 });
  expect(parts['Left out']).toContain('used 20 futures instead of 30 and stopped 1 policy');
  expect(rows('Profit by policy').find((row) => row['As typed'] === 'every:4')?.Futures).toBe('8');
  expect(rows('Promise').find((row) => row.Policy === 'Every 4 periods')?.['Worst tenth']).toBe('n/a');
  expect(text).not.toContain('Every policy faced the same');
});

test('a tie is shown with the interval that makes it one', () => {
  const { study, rows, chart } = reportOfEarnings({ ...ALL, 'every:2': [1380, 5, 200] }, { baseline: 'every:2' });
  const doubtful = study.policies[study.policies.length - 1];
  expect([Number(doubtful.versusBest.high) < 0, doubtful.tiedWithBest]).toEqual([true, true]);

  const [best, ...rivals] = rows('Profit by policy');
  expect(best['Against today']).toMatch(/\*$/);
  for (const row of rivals) expect(/to -/.test(row['95% interval'])).toBe(!row['Against the best'].endsWith('*'));
  const ends = (name: string) =>
    seriesIn(chart('profit-by-policy'), 'strokes', name)[0].strokes.map(([, , high]) => Math.sign(high));
  expect([ends('Too close to call'), [...new Set(ends('Clearly behind the best'))]]).toEqual([[1], [-1]]);
  expect(studyText(study)).toMatch(/^every:2 .* -120 ± 1[3-9]\d \(tied\)/m);
});

test('the chart by interval has paired differences, and one line for each family', () => {
  const chart = reportOfEarnings(ALL, { baseline: 'every:4' }).chart('profit-by-interval');
  const lines = seriesIn(chart, 'line').map(({ name, y }) => [name, y.map((gain) => Math.round(gain ?? 0))]);
  expect(Object.fromEntries(lines)).toEqual({
    'Pull, hedged': [200, 80, -50],
    'Neither pull nor hedge': [-40, 0, -300],
    Pull: [-100],
  });
  expect(seriesIn(chart, 'dots').flatMap(({ labels = [] }) => labels)).toEqual([]);
});

describe('noise is not reported as a finding', () => {
  test.each([
    [4, 'Worst run', 'of only 4 runs'],
    [12, 'Worst tenth', 'of only 12 runs'],
    [20, 'Worst tenth', expect.stringContaining('1 run in 20')],
  ])('in the tail of %d runs', (futures, label, detail) => {
    const { keyFigures, text } = reportOfEarnings(PLAIN, { futures });
    expect(keyFigures[1]).toMatchObject({ label, detail });
    expect(/worst tenth/i.test(text)).toBe(futures >= 10);
  });

  test('in a break-even between tied policies', () => {
    const { text } = reportOfEarnings({ never: [1000, 0], 'every:4': [1300, 2], 'every:1': [1310, 11, 60] });
    expect(text).toContain('do not show that the extra replans of “Every period” gain anything over “Every 4 periods”');
    expect(text).toMatch(/Above 150 USD[^“]* a replan, “Never” overtakes/);
  });
});
