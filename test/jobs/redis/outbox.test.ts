import { describe, it } from 'vitest';
import { redisProgram, startRedis, until } from '../../helpers/cluster.ts';
import { gate, numbers, outcomeOf, queueKey, study, worker } from '../../helpers/queue.ts';

const outcomes = (count: number) => numbers(count).map((n) => outcomeOf(n));

describe.skipIf(!redisProgram).concurrent('a study on a Redis that drops keys', () => {
  it.for([
    ['the wait list', 'wait', 6],
    ['the data of a job', '*-3', 1],
  ] as const)('says so when %s is lost, and sends the jobs again', async ([, pattern, lost], test) => {
    const redis = await startRedis(test);
    const { runner, runAll, said } = await study(test, redis.url);
    const results = runAll(6);
    await until(async () => (await redis.client.llen(queueKey('wait'))) === 6);
    await redis.client.del(await redis.client.keys(queueKey(pattern)));
    const { computed, stop } = await worker(test, redis.url);
    test.expect(await results).toEqual(outcomes(6));
    await said(new RegExp(`has lost ${lost} jobs?, which the study sends again.*noeviction`));
    test.expect(computed.sort()).toEqual(numbers(6));
    await runner.close();
    await stop();
    test.expect(await redis.client.keys('*')).toEqual([]);
  });

  it('does not send a job again that a worker still has, though the list of active jobs is lost', async (test) => {
    const redis = await startRedis(test);
    const busy = gate(test);
    const { computed } = await worker(test, redis.url, busy.pass);
    const { runAll, said } = await study(test, redis.url);
    const results = runAll(5);
    await until(() => computed.length === 2);
    await redis.client.del(queueKey('active'), queueKey('wait'));
    await said(/has lost 3 jobs/);
    busy.open();
    test.expect(await results).toEqual(outcomes(5));
    test.expect(computed.sort()).toEqual(numbers(5));
  });

  it('says so when the workers take no job, whatever the cause, and sends the jobs again', async (test) => {
    const redis = await startRedis(test);
    await redis.client.hset(queueKey('meta'), 'paused', 1);
    await worker(test, redis.url);
    const { runAll, said } = await study(test, redis.url);
    const results = runAll(3);
    await said(/^The workers on Redis at .* take no job/);
    test.expect(await redis.client.get(queueKey('id'))).toBe('6');
    await redis.client.hdel(queueKey('meta'), 'paused');
    test.expect(await results).toEqual(outcomes(3));
    await said(/^Going on with 1 worker/);
  });

  it('warns of allkeys-lru, and ends although a neighbour fills the server', async (test) => {
    const redis = await startRedis(test);
    await redis.client.config('SET', 'maxmemory-policy', 'allkeys-lru');
    const busy = gate(test);
    const { computed, notes } = await worker(test, redis.url, busy.pass);
    const started = await study(test, redis.url);
    for (const said of [notes, started.notes]) test.expect(said[0]).toMatch(/evicts keys .*allkeys-lru.*noeviction/);

    const results = started.runAll(12);
    await until(() => computed.length === 2);
    const used = Number(/used_memory:(\d+)/.exec(await redis.client.info('memory'))?.[1]);
    await redis.client.config('SET', 'maxmemory', used + 1e6);
    for (let key = 0; await redis.client.exists(queueKey('wait')); key++) {
      await redis.client.set(`neighbour:${key}`, 'x'.repeat(50_000));
    }
    await redis.client.config('SET', 'maxmemory', 0);
    busy.open();
    test.expect(await results).toEqual(outcomes(12));
  });
});
