import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { textTable } from '../src/cli/output/text-table.ts';
import { readScenario } from '../src/input/scenario/read.ts';
import { MOST_RUNS } from '../src/study/limits.ts';
import { simulate } from '../src/study/simulate/simulate.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { RedisServer } from '../test/helpers/redis.ts';
import { REDIS, systemProgram } from '../test/helpers/system-package.ts';
import { geometricMean } from './measure.ts';

const pathOf = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const CLI = pathOf('../dist/cli.js');
const SCENARIO = pathOf('../scenarios/default.yaml');
const POLICIES = ['never', 'every:8', 'every:4', 'event'];
const JOBS_PER_REPLICATION = POLICIES.length + 1;
const PILOT_REPLICATIONS = 100;
/** A shared machine's speed can drift by a fifth from one turn to the next. */
const TURNS = 8;
/** Past the first futures, whose outcomes are larger because they carry the data for the bands. */
const WARM_UP_JOBS = 3000;

/** Two threads against one, the queue against local threads, and the queue alone. `seconds` is for one thread. */
export async function benchWorkers(seconds = 60): Promise<void> {
  const replications = await replicationsFor(seconds);
  const jobs = replications * JOBS_PER_REPLICATION;
  const program = await systemProgram(REDIS);
  const redis = program ? await new RedisServer(program).start() : null;
  try {
    const ways = ['1', '2'].map((threads) => () => timeStudy(replications, '--workers', threads));
    if (redis) {
      const worker = [CLI, 'worker', '--redis', redis.url, '--workers', '2'];
      ways.push(() => withWorker(worker, () => timeStudy(replications, '--redis', redis.url)));
    }
    const [one, two, queued] = await inTurns(ways);
    const times = (seconds: number[]) => seconds.map((each) => formatNumber(each, 1)).join(', ');
    const rows = [
      ['One thread', times(one), `${formatNumber((1000 * geometricMean(one)) / jobs)} ms a job`],
      ['Two threads', times(two), `${formatNumber(geometricMean(one) / geometricMean(two), 2)} times as fast`],
    ];
    if (redis)
      rows.push([
        'Two threads through Redis',
        times(queued),
        `${formatPercent(geometricMean(queued) / geometricMean(two) - 1)} overhead`,
      ]);
    console.log(textTable([`A study of ${formatNumber(jobs)} jobs`, 'Seconds, by turn', 'Geometric mean'], rows));
    if (redis) console.log(`\n${await queueAlone(redis, seconds / 6)}`);
  } finally {
    await redis?.remove();
  }
}

/** Each way's seconds in each turn. Every other turn runs backwards, so that no way always follows the same one. */
async function inTurns(ways: readonly (() => ReturnType<typeof timeStudy>)[]): Promise<number[][]> {
  const times = ways.map((): number[] => []);
  const results = new Set<string>();
  for (let turn = 0; turn < TURNS; turn++) {
    const order = [...ways.entries()];
    for (const [index, way] of turn % 2 === 0 ? order : order.toReversed()) {
      const { seconds, result } = await way();
      times[index].push(seconds);
      results.add(result);
    }
  }
  if (results.size > 1) throw new Error('The results of the same study differ');
  return times;
}

/** It takes two trials, because much of the first goes to starting and compiling. */
async function replicationsFor(seconds: number): Promise<number> {
  const scaled = async (replications: number) =>
    Math.ceil((replications * seconds) / (await timeStudy(replications, '--workers', '1')).seconds);
  return scaled(await scaled(PILOT_REPLICATIONS));
}

/** The whole command, from its start to its exit. */
async function timeStudy(replications: number, ...flags: string[]): Promise<{ seconds: number; result: string }> {
  const policies = POLICIES.flatMap((policy) => ['--policy', policy]);
  const study = ['simulate', SCENARIO, ...policies, '--replications', `${replications}`, '--loss-replications', '0'];
  const began = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, ...study, '--json', ...flags], {
    maxBuffer: Infinity,
  });
  return { seconds: (performance.now() - began) / 1000, result: stdout };
}

async function withWorker<Result>(args: string[], work: () => Promise<Result>): Promise<Result> {
  const worker = spawn(process.execPath, args, { stdio: ['ignore', 'inherit', 'pipe'] });
  const ended = once(worker, 'exit');
  try {
    await once(worker.stderr, 'data');
    return await work();
  } finally {
    worker.kill();
    await ended;
  }
}

/** A real study with its journal, on a worker that answers at once. */
async function queueAlone(redis: RedisServer, seconds: number): Promise<string> {
  const journal = await mkdtemp(join(tmpdir(), 'rollover-bench-'));
  const stop = new AbortController();
  let jobs = 0;
  const read = async () => {
    const info = await redis.client.info();
    const field = (name: string) => Number(info.match(`\n${name}:([\\d.]+)`)?.[1]);
    const { user, system } = process.cpuUsage();
    return {
      jobs,
      clock: performance.now() / 1000,
      study: (user + system) / 1e6,
      redis: field('used_cpu_user') + field('used_cpu_sys'),
      memory: field('used_memory'),
    };
  };

  const worker = ['--import', import.meta.resolve('tsx'), pathOf('instant-worker.ts'), redis.url];
  const [first, last] = await withWorker(worker, async () => {
    const study = simulate(await readScenario(SCENARIO), {
      policies: POLICIES,
      replications: MOST_RUNS / POLICIES.length,
      redis: redis.url,
      journal,
      signal: stop.signal,
      onNote: console.error,
      onProgress: ({ done }) => {
        jobs = done;
      },
    });
    const pause = (length: number) => Promise.race([sleep(1000 * length), study]);
    while (jobs < WARM_UP_JOBS) await pause(0.1);
    const before = await read();
    await pause(seconds);
    const after = await read();
    stop.abort();
    await study.catch(() => undefined);
    return [before, after];
  }).finally(() => rm(journal, { recursive: true }));

  const count = last.jobs - first.jobs;
  const cost = (part: 'study' | 'redis') => formatNumber((1e6 * (last[part] - first[part])) / count);
  const megabytes = ({ memory }: typeof first) => formatNumber(memory / 1e6, 1);
  return textTable(
    [`The queue alone, over ${formatNumber(count)} jobs`, ''],
    [
      ['Jobs a second', formatNumber(count / (last.clock - first.clock))],
      ['Processor time a job in the study, µs', cost('study')],
      ['Processor time a job in Redis, µs', cost('redis')],
      ['Redis memory at the start and the end, MB', `${megabytes(first)} and ${megabytes(last)}`],
    ],
  );
}
