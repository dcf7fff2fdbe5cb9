import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { describe, it } from 'vitest';
import type { Job } from '../../../src/jobs/job.ts';
import { BEAT_MS, postAnswer, queueName, queueOptions } from '../../../src/jobs/redis/protocol.ts';
import { type SubjectData, subjectOf } from '../../../src/jobs/subject.ts';
import { InputError } from '../../../src/support/input-error.ts';
import { redisProgram, startRedis, until } from '../../helpers/cluster.ts';

import {
  firm,
  gate,
  jobNumber,
  numbers,
  outcomeOf,
  queueKey,
  study,
  studyOfShortJobs,
  subject,
  subjectWith,
  worker,
} from '../../helpers/queue.ts';

describe.skipIf(!redisProgram).concurrent('the queue', () => {
  it('computes each job once, widens its window for each worker, and leaves nothing behind', async (test) => {
    const redis = await startRedis(test);
    const workers = [await worker(test, redis.url, () => sleep(5)), await worker(test, redis.url, () => sleep(5))];
    const { runner, runAll } = await study(test, redis.url);
    await until(() => runner.slots === 2 * 4 + 16);
    test.expect(await runAll(60)).toEqual(numbers(60).map((n) => outcomeOf(n)));
    test.expect(workers.flatMap(({ computed }) => computed).sort((a, b) => a - b)).toEqual(numbers(60));
    await runner.close();
    for (const each of workers) await each.stop();
    test.expect(await redis.client.keys('*')).toEqual([]);
  });

  it('sends short jobs in parcels, and still computes one job a thread', async (test) => {
    const redis = await startRedis(test);
    const late = gate(test);
    const { computed } = await worker(test, redis.url, (replication) => replication <= 32 && late.pass());
    const { runAll } = await studyOfShortJobs(test, redis.url);
    computed.length = 0;
    const outcomes = runAll(32);
    await until(async () => computed.length >= 2 && (await redis.client.llen(queueKey('active'))) === 2);
    test.expect(await redis.client.llen(queueKey('wait'))).toBe(2);
    test.expect(computed).toHaveLength(2);
    late.open();
    test.expect(await outcomes).toEqual(numbers(32).map((n) => outcomeOf(n)));
    test.expect(computed.sort((a, b) => a - b)).toEqual(numbers(32));
  });

  it('leaves the jobs after long ones to other workers', async (test) => {
    const redis = await startRedis(test);
    const late = gate(test);
    const { computed } = await worker(test, redis.url, (replication) => (replication > 2 ? late.pass() : sleep(400)));
    void (await study(test, redis.url)).runAll(8);
    await until(() => computed.length === 4);
    const other = await worker(test, redis.url);
    await until(() => other.computed.length === 4);
    test.expect(other.computed.sort()).toEqual([5, 6, 7, 8]);
    late.open();
  });

  it('leaves the rest of a parcel to other workers when its jobs turn out long', async (test) => {
    const redis = await startRedis(test);
    const long = gate(test);
    const first = await worker(test, redis.url, (replication) => replication <= 32 && long.pass());
    const { runAll } = await studyOfShortJobs(test, redis.url);
    first.computed.length = 0;
    const outcomes = runAll(32);
    await until(() => first.computed.length === 2);
    const stopped = first.stop();
    await sleep(1500);
    long.open();
    await stopped;
    const second = await worker(test, redis.url);
    test.expect(await outcomes).toEqual(numbers(32).map((n) => outcomeOf(n)));
    test.expect([first.computed.length, second.computed.length]).toEqual([2, 30]);
  });

  it('blames no job for the workers that its parcel has outlived', async (test) => {
    const redis = await startRedis(test);
    const first = await worker(test, redis.url);
    const { runAll } = await studyOfShortJobs(test, redis.url);
    await first.stop();
    const outcomes = runAll(32);
    await until(async () => (await redis.client.llen(queueKey('wait'))) === 4);
    const ids = await redis.client.lrange(queueKey('wait'), 0, -1);
    for (const id of ids) await redis.client.hset(queueKey(id), 'stc', 4);
    const { computed } = await worker(test, redis.url);
    test.expect(await outcomes).toEqual(numbers(32).map((n) => outcomeOf(n)));
    test.expect(computed).toHaveLength(32);
  });

  it('gives each job of a parcel its own scenario', async (test) => {
    const redis = await startRedis(test);
    await worker(test, redis.url);
    const { runner } = await studyOfShortJobs(test, redis.url);
    const outcomes = await Promise.all(numbers(32).map((n) => runner.run(jobNumber(n), subjectWith(n))));
    test.expect(outcomes).toEqual(numbers(32).map((n) => outcomeOf(n, n)));
  });

  it('tries only the failing job of a parcel again', async (test) => {
    const redis = await startRedis(test);
    const { computed } = await worker(test, redis.url, (replication) => {
      if (replication === 3) throw new Error('broken');
    });
    const { runner } = await studyOfShortJobs(test, redis.url);
    const ends = await Promise.all(numbers(32).map((n) => runner.run(jobNumber(n), subject).catch(String)));
    test.expect(ends).toEqual(numbers(32).map((n) => (n === 3 ? 'Error: broken (tried 3 times)' : outcomeOf(n))));
    test.expect(computed.filter((n) => n <= 32).sort((a, b) => a - b)).toEqual([1, 2, 3, 3, ...numbers(32).slice(2)]);
  });

  it('takes no answer that has more or fewer replies than its parcel has jobs', async (test) => {
    const redis = await startRedis(test);
    const outcomes = (await study(test, redis.url)).runAll(1);
    await until(() => redis.client.llen(queueKey('wait')));
    const [id] = await redis.client.lrange(queueKey('wait'), 0, 0);
    const reply = { outcome: outcomeOf(9), milliseconds: 1 };
    for (const replies of [[], [reply, reply]]) await postAnswer(redis.client, id.slice(0, -2), { id, replies });
    await worker(test, redis.url);
    test.expect(await outcomes).toEqual([outcomeOf(1)]);
  });

  it('carries a scenario once to Redis and once to each worker', async (test) => {
    const redis = await startRedis(test);
    await worker(test, redis.url);
    const large = subjectOf({
      scenario: { ...firm, divisions: numbers(300).map((n) => ({ ...firm.divisions[0], name: `${n}` })) },
    });
    await (await study(test, redis.url)).runAll(20, large);
    const stats = await redis.client.info('stats');
    for (const way of ['input', 'output']) {
      const copies = Number(stats.match(`total_net_${way}_bytes:(\\d+)`)?.[1]) / large.json.length;
      test.expect(Math.round(copies)).toBe(1);
    }
  });

  it('holds no more after 1,500 jobs on 30 scenarios than after a few', async (test) => {
    const redis = await startRedis(test);
    await worker(test, redis.url);
    const { runAll } = await study(test, redis.url);
    for (const cash of numbers(30)) await runAll(50, subjectWith(cash));
    const [subjects] = await redis.client.keys('*:subjects');
    await until(async () => (await redis.client.hlen(subjects)) === 8);
    test.expect(await redis.client.dbsize()).toBeLessThan(12);
    test.expect(await redis.client.xlen(queueKey('events'))).toBeLessThan(200);
  });

  it('keeps two studies apart, and one may end while the other runs', async (test) => {
    const redis = await startRedis(test);
    const late = gate(test);
    await worker(test, redis.url, (replication) => replication === 20 && late.pass());
    const [short, long] = [await study(test, redis.url), await study(test, redis.url)];
    const outcomes = long.runAll(30, subjectWith(5));
    test.expect(await short.runAll(10)).toEqual(numbers(10).map((n) => outcomeOf(n)));
    await short.runner.close();
    late.open();
    test.expect(await outcomes).toEqual(numbers(30).map((n) => outcomeOf(n, 5)));
  });

  it('says that there is no worker, and goes on when one comes', async (test) => {
    const redis = await startRedis(test);
    const { runAll, said } = await study(test, redis.url);
    const outcomes = runAll(1);
    await said(/^No worker is connected to Redis at 127\.0\.0\.1:\d+/);
    await worker(test, redis.url);
    test.expect(await outcomes).toEqual([outcomeOf(1)]);
    await said(/^Going on with 1 worker/);
  });

  it('takes back the jobs of a study that is closed early', async (test) => {
    const redis = await startRedis(test);
    const { runner, runAll } = await study(test, redis.url);
    void runAll(10);
    await until(async () => (await redis.client.llen(queueKey('wait'))) === 10);
    await runner.close();
    test.expect(await redis.client.keys('*')).toEqual([]);
  });

  it('drops a job of a study that has ended, though the worker still knows its scenario', async (test) => {
    const redis = await startRedis(test);
    const { computed } = await worker(test, redis.url);
    const { runner, runAll } = await study(test, redis.url);
    await runAll(1);
    const [subjects] = await redis.client.keys('*:subjects');
    await runner.close();
    await sleep(2 * BEAT_MS);
    const parcel = { study: subjects.split(':')[2], tickets: [{ subject: subject.hash, job: jobNumber(2) }] };
    const late = await new Queue(queueName(), queueOptions(redis.client)).add('late', parcel);
    await until(() => late.isCompleted());
    test.expect(computed).toEqual([1]);
  });

  it('keeps the lock of a job that computes for longer than the lock lasts', async (test) => {
    const redis = await startRedis(test);
    const long = gate(test);
    const { computed } = await worker(test, redis.url, long.pass);
    const outcomes = (await study(test, redis.url)).runAll(1);
    await until(() => computed.length > 0);
    const [lock] = await redis.client.keys('*:lock');
    const [token, lasts] = [await redis.client.get(lock), await redis.client.pttl(lock)];
    await sleep(lasts + 1000);
    test.expect(await redis.client.get(lock)).toBe(token);
    long.open();
    test.expect(await outcomes).toEqual([outcomeOf(1)]);
    test.expect(computed).toEqual([1]);
  });

  it('takes one answer, and no failure, from a job that did lose its lock and ran twice', async (test) => {
    const redis = await startRedis(test);
    const both = gate(test);
    const { computed, notes } = await worker(test, redis.url, both.pass);
    const { runAll } = await study(test, redis.url);
    const outcomes = runAll(1);
    await until(() => computed.length === 1);
    await redis.client.del(await redis.client.keys('*:lock'));
    await until(() => computed.length === 2);
    both.open();
    test.expect(await outcomes).toEqual([outcomeOf(1)]);
    test.expect(await runAll(2, subjectWith(5))).toEqual([outcomeOf(1, 5), outcomeOf(2, 5)]);
    test.expect(notes.join()).not.toMatch(/failed|dropped/);
  });

  it.for(['empty', 'from an old snapshot'])('goes on after Redis is restarted %s', async (how, test) => {
    const redis = await startRedis(test);
    const [early, late] = [gate(test), gate(test)];
    const { computed, notes } = await worker(test, redis.url, () =>
      computed.length > 10 ? late.pass() : computed.length > 4 && early.pass(),
    );
    const { runAll, said } = await study(test, redis.url);
    const outcomes = runAll(20);
    await until(() => computed.length === 6);
    if (how !== 'empty') await redis.client.save();
    early.open();
    await until(() => computed.length === 12);
    await redis.kill();
    late.open();
    await said(/^Redis at 127\.0\.0\.1:\d+ does not answer/);
    await redis.start();
    // It has no scenario in memory, so it shows that the study has sent it again.
    await worker(test, redis.url);
    test.expect(await outcomes).toEqual(numbers(20).map((n) => outcomeOf(n)));
    await until(() => notes.some((note) => note.endsWith('is back.')));
  });

  it('has an idle worker take jobs again after an outage longer than its wait for one', async (test) => {
    const redis = await startRedis(test);
    await worker(test, redis.url);
    await until(async () => /cmd=bzpopmin/.test((await redis.client.client('LIST')) as string));
    await redis.kill();
    await sleep(7000);
    await redis.start();
    test.expect(await (await study(test, redis.url)).runAll(1)).toEqual([outcomeOf(1)]);
  });

  it('says so when Redis is out of memory or frozen, and goes on when that is over', async (test) => {
    const redis = await startRedis(test);
    await worker(test, redis.url);
    const { runAll, said } = await study(test, redis.url);
    await redis.client.config('SET', 'maxmemory', '1');
    const outcomes = runAll(3);
    await said(/refuses the study: OOM/);
    redis.signal('SIGSTOP');
    await said(/does not answer/);
    redis.signal('SIGCONT');
    await redis.client.config('SET', 'maxmemory', '0');
    test.expect(await outcomes).toEqual(numbers(3).map((n) => outcomeOf(n)));
  });

  it('tries a failing job three times, and bad input once', async (test) => {
    const redis = await startRedis(test);
    const { computed } = await worker(test, redis.url, (replication) => {
      if (replication === 1 && computed.length < 3) throw new Error('a passing fault');
      if (replication === 2) throw new Error('the solver \u001b[31mbroke');
      if (replication === 3) throw new InputError('too large');
    });
    const { runner } = await study(test, redis.url);
    test.expect(await runner.run(jobNumber(1), subject)).toEqual(outcomeOf(1));
    await test.expect(runner.run(jobNumber(2), subject)).rejects.toThrow('the solver \ufffd[31mbroke (tried 3 times)');
    await test.expect(runner.run(jobNumber(3), subject)).rejects.toThrow(new InputError('too large'));
    test.expect(computed).toEqual([1, 1, 1, 2, 2, 2, 3]);
  });

  it('fails a job that has outlived four workers, and does not run it again', async (test) => {
    const redis = await startRedis(test);
    const failure = (await study(test, redis.url)).runAll(1).catch((error) => error.message);
    await until(() => redis.client.llen(queueKey('wait')));
    const [id] = await redis.client.lrange(queueKey('wait'), 0, 0);
    await redis.client.hset(queueKey(id), 'stc', 4);
    const { computed } = await worker(test, redis.url);
    test.expect(await failure).toBe('4 workers in a row stopped while they ran it');
    test.expect(computed).toEqual([]);
  });

  it('refuses bad job data and a scenario that names a file, and the worker lives on', async (test) => {
    const redis = await startRedis(test);
    const { computed, notes } = await worker(test, redis.url);
    const { runner, runAll } = await study(test, redis.url);
    const refusal = (job: object, data: object) =>
      runner.run(job as Job, subjectOf(data as SubjectData)).catch(({ name, message }) => `${name}: ${message}`);
    const capacity = { ...firm.capacity, metal: { file: import.meta.filename, series: 'metal' } };
    const job = jobNumber(9);
    test.expect(await refusal(job, { scenario: { ...firm, capacity } })).toMatch(/^InputError: .*capacity\.metal/s);
    test.expect(await refusal(job, { scenario: { ...firm, periods: 1e9 } })).toMatch(/^InputError: .*periods/s);
    test.expect(await refusal(job, { scenario: firm, plan: 'plan.json' })).toMatch(/^InputError: the plan: products/);
    test.expect(await refusal({ ...job, file: 'x' }, { scenario: firm })).toMatch(/^InputError: the job is not valid/);
    await test.expect(runner.run(job, { ...subjectWith(1), json: subject.json })).rejects.toThrow(/is not the one/);
    await new Queue(queueName(), queueOptions(redis.client)).add('stray', { file: 'x' }, { removeOnFail: true });
    await until(() => notes.includes('A job was dropped: it is not from a study'));
    test.expect(await runAll(1)).toEqual([outcomeOf(1)]);
    test.expect(computed).toEqual([1]);
  });

  it('lets a stopping worker finish its jobs and take no more', async (test) => {
    const redis = await startRedis(test);
    const busy = gate(test);
    const first = await worker(test, redis.url, busy.pass);
    const outcomes = (await study(test, redis.url)).runAll(4);
    await until(() => first.computed.length === 2);
    const stopped = first.stop();
    busy.open();
    await stopped;
    const second = await worker(test, redis.url);
    await outcomes;
    test.expect([first.computed, second.computed]).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it('closes both ends while Redis is away', async (test) => {
    const redis = await startRedis(test);
    const { stop, notes } = await worker(test, redis.url);
    const { runner, runAll } = await study(test, redis.url);
    await runAll(1);
    await redis.kill();
    await until(() => notes.some((note) => note.startsWith('Lost Redis')));
    void runAll(1);
    await test.expect(Promise.all([stop(), runner.close()])).resolves.toHaveLength(2);
  });
});
