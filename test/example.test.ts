import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readScenario } from '../src/input/scenario/read.ts';
import { readResult } from '../src/report/storage/read-result.ts';
import type { StudyResult } from '../src/study/results.ts';
import { simulate } from '../src/study/simulate/simulate.ts';

const pathOf = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

test('reports/example has the numbers that the default scenario gives here (npm run example renews it)', async () => {
  const saved = (await readResult(pathOf('reports/example/result.json'))) as StudyResult;
  const scenario = await readScenario(pathOf('scenarios/default.yaml'));
  const policies = saved.policies.map(({ policy }) => policy);
  const fresh = await simulate(scenario, { policies, replications: 1, lossReplications: 0, workers: 1 });
  const firstProfits = (study: StudyResult) => study.policies.map(({ runs }) => runs[0].profit);
  expect(firstProfits(fresh)).toEqual(firstProfits(saved));
});
