import { inspect } from 'node:util';
import { describe, it } from 'vitest';
import { parseRedisAddress } from '../../../src/jobs/redis/address.ts';
import { connect } from '../../../src/jobs/redis/connection.ts';
import { openssl, redisProgram, startRedis } from '../../helpers/cluster.ts';

/** All that a caller could print of the refusal. */
const refusal = (url: string): Promise<string> =>
  connect(parseRedisAddress(url)).then(
    (redis) => `connected: ${redis.disconnect()}`,
    (error) => inspect(error, { depth: null, showHidden: true }),
  );

describe.skipIf(!redisProgram).concurrent('connecting to Redis', () => {
  it('names a missing or wrong password, or a wrong database, and shows no password', async (test) => {
    const { port, url } = await startRedis(test, { password: 'right-secret' });
    const urls = [`redis://127.0.0.1:${port}`, `redis://:wrong-secret@127.0.0.1:${port}`, `${url}/99`];
    const [missing, wrong, database] = await Promise.all(urls.map(refusal));
    test.expect(missing).toContain(`Cannot connect to Redis at 127.0.0.1:${port}: it needs a password`);
    test.expect(wrong).toContain('the password is wrong');
    test.expect(database).toContain('DB index is out of range');
    test.expect(wrong + database).not.toContain('secret');
  });

  it('signs in as a user who may touch only our keys', async (test) => {
    const redis = await startRedis(test, { password: 'secret' });
    await redis.client.acl('SETUSER', 'ann', 'on', '>a:b', '~rollover:*', '+@all');
    const client = await connect(parseRedisAddress(`redis://ann:a:b@127.0.0.1:${redis.port}/2`));
    test.onTestFinished(() => client.disconnect());
    test.expect(await client.client('INFO')).toMatch(/ db=2 .* user=ann /);
  });

  it('gives up on a server that accepts and then says nothing', async (test) => {
    const redis = await startRedis(test);
    redis.signal('SIGSTOP');
    test.expect(await refusal(redis.url)).toContain('no answer within 5 s');
  });

  it.skipIf(!openssl)(
    'refuses a certificate that it does not trust, and suggests TLS to who forgot it',
    async (test) => {
      const { url } = await startRedis(test, { tlsWith: openssl as string });
      test.expect(await refusal(url)).toContain('its certificate is not trusted');
      test.expect(await refusal(url.replace('rediss', 'redis'))).toContain('needs rediss://');
    },
  );
});
