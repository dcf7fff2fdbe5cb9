import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { readScenario } from '../../../src/input/scenario/read.ts';
import { runCli, scratchFolder } from '../../helpers/cli.ts';
import { saved } from '../../helpers/tables.ts';

test('init writes a firm that checks cleanly, points editors to the schema, and overwrites nothing', async () => {
  const cwd = scratchFolder();
  const path = join(cwd, 'my firm', 'scenario.yaml');
  expect((await runCli(['init', 'my firm'], { cwd })).code).toBe(0);
  expect(await runCli(['check', path])).toEqual({ code: 0, stdout: expect.stringContaining('4 products'), stderr: '' });
  const [, schema] = /\$schema=(\S+)/.exec(readFileSync(path, 'utf8')) ?? [];
  expect(JSON.parse(readFileSync(join(path, '..', schema), 'utf8')).properties).toHaveProperty('divisions');

  writeFileSync(path, 'mine');
  expect(await runCli(['init', 'my firm'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('already exists'),
  });
  expect(readFileSync(path, 'utf8')).toBe('mine');
});

test('init --workbook writes the same firm, and check shows and draws how it was read', async () => {
  const cwd = scratchFolder();
  expect((await runCli(['init', '--workbook'], { cwd })).code).toBe(0);
  const { code, stdout } = await runCli(['check', 'scenario.yaml', '--out', 'checked'], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/24 months from Jan 2027 to Dec 2028.\nCash 2,000,000 USD/);
  expect(stdout).toMatch(/sheet "Demand":\n.*\n.*\nM1 demand +B2:Y2 +2027-01 +7,610 +2028-12 +0 +70,410\n/);
  expect(await readScenario(join(cwd, 'checked', 'scenario.json'))).toEqual(
    await readScenario('scenarios/starter.yaml'),
  );
  const charts = join(cwd, 'checked', 'charts');
  expect(readdirSync(charts)).toEqual(['demand-01-Mobile.png', 'demand-02-Server.png']);
  expect(readFileSync(join(charts, 'demand-01-Mobile.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test('generate prints a scenario file, and check --json prints its lists with warnings apart', async () => {
  const { stdout } = await runCli(['generate', '--timing', 'async', '--teams', '0.5', '--seed', '3']);
  const path = saved(stdout, 'firm.yaml');
  const expected = generateScenario({ timing: 'async', capacity: 0.8, teams: 0.5, cycles: 3, seed: 3 });
  const checked = await runCli(['check', path, '--json', '--out', join(path, '..', 'copy')]);
  expect(JSON.parse(checked.stdout)).toEqual(expected);
  expect(checked.stderr).toMatch(/Warning: .*firm\.yaml:\d+: .*never fits/);
  expect(await readScenario(join(path, '..', 'copy', 'scenario.json'))).toEqual(expected);
});

test('fit takes the options of a table series', async () => {
  const rows = [100, 300, 500, 300, 100].flatMap((units, t) => [
    `A, b;${t + 1};${units};${units / 2}`,
    `C;${t + 1};7;n/a`,
  ]);
  const path = saved(['Item;Week;Forecast;Orders', ...rows].join('\n'));
  const flags = ['--series', 'forecast', '--actual', 'orders', '--period', 'Week', '--json'];
  const { stdout } = await runCli(['fit', path, ...flags, '--where', 'Item=A\\, b', '--scale', '2']);
  expect(JSON.parse(stdout)).toMatchObject({
    observed: [200, 600, 1000, 600, 200],
    peak: 3,
    forecastError: { bias: 0.5 },
  });
  expect(await runCli(['fit', path, ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/D3.*--missing "n\/a"/),
  });
});

test.each([
  [[], /Name a command/],
  [['chek', 'x'], /Did you mean check/],
  [['check', 'nowhere.yaml'], /nowhere\.yaml: cannot read the scenario/],
  [['generate', '--team', '2'], /Unknown argument: team/],
  [['generate', '--cycles', '0x10'], /--cycles must be a whole number/],
  [['generate', '--seed', '1', '--seed', '2'], /--seed is given more than once/],
])('%j exits with 2 and no stack trace', async (args, message) => {
  const { code, stdout, stderr } = await runCli(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
