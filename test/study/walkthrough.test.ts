import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../helpers/cli.ts';

const page = readFileSync(new URL('../../docs/study.md', import.meta.url), 'utf8');
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\r?\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block.trim());

/** The examples run as they are written, but on two futures. */
const FUTURES = '2';

const words = (line: string) => line.trim().split(/\s+/);

test('the commands of docs/study.md run, and each leaves a report', async () => {
  const cwd = scratchFolder();
  const printed: string[] = [];
  for (const line of blocks('sh').flatMap((block) => block.split('\n'))) {
    const [, ...args] = words(line.replace(/--replications \d+/, ''));
    if (['simulate', 'sweep', 'tune'].includes(args[0])) args.push('--replications', FUTURES);
    const { code, stdout, stderr } = await runCli(args, { cwd });
    expect(code, `${line}\n${stderr}`).toBe(0);
    if (args.includes('--out'))
      expect(existsSync(join(cwd, args[args.indexOf('--out') + 1], 'report.html'))).toBe(true);
    printed.push(stdout);
  }
  const outline = (text: string) => {
    const [header, , ...rows] = text.split(/\r?\n\r?\n/)[0].split('\n');
    return [words(header), rows.map((row) => words(row)[0])];
  };
  expect(outline(printed[1])).toEqual(outline(blocks('text')[0]));
});

test('so does its program', async () => {
  const cwd = scratchFolder();
  await runCli(['init'], { cwd });
  const program = blocks('js')[0]
    .replace("'rollover-sim'", JSON.stringify(new URL('../../dist/index.js', import.meta.url).href))
    .replace(/replications: \d+/g, `replications: ${FUTURES}`);
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd, encoding: 'utf8' });
  expect(output).toMatch(/^.*after a respin.*\nOver 2 settings.*\n(never|every|event).*\n$/);
});
