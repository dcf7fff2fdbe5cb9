import { expect, test } from 'vitest';
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { plan } from '../../../src/planning/result/plan.ts';
import { type ExperimentOptions, experiment } from '../../../src/study/experiment/experiment.ts';
import { DESIGN } from '../../../src/study/experiment/published.ts';
import { summariseExperiment, withGaps } from '../../../src/study/experiment/summary.ts';
import { InputError } from '../../../src/support/input-error.ts';
import { scratchFolder } from '../../helpers/cli.ts';

test('it plans each configuration with the methods named, and goes on from its journal', async () => {
  const options = { instances: 1, methods: ['augmented', 'augmented'], workers: 1, journal: scratchFolder() } as const;
  const result = await experiment(options);
  expect(new Set(result.rows.map((row) => `${[row.timing, row.capacity, row.teams, row.cycles]}`)).size).toBe(16);
  expect(result.rows).toHaveLength(16);
  const [row] = result.rows;
  expect(row).toMatchObject({ method: 'augmented', instance: 1, boundGap: null, notIntroduced: 0 });
  expect(row.profit).toBe((await plan(generateScenario({ ...row, seed: 1 }))).profit);
  // The times would differ if anything were solved again.
  expect(await experiment(options)).toEqual(result);
});

const trial = (method: 'centralized' | 'augmented', profit: number, bound: number | null, cell = 0) => ({
  ...DESIGN[cell].configuration,
  ...{
    instance: 1,
    method,
    profit,
    bound,
    seconds: 1,
    iterations: 1,
    fabTight: cell,
    engineeringTight: 0,
    notIntroduced: 0,
  },
});

test('gaps are measured from the centralized plan, or from a better one', () => {
  const gaps = (...trials: ReturnType<typeof trial>[]) => withGaps(trials).map((row) => [row.profitGap, row.boundGap]);
  expect(gaps(trial('centralized', 100, 100), trial('augmented', 99, 106))).toEqual([
    [0, 0],
    [0.01, 0.06],
  ]);
  expect(gaps(trial('centralized', 0, null), trial('augmented', 100, 106))).toEqual([
    [1, null],
    [0, 0.06],
  ]);
});

test("the table has our means beside the paper's, whose lines average to its stated 6 %", () => {
  const rows = DESIGN.flatMap((_, cell) => withGaps([trial('centralized', 100, 100 + cell, cell)]));
  const { configurations, overall } = summariseExperiment(rows);
  expect(configurations[14]).toMatchObject({
    ...{ timing: 'sync', capacity: 1, teams: 2, cycles: 4 },
    methods: [{ fabTight: 14, boundGap: 0.14 }],
    published: { decentralized: { boundGap: 0.1762 } },
  });
  expect(overall.methods[0].fabTight).toBe(7.5);
  expect(overall.published.decentralized.boundGap).toBeCloseTo(0.0601, 3);
  expect(overall.published.centralized.fabTight).toBeCloseTo((21.3 + 24.13) / 2, 1);
});

test.each([
  [{ instances: 0 }, 'options.instances'],
  [{ instances: 1e6 }, 'past the limit'],
  [{ methods: [] }, 'options.methods'],
  [{ methods: ['simplex'] }, 'must be one of'],
  [{ timeLimit: -1 }, 'options.timeLimit'],
])('refuses %j', async (options, message) => {
  const refusal = experiment(options as ExperimentOptions);
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});
