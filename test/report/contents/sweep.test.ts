import { expect, test } from 'vitest';
import { sweepText } from '../../../src/cli/output/study-text.ts';
import { sweptWords } from '../../../src/report/findings/settings.ts';
import { bestOf } from '../../../src/report/findings/standings.ts';
import { sweep } from '../../../src/study/sweep/sweep.ts';
import { range } from '../../../src/support/collections.ts';
import { formatMoney } from '../../../src/support/format.ts';
import { reportOn, seriesIn } from '../../helpers/reports.ts';
import { division, smallFirm } from '../../helpers/small-firm.ts';

const demand = range(0, 12).map((t) => (t < 4 ? 0 : 100));
const scenario = await smallFirm(12, [], {
  currency: 'EUR',
  replanCost: 5,
  uncertainty: { demand: { market: 0.2 } },
  divisions: ['A', 'B'].map((name) => division(name, [{ name, demand, development: { cycles: 1 } }])),
});
const options = { policies: ['never', 'every:3'], replications: 8, workers: 1 };

test('a sweep says what one more team is worth, in words, although the profits overlap', async () => {
  const result = await sweep(scenario, { ...options, vary: { 'capacity.engineering': [1, 2] } });
  const [one, two] = result.points.map((point) => bestOf(point).profit);
  expect(two.low).toBeLessThan(Number(one.high));

  const { headline, parts, keyFigures, chart, records } = reportOn(result);
  expect(headline).toBe(`Engineering capacity at 2, instead of 1, gains ${formatMoney(two.mean - one.mean, 'EUR')}`);
  expect(JSON.stringify([parts['What it is worth'], parts['Which policy'], keyFigures, chart('sweep')])).not.toMatch(
    /capacity\.|every:/,
  );
  expect(seriesIn(chart('sweep-gain'), 'boxes', 'Beyond chance')[0].boxes[0][1]).toBeCloseTo(two.mean - one.mean);
  expect(records('settings')[1]).toMatchObject({ gain: expect.closeTo(two.mean - one.mean), clear: true });
  expect(sweepText(result)).toContain('Versus first');

  const leaders = result.points.map(({ verdict }) => sweptWords(result).quoted(verdict.best));
  expect(leaders.map((name) => `settings: ${name}`)).toContain(keyFigures.at(-1)?.detail);
});

test('a setting that changes nothing is said to', async () => {
  const result = await sweep(scenario, { ...options, replications: 2, vary: { cash: [1e6, 2e6] } });
  expect(reportOn(result).headline).toBe('Profit does not depend on cash here');
});
