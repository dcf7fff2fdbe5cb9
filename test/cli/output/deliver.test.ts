import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../helpers/cli.ts';
import { studyFirmFile } from '../../helpers/study-firm.ts';

const QUICK = ['--policy', 'never', '--replications', '2', '--workers', '1'];

test('plan and then simulate leave both results, and an obstacle costs one file only', async () => {
  const cwd = scratchFolder();
  const scenario = await studyFirmFile(cwd);
  await runCli(['plan', scenario], { cwd });
  const folder = join(cwd, 'reports', readdirSync(join(cwd, 'reports'))[0]);
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const [plan, page] = ['result.json', 'report.html'].map(read);
  mkdirSync(join(folder, 'runs.csv'));

  const { code, stderr } = await runCli(['simulate', scenario, ...QUICK], { cwd });
  expect(stderr).toMatch(/Note: The earlier result .* has moved to .*plan with its report/);
  expect(stderr).toMatch(/Cannot write .*runs\.csv: .*The result is safe/);
  expect(code).toBe(1);
  expect(read('plan/result.json') === plan && read('plan/report.html') === page).toBe(true);
  expect(JSON.parse(read('result.json')).kind).toBe('study');
  expect(existsSync(join(folder, 'charts', 'profit-distribution.png'))).toBe(true);
});

test("a result.json of the user's own is refused before the study starts", async () => {
  const cwd = scratchFolder();
  const scenario = await studyFirmFile(scratchFolder());
  writeFileSync(join(cwd, 'result.json'), 'mine');
  expect((await runCli(['simulate', scenario, ...QUICK, '--out', '.'], { cwd })).code).toBe(2);
  expect(readdirSync(cwd)).toEqual(['result.json']);
});
