import { expect, test } from 'vitest';
import { Pace } from '../../../../src/study/runners/redis/pace.ts';

test.each([
  [0, 0],
  [3, 0],
  [20, 100],
  [200, 30],
  [5000, 0],
])('after %i answers in a beat, the next are left unread for %i ms', (answers, wait) => {
  const pace = new Pace();
  for (let answer = 0; answer < answers; answer++) pace.answered();
  pace.beat();
  expect(pace.wait).toBe(wait);
  pace.beat();
  expect(pace.wait).toBe(0);
});
