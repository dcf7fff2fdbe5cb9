// Writes test/released/saved from a built clone of a release: npx tsx test/released/record.ts CLONE
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type * as Library from '../../src/index.ts';
import { argumentsOf, COMMANDS, flagsIn, namesIn, type SavedName } from './commands.ts';

const dist = resolve(process.argv[2], 'dist');
const cwd = mkdtempSync(join(tmpdir(), 'rollover-'));
const files: Record<string, string> = {};

function run(...args: string[]): string {
  const { stdout, stderr } = spawnSync(process.execPath, [join(dist, 'cli.js'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  if (stdout === '') throw new Error(`${args.join(' ')}: ${stderr}`);
  return stdout;
}

function keep(name: string, text = readFileSync(join(cwd, name), 'utf8')): void {
  files[name] = text;
  writeFileSync(join(cwd, name), text);
}

run('init');
keep('scenario.yaml');
keep('demand.csv');
for (const name of Object.keys(COMMANDS) as SavedName[]) {
  keep(`${name}.json`, run(...argumentsOf(name), ...(name === 'study' ? ['--out', 'study'] : [])));
  if (name !== 'plan') continue;
  const broken = JSON.parse(files['plan.json']);
  broken.products[0].starts[0] = 1e6;
  broken.products[0].sales[0] = 1e6;
  keep('broken-plan.json', JSON.stringify(broken));
}
keep('journal.jsonl', readFileSync(join(cwd, 'study/journal.jsonl'), 'utf8'));

const library: typeof Library = await import(pathToFileURL(join(dist, 'index.js')).href);
const observations: Library.Observation[] = [];
await library.simulate(JSON.parse(files['scenario.json']), {
  policies: [{ name: 'watcher', shouldReplan: (observation) => observations.push(observation) < 0 }],
  replications: 1,
  lossReplications: 0,
  workers: 1,
});
keep('observation.json', JSON.stringify(observations.at(-1)));

const commands = [...run('--help').matchAll(/^ {2}rollover (?!completion)(\w+)/gm)].map(([, command]) => command);
const offered = {
  functions: Object.keys(library),
  declarations: namesIn(readFileSync(join(dist, 'index.d.ts'), 'utf8')),
  flags: Object.fromEntries(commands.map((command) => [command, flagsIn(run(command, '--help'))])),
};
writeFileSync(new URL('saved/interface.json', import.meta.url), JSON.stringify(offered));
writeFileSync(new URL('saved/files.json.gz', import.meta.url), gzipSync(JSON.stringify(files), { level: 9 }));
rmSync(cwd, { recursive: true });
