import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../../helpers/cli.ts';

const textOf = (path: string) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const blocks = (language: string) =>
  [...textOf('docs/workbook.md').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
    ([, block]) => block,
  );
const [SCENARIO] = blocks('yaml');

test("the docs' scenario is the tested one, and has at most 40 lines", () => {
  expect(SCENARIO).toBe(textOf('test/cases/planner/firm.yaml'));
  expect(SCENARIO.trimEnd().split('\n').length).toBeLessThanOrEqual(40);
});

test('the commands of docs/workbook.md lead from the workbook to a weekly verdict', async () => {
  const cwd = scratchFolder();
  cpSync('test/cases/planner/workbook.xlsx', join(cwd, 'workbook.xlsx'));
  const run = async (command: string, ...more: string[]) => {
    const { code, stdout, stderr } = await runCli([...command.trim().split(' ').slice(1), ...more], { cwd });
    expect(code, `${command}\n${stderr}`).toBe(0);
    return stdout;
  };
  const [init, check, simulate] = blocks('sh');
  expect(await run(init)).not.toContain('error');
  writeFileSync(join(cwd, 'scenario.yaml'), SCENARIO);

  expect(await run(check)).toContain('36 products, 104 weeks from 4 Jan 2027');
  expect(readdirSync(join(cwd, 'checked', 'charts'))).toHaveLength(12);
  const { divisions } = JSON.parse(textOf(join(cwd, 'checked', 'scenario.json')));
  // The workbook has 97,396 units of CL-Hi-G1 for the 31 days of January.
  expect(divisions[0].products[0].demand[0]).toBeCloseTo((97_396 * 7) / 31, 3);

  // It runs as it is written, but on one future.
  await run(simulate, '--replications', '1', '--loss-replications', '0');
  const study = JSON.parse(textOf(join(cwd, 'study', 'result.json')));
  expect(study.baseline).toBe('every:year');
  expect(study.verdict.text).not.toBe('');
  for (const { profit } of study.policies) expect(profit.mean).toBeGreaterThan(0);
  expect(existsSync(join(cwd, 'study', 'report.html'))).toBe(true);
}, 300_000);
