import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, it, type TestContext } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { generateScenario } from '../../../src/input/scenario/generate.ts';
import { type CliOptions, cliPath, runCli, startCli } from '../../helpers/cli.ts';
import { openssl, redisProgram, startRedis, until } from '../../helpers/cluster.ts';
import { freePort, type RedisServer } from '../../helpers/redis.ts';

const PASSWORD = 'open/sesame@42';
const folder = mkdtempSync(join(tmpdir(), 'rollover-'));
const scenario = join(folder, 'firm.json');
const COMPARISON = [scenario, '--policy', 'never', '--policy', 'every:4', '--replications', '12', '--json'];
const STUDY = ['simulate', ...COMPARISON, '--loss-replications', '1'];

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

// The tests share the cores, so each may take as long as all together.
describe.skipIf(!redisProgram).concurrent('a study with --redis', { timeout: 600_000 }, () => {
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

  it('says that there is no worker, and then shares one with a sweep', async (test) => {
    const redis = await startRedis(test);
    const sweep = ['sweep', ...COMPARISON, '--vary', 'capacity.engineering=1,2'];
    const studies = [STUDY, sweep].map((words) => start(test, [...words, '--redis', redis.url]));
    const { stdout: swept } = await runCli([...sweep, '--workers', '1']);
    for (const study of studies) await study.said(/No worker is connected/);
    await startWorker(test, redis.url);
    test.expect(await Promise.all(studies.map(({ outcome }) => outcome))).toMatchObject([
      { code: 0, stdout: local },
      { code: 0, stdout: swept },
    ]);
  });

  it('takes its jobs back on Ctrl-C', async (test) => {
    const redis = await startRedis(test);
    const study = start(test, [...STUDY, '--redis', redis.url]);
    await study.said(/No worker is connected/);
    test.expect(await redis.client.keys('*:wait')).toHaveLength(1);
    test.expect((await study.end('SIGINT')).code).toBe(130);
    await until(async () => (await redis.client.dbsize()) === 0);
  });

  it.skipIf(!openssl)('works over TLS with a password, which no output or file holds', async (test) => {
    const redis = await startRedis(test, { password: PASSWORD, tlsWith: openssl as string });
    const env = { NODE_EXTRA_CA_CERTS: redis.certificate };
    const out = mkdtempSync(join(folder, 'out-'));
    const bare = `rediss://127.0.0.1:${redis.port}`;
    const worker = await startWorker(test, bare, { env: { ...env, ROLLOVER_REDIS_PASSWORD: PASSWORD } });
    const study = await start(test, [...STUDY, '--redis', redis.url, '--out', out], { env }).outcome;
    test.expect(study).toMatchObject({ code: 0, stdout: local });
    const files = filesIn(out).map((file) => readFileSync(file, 'latin1'));
    test.expect(JSON.stringify([study, await worker.end('SIGINT'), files])).not.toContain('sesame');
  });

  it('is declined by a worker of another version, and both say so', async (test) => {
    const redis = await startRedis(test);
    const program = alteredBuild(`"${manifest.version}"`, '"0.0.1"');
    const stranger = await startWorker(test, redis.url, { program });
    const { code, stderr } = await start(test, [...STUDY, '--redis', redis.url]).outcome;
    test.expect(stderr).toMatch(/Workers of version 0\.0\.1\+\w+ decline this study, which needs version \d/);
    test.expect(code).toBe(1);
    await stranger.said(/Declined study \w+: it needs version .*, and this worker has version 0\.0\.1/);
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

  it('is refused without a server or a proper URL, and shows no password even when debugging', async (test) => {
    const url = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
    const cases: [string[], number, RegExp][] = [
      [[...STUDY, '--redis', url], 1, /Cannot connect to Redis at 127\.0\.0\.1:\d+: nothing listens/],
      [['worker', '--redis', `${url}/x`], 2, /--redis must be a URL/],
      [['worker', '--redis', url, url], 2, /Unknown \w+: redis:\/\/\*\*\*@127/],
      [['worker'], 2, /Missing required argument: redis/],
    ];
    for (const [args, code, message] of cases) {
      const outcome = await start(test, args, { env: { ROLLOVER_DEBUG: '1' } }).outcome;
      test.expect(outcome).toMatchObject({ code, stderr: test.expect.stringMatching(message) });
      test.expect(outcome.stderr).not.toContain('sesame');
    }
  });
});
