import { expect, test } from 'vitest';
import { plan, simulate, sweep, tune } from '../../../../src/index.ts';
import { division, smallFirm } from '../../../helpers/small-firm.ts';

const method = 'paper-deflected';

const firmWith = (old: object, next: object = {}, development: object = {}) =>
  smallFirm(6, [], {
    divisions: [
      division('A', [
        { name: 'old', ...old },
        { name: 'next', ...next, development: { cycles: 1, ...development } },
      ]),
    ],
  });

const refusal = (text: string) => ({ name: 'InputError', message: expect.stringContaining(text) });

test.each<[string, object, object?, object?]>([
  ['leadTime.transistor', { leadTime: { transistor: 2 } }],
  ['leadTime.metal', {}, { leadTime: { metal: 2 } }],
  ['underWay', { underWay: { wip: [0, 5] } }],
  ['underWay', { underWay: { finished: [5] } }],
  ['startCost', { startCost: [0, 0, 0, 0, 0, 1] }],
  ['diePerWafer', { diePerWafer: 2 }],
  ['yield', { yield: 0.9 }],
  ['backlog', { backlog: 0.5 }],
  ['waiting', { waiting: 3 }],
  ['substitution', {}, { substitution: 0.5 }],
  ['line', {}, { line: 'other' }],
  ['development.duration.debug', {}, {}, { duration: { debug: 2 } }],
  ['development.into', {}, {}, { duration: { transistor: 2 }, into: 1 }],
  ['development.maxPause', {}, {}, { maxPause: 0 }],
  ['development.ramp', {}, {}, { ramp: [0.5] }],
])('%s is refused by name', async (key, old, next, development) => {
  const firm = await firmWith(old, next, development);
  await expect(plan(firm, { method })).rejects.toMatchObject(refusal(`\n  ${key} must be `));
});

test("keys that are stated at the paper's values change nothing", async () => {
  const neutral = { line: 'x', launch: 2, leadTime: { metal: 1 }, startCost: 0, diePerWafer: 1, yield: 1, backlog: 0 };
  const development = { duration: { debug: 1 }, maxPause: 1, into: 0, ramp: [1] };
  const stated = await firmWith({ ...neutral, underWay: { wip: [0] } }, { ...neutral, substitution: 0 }, development);
  const options = { method, iterations: 3 } as const;
  expect((await plan(stated, options)).iterations).toEqual((await plan(await firmWith({}), options)).iterations);
});

test('a study is refused before its first run, whether the method is its own or one policy names it', async () => {
  const firm = await firmWith({ yield: 0.9 });
  const stages: unknown[] = [];
  const quick = { replications: 1, workers: 1, onProgress: (progress: unknown) => stages.push(progress) };
  const expected = refusal('yield must be 1, and is not for "old" of "A"');
  for (const options of [{ method } as const, { policies: ['never', `every:2,method=${method}`] }]) {
    await expect(simulate(firm, { ...quick, ...options })).rejects.toMatchObject(expected);
    await expect(tune(firm, { ...quick, ...options })).rejects.toMatchObject(expected);
    const vary = { 'divisions.A.products.old.yield': [1, 0.9] };
    await expect(sweep(firm, { ...quick, ...options, vary })).rejects.toMatchObject(expected);
  }
  expect(stages).toEqual([]);
});
