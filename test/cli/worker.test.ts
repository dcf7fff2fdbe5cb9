import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, it, type TestContext } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { generateScenario } from '../../src/scenario/generate.ts';
import { type CliOptions, cliPath, runCli, startCli } from '../support/cli.ts';
import { redisProgram, startRedis, until } from '../support/cluster.ts';
import { freePort, type RedisServer } from '../support/redis.ts';
import { systemProgram } from '../support/system-package.ts';

const openssl = await systemProgram({ aptPackage: 'openssl', programs: ['openssl'] });

const PASSWORD = 'open/sesame@42';
const folder = mkdtempSync(join(tmpdir(), 'rollover-'));
const scenario = join(folder, 'firm.json');
const STUDY = ['simulate', scenario, '--policy', 'never', '--policy', 'every:4', '--replications', '12', '--json'];

let local: string;

beforeAll(async () => {
  const design = { timing: 'sync', capacity: 0.8, teams: 1, cycles: 1, seed: 1 } as const;
  const firm = generateScenario({ ...design, divisions: 2, generations: 2, periods: 16 });
  const uncertainty = { demand: { noise: 0.1, drift: 0.05 }, development: { slip: 0.2 } };
  writeFileSync(scenario, JSON.stringify({ ...firm, uncertainty }));
  local = (await runCli([...STUDY, '--workers', '1'])).stdout;
  if (JSON.parse(local).policies.length !== 2) throw new Error('the local study failed');
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Starts a command that does not outlive its test. */
function start(test: TestContext, args: readonly string[], options?: CliOptions) {
  const { child, outcome } = startCli(args, options);
  test.onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const end = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return outcome;
  };
  return { child, outcome, end, said: (pattern: RegExp) => until(() => pattern.test(stderr)) };
}

/** Its working folder is empty: a worker needs no file. */
async function startWorker(test: TestContext, url: string, options?: CliOptions) {
  const cwd = mkdtempSync(join(folder, 'worker-'));
  const worker = start(test, ['worker', '--redis', url, '--workers', '1'], { cwd, ...options });
  await worker.said(/is ready on Redis/);
  return worker;
}

/** Kills a worker at a moment when it holds a job. */
async function killMidJob(worker: Awaited<ReturnType<typeof startWorker>>, redis: RedisServer): Promise<void> {
  const holdsJob = async () => (await redis.client.keys('*:lock')).length > 0;
  await until(async () => {
    if (!(await holdsJob())) return false;
    worker.child.kill('SIGSTOP');
    return (await holdsJob()) || !worker.child.kill('SIGCONT');
  });
  await worker.end('SIGKILL');
}

const filesIn = (out: string): string[] =>
  readdirSync(out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

const journalLines = (out: string): string[] =>
  filesIn(out)
    .filter((file) => /journal/.test(file.slice(out.length)))
    .flatMap((file) => readFileSync(file, 'utf8').split('\n').filter(Boolean));

/** A copy of the build in which one piece of text is replaced. */
function alteredBuild(from: string, to: string): string {
  const copy = mkdtempSync(join(folder, 'build-'));
  cpSync(dirname(cliPath), join(copy, 'dist'), { recursive: true });
  symlinkSync(join(cliPath, '../../node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  for (const file of filesIn(join(copy, 'dist')).filter((name) => name.endsWith('.js'))) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
  }
  return join(copy, 'dist/cli.js');
}

describe.skipIf(!redisProgram).concurrent('a study with --redis', () => {
  it('gives the local result though a worker is killed with -9, and leaves Redis empty', async (test) => {
    const redis = await startRedis(test);
    const doomed = await startWorker(test, redis.url);
    const study = start(test, [...STUDY, '--redis', redis.url]);
    await killMidJob(doomed, redis);
    const heir = await startWorker(test, redis.url);
    test.expect(await study.outcome).toMatchObject({ code: 0, stdout: local });
    test.expect(await heir.end('SIGTERM')).toMatchObject({ code: 0, stdout: '' });
    await until(async () => (await redis.client.dbsize()) === 0);
  });

  it('goes on from its journal after it is killed, and through a restart of Redis', async (test) => {
    const redis = await startRedis(test);
    const out = mkdtempSync(join(folder, 'out-'));
    const command = [...STUDY, '--redis', redis.url, '--out', out];
    const worker = await startWorker(test, redis.url);
    const first = start(test, command);
    await until(() => journalLines(out).length >= 4);
    worker.child.kill('SIGSTOP');
    test.expect((await first.end('SIGKILL')).code).toBeNull();

    const second = start(test, command);
    await second.said(/Comparing policies/);
    await redis.kill();
    await second.said(/does not answer/);
    await redis.start();
    worker.child.kill('SIGCONT');
    const outcome = await second.outcome;
    test
      .expect(outcome)
      .toMatchObject({ code: 0, stdout: local, stderr: test.expect.stringMatching(/from the journal/) });
    test.expect(new Set(journalLines(out)).size).toBe(journalLines(out).length);
  });

  it('serves simulate, sweep and tune at once, each with its local result', async (test) => {
    const redis = await startRedis(test);
    await startWorker(test, redis.url);
    const sweep = ['sweep', scenario, '--vary', 'capacity.engineering=1,2', '--policy', 'never', '--replications', '2'];
    const commands = [sweep, ['tune', scenario, '--replications', '2']].map((words) => [...words, '--json']);
    const queued = [STUDY, ...commands].map((words) => start(test, [...words, '--redis', redis.url]).outcome);
    const expected = [local];
    for (const words of commands) expected.push((await runCli([...words, '--workers', '1'])).stdout);
    test.expect(await Promise.all(queued)).toMatchObject(expected.map((stdout) => ({ code: 0, stdout })));
  });

  it.skipIf(!openssl)('works over TLS with a password, which no output or file holds', async (test) => {
    const redis = await startRedis(test, { password: PASSWORD, tlsWith: openssl as string });
    const env = { NODE_EXTRA_CA_CERTS: redis.certificate };
    const out = mkdtempSync(join(folder, 'out-'));
    const bare = `rediss://127.0.0.1:${redis.port}`;
    const worker = await startWorker(test, bare, { env: { ...env, ROLLOVER_REDIS_PASSWORD: PASSWORD } });
    const study = await start(test, [...STUDY, '--redis', redis.url, '--out', out], { env }).outcome;
    test.expect(study).toMatchObject({ code: 0, stdout: local });
    const untrusted = await runCli(['worker', '--redis', redis.url]);
    test.expect(untrusted).toMatchObject({ code: 1, stderr: test.expect.stringMatching(/certificate is not trusted/) });
    const files = filesIn(out).map((file) => readFileSync(file, 'latin1'));
    test.expect(JSON.stringify([study, untrusted, await worker.end('SIGINT'), files])).not.toContain('sesame');
  });

  it('is declined by a worker of another version, and both say so', async (test) => {
    const redis = await startRedis(test);
    const program = alteredBuild(`"${manifest.version}"`, '"0.0.1"');
    const stranger = await startWorker(test, redis.url, { program });
    const study = start(test, [...STUDY, '--redis', redis.url]);
    await study.said(
      new RegExp(`version 0\\.0\\.1\\+\\w+ decline this study, which needs version ${manifest.version}`),
    );
    await stranger.said(/Declined study \w+: it needs version .*, and this worker has version 0\.0\.1/);
    test.expect(await redis.client.keys('*:lock')).toEqual([]);
    test.expect((await study.end('SIGINT')).code).toBe(130);
    test.expect(await redis.client.keys('*:study:*')).toEqual([]);
  });

  it('ends by the name of a job that kills every thread', async (test) => {
    const redis = await startRedis(test);
    const job = 'async function executeJob(job, data) {';
    const program = alteredBuild(job, `${job} if (job.policy === 'every:4' && job.replication === 1) process.exit(3);`);
    await startWorker(test, redis.url, { program });
    const { code, stderr } = await start(test, [...STUDY, '--redis', redis.url], { program }).outcome;
    test.expect(stderr).toMatch(/Replication 1 of policy "every:4" failed: its thread died/);
    test.expect(code).toBe(1);
  });

  it('says why it cannot connect, without the password, even when debugging', async (test) => {
    const redis = await startRedis(test, { password: 'right' });
    const frozen = await startRedis(test);
    frozen.signal('SIGSTOP');
    const at = (port: number) => `redis://:${PASSWORD}@127.0.0.1:${port}`;
    const cases: [string[], number, RegExp][] = [
      [[...STUDY, '--redis', at(await freePort())], 1, /Cannot connect to Redis at 127\.0\.0\.1:\d+: nothing listens/],
      [['worker', '--redis', at(frozen.port)], 1, /no answer within 5 s/],
      [['worker', '--redis', at(redis.port)], 1, /the password is wrong/],
      [['worker', '--redis', `redis://127.0.0.1:${redis.port}`], 1, /it needs a password/],
      [['worker', '--redis', `${redis.url}/99`], 1, /DB index is out of range/],
      [['worker', '--redis', `${at(redis.port)}/x`], 2, /--redis must be a URL/],
      [['worker', '--redis', redis.url, at(redis.port)], 2, /Unknown \w+: redis:\/\/\*\*\*@127/],
      [['worker'], 2, /Missing required argument: redis/],
    ];
    for (const [args, code, message] of cases) {
      const outcome = await start(test, args, { env: { ROLLOVER_DEBUG: '1' } }).outcome;
      test.expect(outcome).toMatchObject({ code, stderr: test.expect.stringMatching(message) });
      test.expect(outcome.stderr).not.toContain('sesame');
    }
  });
});
