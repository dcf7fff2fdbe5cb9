import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { simulate } from '../../../src/index.ts';
import { cliPath, runCli, scratchFolder, startCli } from '../../helpers/cli.ts';
import { smallFirm } from '../../helpers/small-firm.ts';
import { studyFirm, studyFirmFile } from '../../helpers/study-firm.ts';

const REPLICATIONS = 16;
const flags = ['--policy', 'never', '--policy', 'every:2', '--replications', `${REPLICATIONS}`, '--json'];
const expected = await simulate(await studyFirm(), {
  policies: ['never', 'every:2'],
  replications: REPLICATIONS,
  workers: 1,
});

const linesIn = (path: string) => (existsSync(path) ? readFileSync(path, 'utf8').split('\n').length - 1 : 0);

test('with --json alone, the result is all that comes out', async () => {
  const cwd = scratchFolder();
  const { code, stdout } = await runCli(['simulate', await studyFirmFile(cwd), ...flags], { cwd });
  expect([code, JSON.parse(stdout)]).toEqual([0, expected]);
  expect(readdirSync(cwd)).toEqual(['firm.json']);
});

test.each([
  ['SIGINT', 130],
  ['SIGKILL', null],
] as const)('after %s, the same command goes on to the same numbers', async (signal, code) => {
  const out = scratchFolder();
  const args = ['simulate', await studyFirmFile(out), ...flags, '--workers', '2', '--out', out];
  // A longer study shares its first runs with the short one, and is sure to be under way when the signal comes.
  const { child, outcome } = startCli(args.map((arg) => (arg === `${REPLICATIONS}` ? '100000' : arg)));
  await vi.waitUntil(() => linesIn(join(out, 'journal.jsonl')) >= 10, { timeout: 120_000, interval: 10 });
  child.kill(signal);
  const stopped = await outcome;
  expect(stopped).toMatchObject({ code, stdout: '' });
  expect(stopped.stderr.includes('the same command goes on')).toBe(signal === 'SIGINT');
  expect(existsSync(join(out, 'result.json'))).toBe(false);

  const resumed = await runCli(args);
  expect(resumed.stderr).toMatch(/Took \d+ finished jobs from the journal/);
  expect(JSON.parse(resumed.stdout)).toEqual(expected);
});

test('two studies at once on one folder both come out right, and leave it whole', async () => {
  const out = scratchFolder();
  const args = ['simulate', await studyFirmFile(out), ...flags, '--workers', '1', '--out', out];
  const outcomes = await Promise.all([runCli(args), runCli([...args, '--seed', '2'])]);
  const results = outcomes.map(({ stdout }) => JSON.parse(stdout));
  expect(results[0]).toEqual(expected);
  expect(results).toContainEqual(JSON.parse(readFileSync(join(out, 'result.json'), 'utf8')));
  const lines = readFileSync(join(out, 'journal.jsonl'), 'utf8').split('\n').filter(Boolean);
  const seeds = lines.map((line) => JSON.parse(line).job).filter(({ kind }) => kind === 'hindsight');
  expect(seeds).toHaveLength(2 * REPLICATIONS);
});

test('any change to the built code makes a new program version', async () => {
  const copy = scratchFolder();
  cpSync(dirname(cliPath), join(copy, 'dist'), { recursive: true });
  symlinkSync(join(dirname(cliPath), '../node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
  const script = `import { simulate } from './dist/index.js';
    let reused = 0;
    const onProgress = (progress) => { reused = progress.reused; };
    await simulate(${JSON.stringify(await smallFirm(1, [{}]))}, { replications: 1, workers: 2, journal: '.', onProgress });
    console.log(reused > 0);`;
  const reuses = () => `${execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: copy })}`;
  expect([reuses(), reuses()]).toEqual(['false\n', 'true\n']);
  appendFileSync(join(copy, 'dist/thread.js'), '\n');
  expect(reuses()).toBe('false\n');
});

test('a sweep reaches the Bass parameters in the file', async () => {
  const path = join(scratchFolder(), 'firm.json');
  const product = { name: 'P', price: 10, unitCost: 4, demand: { bass: { market: 100, p: 0.1, q: 0.3, from: 1 } } };
  writeFileSync(
    path,
    JSON.stringify({ ...(await smallFirm(6, [{}])), divisions: [{ name: 'D', products: [product] }] }),
  );
  const vary = ['--vary', 'divisions.D.products.P.demand.bass.market=100,300'];
  const { stdout } = await runCli(['sweep', path, ...vary, '--policy', 'never', '--replications', '1', '--json']);
  const [small, large] = JSON.parse(stdout).points;
  expect(large.policies[0].profit.mean / small.policies[0].profit.mean).toBeCloseTo(3, 6);
});

test.each([
  [['simulate', '--policy', 'every:x'], /policy "every:x": K in every:K/],
  [['simulate', '--replications', '999999'], /past the limit of 1,000,000 runs/],
  [['simulate', '--workers', '0'], /--workers must be at least 1/],
  [['simulate', '--plan', 'missing.json'], /missing\.json/],
  [['simulate', '--out', 'firm.json'], /Cannot write to firm\.json: it is a file/],
  [['sweep', '--vary', 'cash=-1'], /vary cash=-1/],
])('%j is refused with exit 2, and leaves no folder', async ([command, ...rest], message) => {
  const cwd = scratchFolder();
  const { code, stderr } = await runCli([command, await studyFirmFile(cwd), ...rest], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(cwd)).toEqual(['firm.json']);
});

test('a study goes on when the reader of its output has gone', async () => {
  const cwd = scratchFolder();
  const study = ['simulate', await studyFirmFile(cwd), '--policy', 'never', '--replications', '2', '--out', 'out'];
  const { child, outcome } = startCli(study, { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await outcome).code).toBe(0);
  expect(readdirSync(join(cwd, 'out'))).toContain('report.html');
});
