import { expect, test } from 'vitest';
import type { StudyProgress } from '../../../src/jobs/options.ts';
import { productsOf } from '../../../src/model/scenario.ts';
import type { DemandSource } from '../../../src/study/options.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { range } from '../../../src/support/collections.ts';
import { InputError } from '../../../src/support/input-error.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const firm = await studyFirm();
const quick = { policies: ['never', 'every:4'], replications: 3, lossReplications: 2, workers: 1 };
const pathOf = (replication: number) => range(0, 12).map((t) => 40 * replication + t);
const demand: DemandSource = ({ replication, name }) => (name === 'P1' ? pathOf(replication) : undefined);
const study = await simulate(firm, { ...quick, demand });

test('each path is treated as recorded orders, and the other products are left to the scenario', async () => {
  const [old, successor] = productsOf(firm);
  const backTest = { ...firm, divisions: [{ name: 'D', products: [{ ...old, actualDemand: pathOf(2) }, successor] }] };
  const { policies } = await simulate(backTest, { ...quick, replications: 2, lossReplications: 0 });
  expect(study.policies.map(({ runs }) => runs[1])).toEqual(policies.map(({ runs }) => runs[1]));
  expect(study.examples.bad.products[0].demand).toEqual(pathOf(study.examples.bad.replication));
  expect(study.suppliedDemand).toEqual([{ division: 'D', name: 'P1' }]);
  expect(study.losses[0].sources.map(({ source }) => source)).toContain('orders');
});

test('the source is asked once for each path, may be async, and gives the same on threads', async () => {
  let asked = 0;
  const counted: DemandSource = async (wanted) => {
    asked++;
    return wanted.name === 'P1' ? Float64Array.from(pathOf(wanted.replication)) : undefined;
  };
  expect(await simulate(firm, { ...quick, demand: counted, workers: 2 })).toEqual(study);
  expect(asked).toBe(6);
});

test('a journal lends the runs of the same paths, and no others', async () => {
  const options = { ...quick, policies: ['never'], lossReplications: 0, journal: scratchFolder() };
  await simulate(firm, { ...options, demand });
  const changed: DemandSource = (wanted) =>
    demand({ ...wanted, replication: wanted.replication === 3 ? 9 : wanted.replication });
  let reused = 0;
  const onProgress = (progress: StudyProgress) => {
    if (progress.stage === 'Comparing policies') reused = progress.reused;
  };
  const { policies } = await simulate(firm, { ...options, demand: changed, onProgress });
  expect(reused).toBe(4);
  expect(policies[0].runs[2].hindsightBound).toBeGreaterThan(study.policies[0].runs[2].hindsightBound);
});

test.each<[unknown, RegExp]>([
  [[1, 2], /it gave 2 numbers for 12 periods/],
  [pathOf(1).with(4, -1), /period 5 has -1, and must have a number from 0/],
  [pathOf(1).with(0, Number.NaN), /period 1 has NaN/],
  [pathOf(1).map(String), /period 1 has the text "40"/],
  [new Array(12), /period 1 has undefined/],
  [null, /a list of numbers, or undefined/],
  [new Error('no such column'), /failed with “no such column”/],
])('a bad path is refused before any run, by product and replication: %j', async (path, message) => {
  const bad = ({ replication, name }: Parameters<DemandSource>[0]) => {
    if (replication !== 3 || name !== 'P2') return undefined;
    if (path instanceof Error) throw path;
    return path as number[];
  };
  const refusal = simulate(firm, { ...quick, demand: bad, onProgress: () => expect.unreachable() });
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toThrow('options.demand, for "P2" of "D" in replication 3');
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});
