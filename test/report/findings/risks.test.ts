import { describe, expect, test } from 'vitest';
import { lossText } from '../../../src/report/findings/risks.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import type { Judgement } from '../../../src/study/statistics/judgement.ts';
import { judge } from '../../../src/study/statistics/judgement.ts';
import { range } from '../../../src/support/collections.ts';
import { reportOn, seriesIn } from '../../helpers/reports.ts';
import { division, smallFirm } from '../../helpers/small-firm.ts';

const QUICK = { lossReplications: 0, workers: 1 };

describe('a source of loss', () => {
  const around = (centre: number, spread: number) =>
    judge(
      [-1, 1, -1, 1].map((sign) => centre + sign * spread),
      [0, 0, 0, 0],
    );
  const textOf = (first: Judgement, second: Judgement, lead: Judgement) => {
    const sources = [
      { source: 'respin' as const, loss: first, judged: first },
      { source: 'noise' as const, loss: second, judged: second },
    ];
    return lossText({ policy: 'never', replications: 4, total: first, interaction: 0, sources, lead }, 'USD');
  };

  test('is the largest only if it is clearly a loss, and clearly ahead', () => {
    expect(textOf(around(137, 5), around(20, 5), around(117, 5))).toMatch(
      /^The largest source of loss is respins, at 137 USD/,
    );
    expect(textOf(around(137, 5), around(130, 5), around(7, 9))).toMatch(
      /4 futures do not show which is the largest\. About \d+ futures/,
    );
    expect(textOf(around(137, 125), around(20, 5), around(117, 125))).toMatch(
      /^A clear source of loss is demand noise/,
    );
  });

  test('that may be chance is no finding, and gets the futures that would settle it', () => {
    const text = textOf(around(137, 125), around(20, 50), around(117, 125));
    expect(text).toMatch(/no one source .* About \d+ futures would settle the cost of respins/);
    expect(text).not.toContain('137');
  });
});

test('a launch is judged against its market, however often it misses the plan', async () => {
  const from = (period: number) => range(1, 21).map((each) => (each < period ? 0 : 100));
  // Its stages get dearer, so the plan releases it long before its demand.
  const early = {
    name: 'Early',
    demand: from(18),
    development: { cycles: 1, stageCost: range(1, 21) },
    uncertainty: { development: { slip: 0.4 } },
  };
  const tight = { name: 'Tight', demand: from(5), development: { cycles: 1 } };
  const scenario = await smallFirm(20, [], {
    capacity: { transistor: 1000, metal: 1000, engineering: 2 },
    uncertainty: { development: { slip: 0.15 } },
    divisions: [division('A', [early]), division('B', [tight])],
  });
  const study = await simulate(scenario, { ...QUICK, policies: ['never'], replications: 20 });
  const [first, second] = study.policies[0].releases.map(({ onTime }) => Number(onTime?.mean));
  expect(first).toBeLessThan(second);

  const { parts, rows, chart, records } = reportOn(study);
  expect(parts['Largest risk']).toMatch(/^The launch of Tight puts the most revenue at risk/);
  expect(rows('Launch risk')).toMatchObject([
    { Product: 'Tight', 'Meant to launch': 'period 5' },
    { Product: 'Early', 'On sale by then': '100%', 'Revenue at risk': '0' },
  ]);
  const runs = records('run-releases').filter(({ product }) => product === 'Tight');
  expect(runs.map(({ released }) => released)).toEqual(study.policies[0].releases[1].releasedIn);
  const lateDates = new Set(runs.map(({ onSale }) => Number(onSale)).filter((period) => period > 5));
  expect(new Set(seriesIn(chart('releases'), 'boxes', 'Late')[0].boxes.map(([left]) => Math.round(left)))).toEqual(
    lateDates,
  );
});

describe('one product with noise alone', async () => {
  const product = { holdingCost: { finished: 0.01 }, stock: { finished: 100, wip: 100 } };
  const scenario = await smallFirm(30, [product], { uncertainty: { demand: { noise: 0.4 } } });
  const own = { name: 'mine', shouldReplan: () => true, safety: 0.5 };
  const policies = ['never', 'every:1', 'every:1,safety=0.5', own];
  const { text, rows } = reportOn(await simulate(scenario, { ...QUICK, policies, replications: 20 }));

  test('loses by free replans, and the page says why', () => {
    expect(text).toMatch(/Even if replans were free, replanning every period would earn less .* spare stock/);
  });

  test('earns the hedged profit under a custom policy with that option, which keeps its name', () => {
    const profit = Object.fromEntries(rows('Profit by policy').map((row) => [row.Policy, row['Mean profit']]));
    expect(profit.mine).toBe(profit['Every period, safety stock 0.5']);
    expect(profit.mine).not.toBe(profit['Every period']);
  });
});
