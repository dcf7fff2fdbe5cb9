import { describe, expect, test } from 'vitest';
import { plan } from '../../../src/planning/result/plan.ts';
import { isTraced } from '../../../src/study/runs/replicate.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { range } from '../../../src/support/collections.ts';
import { reportOn, seriesIn } from '../../helpers/reports.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const leadTime = { transistor: 2, metal: 1 };
const shared = { leadTime, diePerWafer: 10, yield: 0.8, backlog: 0.5, holdingCost: { finished: 0.1, wip: 0.1 } };
const development = { cycles: 1, duration: { transistor: 3, metal: 2, debug: 1 }, ramp: { from: 0.5, periods: 4 } };
const scenario = await smallFirm(
  18,
  [
    {
      ...shared,
      name: 'Old',
      line: 'Laptop',
      underWay: 'forecast',
      demand: range(0, 18).map((t) => (t < 10 ? 100 : 0)),
    },
    { ...shared, name: 'Other', line: 'Desktop', underWay: 'forecast', uncertainty: { demand: { noise: 0.3 } } },
    {
      ...shared,
      name: 'New',
      line: 'Laptop',
      demand: range(0, 18).map((t) => (t < 5 ? 0 : 100)),
      substitution: 0.4,
      development,
    },
  ],
  {
    calendar: { start: '2027-01-01', period: 'month' },
    currency: 'USD',
    capacity: { transistor: 40, metal: 1000, engineering: 1 },
    uncertainty: {
      demand: { noise: 0.1 },
      development: { overrun: 0.4, slip: 0.2, respin: [0.4, 0.1] },
      capacity: { outage: 0.1, loss: 0.3, duration: 2 },
    },
  },
);
const planned = await plan(scenario);
const study = await simulate(scenario, {
  policies: ['never', 'every:quarter'],
  replications: 6,
  lossReplications: 2,
  trace: true,
  workers: 1,
});

test.each([planned, study])('with a calendar and a currency, a $kind names no period by its number', (result) => {
  const report = reportOn(result);
  expect(report.text.match(/.{0,60}([Pp]eriods? \d|\d periods?\b|currency units|"Period")/)).toBeNull();
  for (const table of report.tables) {
    const [record] = table.records();
    if ('period' in record) expect(record, table.name).toMatchObject({ period: 1, date: '2027-01-01' });
  }
});

describe("a plan's report", () => {
  const { chart, rows, records, text } = reportOn(planned);

  test('has a bar for each whole stage, and the date of sale after the lead time', () => {
    const spans = (name: string) =>
      seriesIn(chart('development'), 'boxes', name)[0].boxes.map((box) => box.slice(0, 2).map(Math.round));
    expect([spans('Transistor stage'), spans('Metal stage'), spans('Debug stage')]).toEqual([
      [[1, 3]],
      [[4, 5]],
      [[6, 6]],
    ]);
    expect(seriesIn(chart('development'), 'dots', 'On sale')[0].x).toEqual([9]);
    expect(rows('New products')).toEqual([
      {
        Product: 'New',
        Release: 'Jun 2027',
        'On sale': 'Sep 2027',
        'Meant to launch': 'Jun 2027',
        'Against that': '3 months late',
        'Yield over the ramp': 'from 40% to 80% in 4 months',
      },
    ]);
    expect(text).toContain('New is released in Jun 2027 and on sale from Sep 2027, 3 months late');
  });

  test('shows the transition line by line, in wafers, with the demand that moved', () => {
    expect(rows('Each product').map((row) => row.Product)).toEqual(['Old', 'New', 'Other']);
    const [old, , successor] = records('transitions');
    expect(successor).toMatchObject({ product: 'New', demand: expect.closeTo(1300), moved: expect.closeTo(120) });
    expect(old).toMatchObject({ lastStart: 8, lastStartDate: '2027-08-01', unsold: 0 });
    expect(chart('transition').y.map(({ title }) => title)).toEqual(['Demand\n(units)', 'Starts\n(wafers)', 'Yield']);
    const [, yields] = seriesIn(chart('transition'), 'line', 'New');
    expect([yields.from, ...yields.y.slice(0, 5)]).toEqual([
      7,
      ...[0.4, 0.5, 0.6, 0.7, 0.8].map((share) => expect.closeTo(share)),
    ]);
    expect(chart('rollover').title).toBe('Rollover in D, Laptop');
  });
});

describe("a study's report", () => {
  const { chart, records, text } = reportOn(study);

  test('describes the uncertainty as the scenario states it', () => {
    expect(text).toContain('by about 10% (30% for Other)');
    expect(text).toContain('the chance of a respin is 40%, then 10%');
    expect(text).toContain('takes 30% of the fab for 2 months');
  });

  test("marks a run's overruns and outages", () => {
    const { products, outages } = study.examples.bad;
    const boxes = (name: string) => seriesIn(chart('development-bad'), 'boxes', name)[0].boxes;
    expect(boxes('Overrun').length).toBeGreaterThan(0);
    expect(boxes('Overrun').map(([left]) => Math.round(left) - 1)).toEqual(products[2].overruns);
    expect(boxes('Fab outage').map(([left]) => left + 0.5)).toEqual(outages);
  });

  test('has every release, slip, overrun, respin and replan in its trace table', () => {
    const rows = records('trace').filter(({ product }) => product === 'New');
    const runs = study.policies.flatMap((policy) => policy.runs).filter(isTraced);
    const expected = {
      release: runs.flatMap(({ products }) => products[2].released ?? []),
      slip: runs.flatMap(({ products }) => products[2].slips),
      overrun: runs.flatMap(({ products }) => products[2].overruns),
      respin: runs.flatMap(({ products }) => products[2].respins),
      replan: runs.flatMap(({ epochs }) => epochs.map(({ period }) => period)),
    };
    for (const [column, periods] of Object.entries(expected)) {
      expect(periods.length, column).toBeGreaterThan(0);
      expect(
        rows.filter((row) => row[column]).map(({ period }) => period),
        column,
      ).toEqual(periods);
    }
  });
});
