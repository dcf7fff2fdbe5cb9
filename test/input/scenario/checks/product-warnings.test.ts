import { expect, test } from 'vitest';
import type { Edit } from '../../../helpers/scenario-text.ts';
import { edited, readFirm, WEEKLY_FIRM } from '../../../helpers/scenario-text.ts';

const warningsWith = async (...edits: Edit[]) => (await readFirm(edited(WEEKLY_FIRM, ...edits))).warnings;

test.each<[...Edit, RegExp]>([
  [
    'underWay: forecast',
    '',
    /A1.*pipeline is empty.*first be sold in the week of 1 Feb 2027.*4 weeks from 4 Jan 2027 to 25 Jan 2027/,
  ],
  ['underWay: forecast', 'stock: { finished: 50, wip: 300 }', /pipeline is empty.*unmet in the week of 4 Jan 2027\./],
  ['underWay: forecast', `underWay: { wip: [${new Array(53).fill(1)}] }`, /:18: .*after the horizon ends/],
  [
    'debug: 3',
    'debug: 8',
    /A2.*cannot be on sale in time.*first sale in the week of 12 Jul 2027, but its demand begins in the week of 5 Jul/,
  ],
  ['debug: 3', 'debug: 20', /A2.*cannot be released in time.*demand ends in the week of 27 Sep 2027/],
  [
    'price: 60',
    'price: 60\n        launch: 22',
    /:23: .*cannot be on sale in time.*its launch is in the week of 31 May 2027/,
  ],
  ['price: 60', 'price: 60\n        launch: 2028-03-01', /:23: .*past the horizon/],
  ['price: 50', 'price: 24', /:12: .*below the cost of a good unit.*52 weeks from/],
  ['diePerWafer: 60', '', /:12: .*set `diePerWafer`/],
  ['yield: 0.75', 'yield: 0', /:16: .*no start gives a good unit/],
  ['metal: 900', 'metal: 9', /capacity\.metal: .*times this capacity.*units, not wafers/],
  ['done: 2', 'done: 2, idle: 5, maxPause: 4', /B2.*more than the 4 weeks allowed/],
  ['price: 50', 'price: 50\n        uncertainty: { demand: { noise: 20 } }', /:13: .*For 10 %, write 0\.1/],
  ['cash', 'uncertainty: { development: { overrun: 15 } }\ncash', /:4: .*overrun.*For 10 %/],
  ['cash', 'uncertainty: { capacity: { duration: 4 } }\ncash', /:4: .*no effect/],
])('%j as %j', async (from, to, message) => {
  expect(await warningsWith([from, to])).toEqual([expect.stringMatching(message)]);
});

test.each<Edit>([
  ['underWay: forecast', 'stock: { finished: 100, wip: 300 }'],
  ['debug: 3', 'debug: 7'],
  ['price: 60', 'price: 60\n        launch: 23'],
  ['price: 50', 'price: 25'],
  ['done: 2', 'done: 2, idle: 4, maxPause: 4'],
])('%j as %j is just enough, and gets none', async (...edit) => {
  expect(await warningsWith(edit)).toEqual([]);
});

test('a sum of money has the currency', async () => {
  const edits: Edit[] = [
    ['cash: 100000', 'cash: 10'],
    ['done: 2', 'done: 2, stageCost: 2000'],
    ['cycles: 1\n', 'cycles: 1\n          stageCost: 3000\n'],
  ];
  expect(await warningsWith(...edits)).toEqual([expect.stringMatching(/cash of 10 EUR .* costs 2,000 EUR/)]);
});
