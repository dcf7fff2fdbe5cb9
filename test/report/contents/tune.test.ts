import { expect, test } from 'vitest';
import { tune } from '../../../src/study/tune/tune.ts';
import { reportOn } from '../../helpers/reports.ts';
import { smallFirm } from '../../helpers/small-firm.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

test("a search gives its gain over today's practice, and over each policy of the user's", async () => {
  const scenario = await smallFirm(4, [{ stock: { wip: 100 } }], { replanCost: 500 });
  const result = await tune(scenario, { baseline: 'every:1', policies: ['every:3'], replications: 2, workers: 1 });
  const { headline, parts } = reportOn(result);
  expect(headline).toMatch(/for 1\.5K more than today's practice$/);
  expect(parts['What it gains']).toMatch(
    /today's practice of replanning every period, it gains 1\.5K.* every 3 periods, it gains 500/,
  );
});

test("its gain has the interval that the confirmation's table shows", async () => {
  const { gains, confirmation } = await tune(await studyFirm(), { baseline: 'every:5', replications: 3, workers: 1 });
  expect(gains.map(({ judged }) => judged)).toEqual([confirmation.policies[0].judged.versusBaseline]);
  expect(gains[0].judged.high).toBeGreaterThan(Number(confirmation.policies[0].versusBaseline?.high));
});
