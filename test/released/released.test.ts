// What commit 5354adb wrote and offered must keep working. record.ts made the files in saved/ by running the lines of
// commands.ts on a built clone of that commit. They stand for what users have on disk, so they are never renewed.
// These tests use only the library's exports and the command, and pin no number that a planner decides.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { runCli } from '../helpers/cli.ts';
import { argumentsOf, COMMANDS, flagsIn, namesIn, type SavedName } from './commands.ts';
import { lostFields } from './fields.ts';
import offered from './saved/interface.json' with { type: 'json' };

const files: Record<string, string> = JSON.parse(
  gunzipSync(readFileSync(new URL('saved/files.json.gz', import.meta.url))).toString(),
);
const saved = (name: SavedName | 'observation') => JSON.parse(files[`${name}.json`]);

const cwd = mkdtempSync(join(tmpdir(), 'rollover-'));
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
afterAll(() => rmSync(cwd, { recursive: true, force: true }));
const read = (...path: string[]) => readFileSync(join(cwd, ...path), 'utf8');

async function run(args: string[], expectedCode = 0) {
  const outcome = await runCli(args, { cwd });
  expect(outcome.code, outcome.stderr).toBe(expectedCode);
  return outcome;
}

const printed = new Map<SavedName, string>();

/** What a saved command line gives today. Each runs once. */
async function current(name: SavedName) {
  const json = printed.get(name) ?? (await run(argumentsOf(name), name === 'verify' ? 1 : 0)).stdout;
  printed.set(name, json);
  return JSON.parse(json);
}

/** For `toMatchObject`: the same data, with room for a sum that is taken in another order. */
function nearly<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value), (_, item) =>
    typeof item === 'number' ? expect.closeTo(item, 8 - Math.log10(1 + Math.abs(item))) : item,
  );
}

describe('the released interface', () => {
  test('keeps its exports and their types', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(offered.functions));
    const declarations = readFileSync(new URL('../../dist/index.d.ts', import.meta.url), 'utf8');
    expect(namesIn(declarations)).toEqual(expect.arrayContaining(offered.declarations));
  });

  test.each(Object.entries(offered.flags))('keeps the flags of %s', async (command, flags) => {
    expect(flagsIn((await run([command, '--help'])).stdout)).toEqual(expect.arrayContaining(flags));
  });

  test.each(Object.keys(COMMANDS) as SavedName[])('keeps the JSON fields of %s', async (name) => {
    const result = await current(name);
    expect(lostFields(saved(name), result)).toEqual([]);
    expect([result.format, result.kind]).toEqual([1, saved(name).kind]);
  });

  test('keeps what a custom policy observes', async () => {
    const observations: library.Observation[] = [];
    await library.simulate(saved('scenario'), {
      policies: [{ name: 'watcher', shouldReplan: (observation) => observations.push(observation) < 0 }],
      replications: 1,
      lossReplications: 0,
      workers: 1,
    });
    expect(lostFields(saved('observation'), observations.at(-1))).toEqual([]);
  });

  test('is judged by a check that sees a lost or changed field, and allows a new one', () => {
    const released = { rows: [{ kept: 1, gone: 1, changed: 1 }], empty: [{ a: 1 }], unknown: { a: 1 } };
    const today = { rows: [{ kept: 2, changed: '1', added: 1 }], empty: [], unknown: null };
    expect(lostFields(released, today)).toEqual(['.rows[].gone', '.rows[].changed']);
  });
});

