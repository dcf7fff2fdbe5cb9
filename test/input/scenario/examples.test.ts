import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { scenarioJsonSchema } from '../../../src/input/scenario/keys/json-schema.ts';
import { parseScenario, readScenario } from '../../../src/input/scenario/read.ts';
import { checkPlan } from '../../../src/model/check/checker.ts';
import { productsOf } from '../../../src/model/scenario.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { hasShared, sharedPath } from '../../helpers/shared.ts';

const folder = fileURLToPath(new URL('../../../scenarios', import.meta.url));
const selfContained = readdirSync(folder).filter((name) => name.endsWith('.yaml') && name !== 'intel.yaml');

test.each(selfContained)('%s reads without a note or warning, and gets a profitable plan', async (name) => {
  const said: string[] = [];
  const hear = (message: string) => said.push(message);
  const scenario = await readScenario(join(folder, name), { onNote: hear, onWarning: hear });
  expect(said).toEqual([]);
  const result = await plan(scenario);
  expect(checkPlan(scenario, result.products).violations).toEqual([]);
  expect(result.profit).toBeGreaterThan(0);
});

test('the published JSON Schema is the one that the validator gives (vitest -u renews it)', async () => {
  const text = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`;
  await expect(text).toMatchFileSnapshot(join(folder, 'scenario.schema.json'));
});

test('without its order book, the Intel example has no other fault', async () => {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true, filter: (path) => !path.includes('msom') });
  const error = await readScenario(join(copy, 'intel.yaml')).catch((each: Error) => each);
  expect((error as Error).message).toMatch(
    /^[^\n]*msom\.2020\.0933\.csv: cannot read the table: there is no such file[^\n]*$/,
  );
});

describe.skipIf(!hasShared)('with the reference data', () => {
  test('the Intel example resolves to the recorded orders exactly, and to the forecasts within rounding', async () => {
    const copy = scratchFolder();
    cpSync(folder, copy, { recursive: true });
    cpSync(sharedPath('data/intel/msom.2020.0933.csv'), join(copy, 'msom.2020.0933.csv'));
    const ours = productsOf(await readScenario(join(copy, 'intel.yaml')));
    const reference = productsOf(await readScenario(sharedPath('data/intel/scenario.json')));
    expect(ours.map(({ name }) => name)).toEqual(reference.map(({ name }) => name));
    ours.forEach((product, index) => {
      expect(product.actualDemand).toEqual(reference[index].actualDemand);
      const misses = product.demand.map((units, t) => Math.abs(units - reference[index].demand[t]));
      expect(Math.max(...misses)).toBeLessThanOrEqual(0.5);
    });
  });

  test('every reference case reads the same as a file and as data', async () => {
    const names = readdirSync(sharedPath('cases')).filter((name) => name.endsWith('.json') && name !== 'best.json');
    for (const name of names) {
      const path = sharedPath(`cases/${name}`);
      expect(await readScenario(path)).toEqual(await parseScenario(JSON.parse(readFileSync(path, 'utf8'))));
    }
  });
});
