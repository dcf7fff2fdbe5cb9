import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { isOlderResult } from '../../../src/report/storage/older-results.ts';
import { parseResult } from '../../../src/report/storage/read-result.ts';
import { writeReport } from '../../../src/report/storage/write.ts';
import type { StudyResult, SweepResult } from '../../../src/study/results.ts';
import { scratchFolder } from '../../helpers/cli.ts';

const files = JSON.parse(
  gunzipSync(readFileSync(new URL('../../released/saved/files.json.gz', import.meta.url))).toString(),
);
const saved = (name: string) => JSON.parse(files[`${name}.json`]);

test.each(['study', 'ownPlan', 'sweep', 'tune'])(
  'an older %s keeps all that it has, and is then a current one',
  async (name) => {
    const opened = await parseResult(saved(name), name);
    expect(opened).toMatchObject(saved(name));
    expect(isOlderResult(opened)).toBe(false);
    expect(await parseResult(JSON.parse(JSON.stringify(opened)), name)).toEqual(opened);
  },
);

test('its levers and paired gains come from its runs, and its launch risk from its traces', async () => {
  const { levers, policies, baseline } = (await parseResult(saved('study'), 'study')) as StudyResult;
  expect([baseline, levers.execution, levers.hedging]).toEqual([null, null, null]);
  expect(levers.replanning?.mean).toBeCloseTo(policies[1].profit.mean - policies[0].profit.mean, 3);
  const [{ name, releasedIn, revenueAtRisk }] = policies[0].releases;
  expect(releasedIn).toEqual(policies[0].runs.map((run) => run.products?.find((each) => each.name === name)?.released));
  expect(revenueAtRisk).not.toBeNull();

  const { points } = (await parseResult(saved('sweep'), 'sweep')) as SweepResult;
  const [first, second] = points.map((point) => point.policies[0]);
  expect(second.versusFirst.mean).toBeCloseTo(second.profit.mean - first.profit.mean, 3);
  expect(second.releases[0]).toMatchObject({ inTime: null, revenueAtRisk: null, spread: [] });
});

test('writeReport takes it as it was saved', async () => {
  const folder = scratchFolder();
  await writeReport(saved('sweep'), folder);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('</html>');
});

test('a current result that names a policy which it lacks is refused', async () => {
  const opened = await parseResult(saved('study'), 'study');
  await expect(parseResult({ ...opened, baseline: 'every:9' }, 'x.json')).rejects.toThrow(/baseline is none of its/);
});
