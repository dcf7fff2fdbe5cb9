import { expect, test } from 'vitest';
import { axesOf } from '../../../src/study/sweep/grid.ts';

test.each(['2,3,4', '2 3 4', ' 2, 3 ,4 ', '2  3\t4 '])('the values %j are three', (values) => {
  expect(axesOf([`divisions.Data center.cash=${values}`])).toEqual([
    { path: 'divisions.Data center.cash', values: [2, 3, 4] },
  ]);
});

test.each(['1 500,2 500', '2,,3', '', '2 three'])('the values %j are refused', (values) => {
  expect(() => axesOf([`cash=${values}`])).toThrow(/is not a number/);
});
