import { describe, expect, test } from 'vitest';
import { InputError, type Scenario, type SweepOptions, simulate, sweep } from '../../../src/index.ts';
import { profitsOf } from '../../../src/study/runs/replicate.ts';
import { estimate } from '../../../src/study/statistics/estimates.ts';
import { pathInWords } from '../../../src/study/sweep/path-words.ts';
import { withChanges } from '../../../src/study/sweep/scenario-paths.ts';
import { division, smallFirm } from '../../helpers/small-firm.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const firm = await studyFirm();
const quick = { policies: ['never', 'every:4'], replications: 2, workers: 1 };

test('each point of the grid is the study of that scenario', async () => {
  const { points, summary } = await sweep(firm, { ...quick, vary: { 'capacity.metal': [50, 150], periods: [8, 14] } });
  expect(points.map(({ values }) => Object.values(values).join())).toEqual(['50,8', '50,14', '150,8', '150,14']);
  const same = await simulate(
    await studyFirm({ periods: 14, capacity: { transistor: 1000, metal: 50, engineering: 1 } }),
    quick,
  );
  expect(points[1].policies.map(({ versusFirst: _, ...policy }) => policy)).toEqual(
    same.policies.map(({ bands, transitions, ...policy }) => policy),
  );
  expect(summary).toMatch(
    /with metal capacity at 50 and periods at 8, .* metal capacity at 150 and periods at 14 gains/,
  );
});

describe('a path', async () => {
  const products = [{ name: 'v1' }, { name: 'v1.5', price: [1, 2], development: { cycles: 1 } }];
  const named = await smallFirm(2, [], { divisions: [division('A', products), division('B', [{}])] });
  const changed = (path: string) => withChanges(named, [{ path, value: 3 }]) as Scenario;
  const prices = (path: string) =>
    changed(path).divisions.flatMap(({ products }) => products.map(({ price }) => price.join()));

  test.each([
    ['divisions.A.products.v1.price', ['3,3', '1,2', '10,10']],
    ['divisions.A.products.v1.5.price', ['10,10', '3,3', '10,10']],
    ['divisions.1.products.0.price', ['10,10', '1,2', '3,3']],
    ['divisions[0].products[*].price', ['3,3', '3,3', '10,10']],
    ['divisions.*.products.*.price.scale', ['30,30', '3,6', '30,30']],
  ])('%s', (path, expected) => {
    expect(prices(path)).toEqual(expected);
  });

  test('under * passes over the products that lack it', () => {
    const [{ products }] = changed('divisions.*.products.*.development.cycles').divisions;
    expect(products.map(({ development }) => development?.cycles)).toEqual([undefined, 3]);
  });
});

test.each<[unknown, RegExp]>([
  [['capacity.enginering=2'], /no "enginering" there\. Did you mean "engineering"\?/],
  [['capacity=2'], /"capacity" is not a number.*"transistor"/],
  [['name=2'], /"name" is not a number/],
  [['cash.more=2'], /has no "more"/],
  [['__proto__.polluted=1'], /no "__proto__" there/],
  [['divisions.length=0'], /no "length" there/],
  [['cash'], /give a path and its values/],
  [['cash=1,,2'], /"" is not a number/],
  [['cash=1e999'], /finite numbers/],
  [['cash=1,1'], /a value is given twice/],
  [['cash=1', 'cash=2'], /the path is given twice/],
  [['uncertainty.development.slip=0.1,1'], /vary uncertainty.development.slip=1: .*slip/s],
  [{ cash: [] }, /finite numbers/],
  [{}, /at least one/],
  [undefined, /options\.vary/],
])('refuses %j before any run', async (vary, message) => {
  const onProgress = () => expect.unreachable();
  const refusal = sweep(firm, { ...quick, vary, onProgress } as SweepOptions);
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});

test('the limit on runs counts the whole grid', async () => {
  const values = Array.from({ length: 1000 }, (_, index) => index);
  await expect(sweep(firm, { ...quick, vary: { cash: values, replanCost: values } })).rejects.toThrow(
    '1,000,000 settings × 2 policies × 2 replications make 4,000,000 runs, past the limit',
  );
});

test('a setting is judged against the first on the same futures, and in words', async () => {
  const options = { ...quick, replications: 8, baseline: 'never', vary: { 'capacity.metal': [150, 180] } };
  const { points, summary, steadiest, vary } = await sweep({ ...firm, currency: 'EUR' }, options);
  const [first, second] = points.map(({ policies }) => profitsOf(policies[1]));
  const gain = estimate(second.map((profit, run) => profit - first[run]));
  const bestMean = ({ policies }: (typeof points)[number]) => Math.max(...policies.map(({ profit }) => profit.mean));
  expect(points[1].policies[1].versusFirst).toEqual(gain);
  expect(points[0]).toMatchObject({ gain: null, policies: [{ versusFirst: { mean: 0, low: 0, high: 0 } }, {}] });
  expect(points[1].gain?.judged).toMatchObject({
    mean: expect.closeTo(bestMean(points[1]) - bestMean(points[0]), 6),
    clear: true,
  });
  expect(points.map(({ verdict }) => verdict.best)).toContain(steadiest.policy);
  expect(vary[0].label).toBe('metal capacity');
  expect(summary).toMatch(/metal capacity at 180 gains [\d.K]+ EUR \(95% interval .*today's practice, “never”/);
  expect(summary).not.toContain('capacity.metal');
});

test.each([
  ['uncertainty.development.slip', 'development slip'],
  ['uncertainty.capacity.outage', 'outage chance'],
  ['divisions.A.products.v1.5.leadTime.metal', 'metal lead time of v1.5'],
  ['divisions[*].products[*].price.scale', 'factor on price of every product'],
  ['products.M2.demand.bass.market', 'demand market of M2'],
  ['defaults.development.duration.debug', 'default debug duration'],
])('%s is "%s"', (path, words) => {
  expect(pathInWords(path)).toBe(words);
});
