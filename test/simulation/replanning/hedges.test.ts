import { expect, it } from 'vitest';
import { tracedRuns } from '../../helpers/runs.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const from = (first: number) => Array.from({ length: 14 }, (_, t) => (t + 1 >= first ? 100 : 0));

it.each([
  [
    'a launch just before its demand',
    [{ development: { cycles: 1 } }, { demand: from(8), development: { cycles: 1 } }],
  ],
  ['a dip in price', [{ price: from(1).map((_, t) => (t === 6 ? 4.5 : 10)), holdingCost: { finished: 0.1 } }]],
])('safety stock loses no sales at %s', async (_, products) => {
  const runs = await tracedRuns(await smallFirm(14, products), ['never', 'never,safety=0.5']);
  const [plain, safe] = runs.map(({ products }) => products.map(({ sales }) => sales.map(Math.round)));
  expect(safe).toEqual(plain);
});
