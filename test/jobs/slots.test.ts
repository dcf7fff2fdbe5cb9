import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Slots } from '../../src/jobs/slots.ts';

test('tasks start in the order that they came, also after the line has been empty or a task has failed', async () => {
  const slots = new Slots(() => 2);
  const started: number[] = [];
  const task = (number: number) =>
    slots.use(async () => {
      started.push(number);
      await setImmediate();
      if (number % 2 === 0) throw new Error('failed');
    });
  await Promise.allSettled([1, 2, 3, 4, 5].map(task));
  await Promise.allSettled([6, 7, 8].map(task));
  expect(started).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});
