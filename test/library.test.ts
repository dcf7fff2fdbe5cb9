import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../src/index.ts';
import { runCli, scratchFolder } from './helpers/cli.ts';
import { codeBlocks } from './helpers/docs.ts';

test('docs/library.md names every function of the library', () => {
  const page = readFileSync(new URL('../docs/library.md', import.meta.url), 'utf8');
  expect(Object.keys(library).filter((name) => !new RegExp(`\`(await )?${name}[(\`]`).test(page))).toEqual([]);
});

test('its examples run as they are written, but on two futures and one thread', async () => {
  const cwd = scratchFolder();
  await runCli(['init'], { cwd });
  const imports = codeBlocks('library.md', 'js').map((example, index) => {
    const program = example
      .replace("'rollover-sim'", JSON.stringify(new URL('../dist/index.js', import.meta.url).href))
      .replace(/replications: \d+/g, 'replications: 2, workers: 1');
    writeFileSync(join(cwd, `${index}.mjs`), program);
    return `await import('./${index}.mjs');`;
  });
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', imports.join('')], {
    cwd,
    encoding: 'utf8',
  });
  expect(output.trim().split('\n')).toEqual(
    [
      /^Feasible: true$/,
      /today's practice/,
      /^Report: .*report\.html$/,
      /^A second team gains -?\d/,
      /^Tuned: (never|every|event)/,
      /^Own demand for M2$/,
      /^Over never: -?\d/,
      /^Best: (every:6|spare fab)$/,
      /^Bass curve: \d\S* 0\.\d+ 0\.\d+$/,
      /^Comparing policies: done$/,
      /^Testing robustness: done$/,
    ].map((line) => expect.stringMatching(line)),
  );
  expect(['mine/report.html', 'long/journal.jsonl'].filter((file) => !existsSync(join(cwd, 'reports', file)))).toEqual(
    [],
  );
});