describe('a released scenario', () => {
  test('reads as it did, from YAML with a table, from JSON, and from inside a result', async () => {
    expect(await current('scenario')).toMatchObject(saved('scenario'));
    expect(await library.readScenario(join(cwd, 'scenario.json'))).toMatchObject(saved('scenario'));
    expect(await library.parseScenario(saved('study').scenario)).toMatchObject(saved('study').scenario);
  });

  test('is planned as an object, unparsed, under bounds that hold across versions', async () => {
    const before: library.PlanResult & { bound: number } = saved('plan');
    const result = await library.plan(before.scenario);
    expect(library.verify(before.scenario, result).violations).toEqual([]);
    expect(result.bound).toBeGreaterThanOrEqual(before.profit * (1 - 1e-9));
    expect(result.profit).toBeLessThanOrEqual(before.bound * (1 + 1e-9));
  });

  test('is swept as an object, unparsed', async () => {
    const options = { policies: ['never'], replications: 1, workers: 1 };
    const { points } = await library.sweep(saved('scenario'), { ...options, vary: { 'capacity.metal': [0, 14_000] } });
    expect(points[0].policies[0].profit.mean).toBeLessThan(points[1].policies[0].profit.mean);
  });
});

describe('a released plan', () => {
  test.each(['plan', 'tightPlan', 'paperPlan'] as const)('keeps the rules and its profit: %s', (name) => {
    const result: library.PlanResult = saved(name);
    expect(library.verify(result.scenario, result)).toMatchObject(nearly({ feasible: true, profit: result.profit }));
  });

  test('passes `verify`, and a broken one breaks the same rules', async () => {
    await run(['verify', 'scenario.yaml', 'plan.json']);
    const breaches = ({ violations }: library.VerifyResult) => violations.map(({ rule, period }) => [rule, period]);
    expect(breaches(await current('verify'))).toEqual(breaches(saved('verify')));
  });

  test('is carried out as it was under `never`, which asks no planner', async () => {
    const courses = ({ policies }: library.StudyResult) =>
      policies[0].runs.map(({ profit, ledger, products }) => ({ profit, ledger, products }));
    expect(courses(await current('ownPlan'))).toMatchObject(nearly(courses(saved('ownPlan'))));
  });
});

describe('a seed', () => {
  test.each(['study', 'ownPlan'] as const)('keeps its demand and outages: %s', async (name) => {
    const futures = ({ policies }: library.StudyResult) =>
      policies[0].runs.map(({ products, outages, capacity }) => ({
        demand: products?.map(({ demand }) => demand),
        outages,
        capacity,
      }));
    expect(futures(saved(name))[0].demand).toHaveLength(4);
    expect(futures(await current(name))).toMatchObject(nearly(futures(saved(name))));
  });

  test('keeps its generated firm', async () => {
    expect(await current('generated')).toMatchObject(saved('generated'));
  });
});

test.each(['tightPlan', 'study', 'sweep', 'tune', 'experiment', 'fit'] as const)(
  'a released result opens whole, and gets its report: %s',
  async (name) => {
    await run(['report', `${name}.json`, '--out', name]);
    expect(JSON.parse(read(name, 'result.json'))).toMatchObject(saved(name));
    expect(read(name, 'report.html')).toContain('</html>');
    expect(readdirSync(join(cwd, name))).toEqual(expect.arrayContaining(['charts', 'results.xlsx']));
  },
);

test('a released journal is kept whole, lends no run of its planner, and the study says so once', async () => {
  mkdirSync(join(cwd, 'stopped'));
  writeFileSync(join(cwd, 'stopped/journal.jsonl'), files['journal.jsonl']);
  const options = { policies: ['never'], replications: 3, lossReplications: 0, trace: true, workers: 1 };
  const resume = async () => {
    const heard = { notes: [] as string[], reused: 0 };
    const result = await library.simulate(saved('scenario'), {
      ...options,
      journal: join(cwd, 'stopped'),
      onNote: (note) => heard.notes.push(note),
      onProgress: ({ reused }) => {
        heard.reused = Math.max(heard.reused, reused);
      },
    });
    return { ...heard, result };
  };
  const jobs = files['journal.jsonl'].trim().split('\n').length;
  const note = expect.stringContaining(`holds ${jobs} finished jobs from another version`);
  const result = await library.simulate(saved('scenario'), options);
  expect(await resume()).toEqual({ notes: [note], reused: 0, result });
  expect(await resume()).toEqual({ notes: [], reused: 6, result });
  expect(read('stopped/journal.jsonl').startsWith(files['journal.jsonl'])).toBe(true);
});
