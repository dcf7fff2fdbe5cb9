import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../helpers/cli.ts';
import { codeBlocks } from '../helpers/docs.ts';

const blocks = (language: string) => codeBlocks('study.md', language);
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
    // Which hedged policy is the best, and so is run without its hedge too, depends on the futures.
    return [words(header), rows.map((row) => words(row)[0]).filter((policy) => !/^e.*,dispatch=pull$/.test(policy))];
  };
  expect(outline(printed[1])).toEqual(outline(blocks('text')[0]));
});
