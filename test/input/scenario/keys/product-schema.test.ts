import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../src/input/scenario/read.ts';
import { range } from '../../../../src/support/collections.ts';
import type { Edit } from '../../../helpers/scenario-text.ts';
import { edited, errorsOf, readFirm, WEEKLY_FIRM } from '../../../helpers/scenario-text.ts';

const read = (...edits: Edit[]) => readFirm(edited(WEEKLY_FIRM, ...edits));

describe('dates, durations and short forms', () => {
  test('resolve to plain numbers and lists, which parse again unchanged', async () => {
    const { scenario, products, notes, warnings } = await read(['demand: 100', `demand: [${range(1, 53)}]`]);
    const [a1, a2] = products;
    expect(scenario).toMatchObject({ periods: 52, currency: 'EUR', calendar: { start: '2027-01-04', period: 'week' } });
    expect(a1.underWay).toEqual({ wip: [2, 3, 4], finished: [1] });
    expect(a2.leadTime).toEqual({ transistor: 13, metal: 1 });
    expect(a2.development?.ramp).toEqual([0.5, 0.625, 0.75, 0.875]);
    expect([a2.demand.findIndex(Boolean) + 1, a2.demand.findLastIndex(Boolean) + 1]).toEqual([27, 39]);
    expect([notes, warnings]).toEqual([[], []]);
    expect(JSON.stringify(await parseScenario(JSON.parse(JSON.stringify(scenario))))).toBe(JSON.stringify(scenario));
  });

  test('a key that is not stated stays out', async () => {
    const { products } = await read();
    expect(Object.keys(products[2])).toEqual([
      'name',
      'line',
      'demand',
      'price',
      'unitCost',
      'holdingCost',
      'usage',
      'stock',
    ]);
  });

  test.each([
    ['2 months', 9, ['leadTime.transistor: 2 months is rounded to 9 weeks.']],
    ['0.2 weeks', 1, ['leadTime.transistor: 0.2 weeks is rounded to 1 week.']],
    ['3 Months', 13, []],
  ])('%s is %d weeks, with a note if that is rounded', async (text, weeks, said) => {
    const { products, notes } = await read(['3 weeks', text]);
    expect([products[0].leadTime?.transistor, notes]).toEqual([weeks, said]);
  });

  test.each([
    ['2027-07-04', 26],
    ['2027-07-05', 27],
    ['2027-08', 30],
    ['2027-W40', 40],
    ['Q4 2027', 39],
    ['5 Jul 2027', 27],
    ['2026-05-01', 1],
    ['31', 31],
  ])('a launch at %s is in period %d', async (text, period) => {
    const { products } = await read(['price: 60', `price: 60\n        launch: ${text}`]);
    expect(products[1].launch).toBe(period);
  });
});

const inA1 = (text: string): Edit => ['price: 50', `price: 50\n        ${text}`];
const inProject = (text: string): Edit => ['cycles: 1\n', `cycles: 1\n          ${text}\n`];
const risk = (text: string): Edit => ['cash', `uncertainty: ${text}\ncash`];

test.each<[Edit, RegExp]>([
  [['2027-01-04', '2027-02-30'], /:1: calendar\.start: must be a date/],
  [['2027-01-04', '01/04/2027'], /:1: calendar\.start: must be a date/],
  [['period: week', 'period: day'], /:1: calendar\.period: must be "week" or "month" or "quarter"/],
  [['1 year', '39 years'], /:3: periods: .*limit of 2,000 periods/],
  [['3 weeks', '0'], /:17: .*leadTime\.transistor \(Client, A1\): must be at least 1/],
  [['3 weeks', '0 weeks'], /:17: .*must be at least 1/],
  [['3 weeks', '2.5'], /:17: .*must be a whole number/],
  [['3 weeks', '20 days'], /:17: .*a time such as 13 weeks, not the text "20 days"/],
  [['3 weeks', '521'], /:17: .*limit of 520 periods/],
  [['3 weeks', '11 years'], /:17: .*limit of 520 periods/],
  [['yield: 0.75', 'yield: 75'], /:16: .*at most 1, not 75\. For 75 %, write 0\.75/],
  [['diePerWafer: 60', 'diePerWafer: 0'], /:15: .*must be above 0/],
  [['underWay: forecast', 'underWay: full'], /:18: .*must be forecast, or/],
  [['underWay: forecast', 'underWay: { wip: [1, -1] }'], /:18: .*underWay\.wip\[1\].*negative/],
  [inA1('backlog: 1.5'), /:13: .*backlog.*at most 1/],
  [inA1('launch: 0'), /:13: .*launch.*at least 1/],
  [inA1('launch: soon'), /:13: .*launch.*a period, or a date/],
  [inA1('substitution: 0.1'), /:13: .*only a product with development/],
  [inA1('uncertainty: { demand: { market: 0.1 } }'), /:13: .*market.*unknown key/],
  [['A2\n        line: A', 'A2\n        line: C'], /:25: .*first product of its line/],
  [['B1, line: B', 'B1, line: A'], /:30: .*must come before/],
  [['B2, line: B', 'B2, line: A'], /:31: .*only a line's first project can have stages done/],
  [['price: 60', 'price: 60\n        underWay: forecast'], /:23: .*only a product without development can have units/],
  [inProject('into: 4'), /:28: .*less than the 4 periods of the transistor stage/],
  [inProject('into: 1 month'), /:28: .*less than the 4 periods/],
  [inProject('done: 1\n          into: 1\n          idle: 1'), /:30: .*idle.*must be 0 while a stage is under way/],
  [inProject('maxPause: -1'), /:28: .*maxPause.*negative/],
  [['{ from: 0.5, periods: 4 weeks }', '[0.5, 1.2]'], /:29: .*ramp\[1\].*at most 1/],
  [['{ from: 0.5, periods: 4 weeks }', '{ from: 0.5 }'], /:29: .*ramp\.periods.*required/],
  [['periods: 4 weeks', 'periods: 1000000000'], /:29: .*limit of 520/],
  [risk('{ development: { respin: [] } }'), /:4: .*respin: must not be empty/],
  [risk('{ development: { respin: [0.5, 1] } }'), /:4: .*respin\[1\]: must be below 1/],
  [risk('{ development: { overrun: -1 } }'), /:4: .*overrun: must not be negative/],
  [risk('{ capacity: { duration: 0 } }'), /:4: .*duration: must be at least 1/],
])('%j is refused, once, with its place and cause', async (edit, message) => {
  expect(await errorsOf(edited(WEEKLY_FIRM, edit))).toEqual([expect.stringMatching(message)]);
});

test('without a calendar, each date and duration asks for one', async () => {
  const errors = await errorsOf(WEEKLY_FIRM.replace(/^.*\n/, ''));
  expect(errors).toEqual(new Array(6).fill(expect.stringContaining('needs a calendar')));
});
