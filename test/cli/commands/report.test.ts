import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { composeReport } from '../../../src/report/contents/compose.ts';
import { renderPage } from '../../../src/report/page/page.ts';
import { readResult } from '../../../src/report/storage/read-result.ts';
import { runCli, scratchFolder } from '../../helpers/cli.ts';
import { KINDS, RESULTS } from '../../helpers/results.ts';
import { studyFirmFile } from '../../helpers/study-firm.ts';

test('report draws the same page and charts again from result.json alone', async () => {
  const cwd = scratchFolder();
  const scenario = await studyFirmFile(cwd);
  await runCli(['plan', scenario, '--out', 'first'], { cwd });
  rmSync(scenario);
  expect((await runCli(['report', 'first', '--out', 'second'], { cwd })).code).toBe(0);
  for (const file of ['report.html', 'plan.csv', 'charts/capacity.png']) {
    expect(readFileSync(join(cwd, 'second', file)).equals(readFileSync(join(cwd, 'first', file))), file).toBe(true);
  }
});

test.each(KINDS)('a saved %s gives the page that the result itself does', async (kind) => {
  const folder = scratchFolder();
  const result = await RESULTS[kind](folder);
  const file = join(folder, 'result.json');
  writeFileSync(file, JSON.stringify(result));
  expect(renderPage(composeReport(await readResult(file))) === renderPage(composeReport(result))).toBe(true);
});

test.each<[string, (text: string) => string, RegExp]>([
  ['cut short', (text) => text.slice(0, 500), /result\.json.*JSON/],
  ['of a later format', (text) => text.replace('"format":1', '"format":2'), /format 2/],
  ['with a word for a number', (text) => text.replace(/"profit":[\d.]+/, '"profit":"much"'), /damaged at profit/],
])('a result that is %s is refused', async (_, damage, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'result.json'), damage(JSON.stringify(await RESULTS.plan())));
  expect(await runCli(['report', folder])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
