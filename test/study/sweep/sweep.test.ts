import { describe, expect, test } from 'vitest';
import { InputError, type Scenario, type SweepOptions, simulate, sweep } from '../../../src/index.ts';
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
  expect(points[1].policies).toEqual(same.policies.map(({ bands: _, ...policy }) => policy));
  expect(summary).toMatch(/at capacity.metal=50, periods=8 to .* at capacity.metal=150, periods=14/);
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
