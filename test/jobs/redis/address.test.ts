import { afterEach, describe, expect, it, vi } from 'vitest';
import { parseRedisAddress } from '../../../src/jobs/redis/address.ts';
import { InputError } from '../../../src/support/input-error.ts';

afterEach(() => vi.unstubAllEnvs());

describe('a Redis URL', () => {
  it.each([
    ['redis://cache', 'cache:6379', { host: 'cache', port: 6379, db: 0, password: undefined, tls: undefined }],
    [' REDIS://cache:7000/3\n', 'cache:7000', { host: 'cache', port: 7000, db: 3 }],
    ['redis://[::1]:7000/', '[::1]:7000', { host: '::1', db: 0 }],
    ['redis://:s3cret@cache', 'cache:6379', { username: undefined, password: 's3cret' }],
    ['redis://s3cret@cache', 'cache:6379', { username: undefined, password: 's3cret' }],
    ['redis://ann:p%40ss@cache', 'cache:6379', { username: 'ann', password: 'p@ss' }],
    ['redis://ann:12/a#b?c@d:%@cache', 'cache:6379', { username: 'ann', password: '12/a#b?c@d:%' }],
    ['rediss://cache.example', 'cache.example:6379', { tls: { servername: 'cache.example' } }],
    ['rediss://127.0.0.1', '127.0.0.1:6379', { tls: { servername: undefined } }],
  ])('%j is read', (url, label, options) => {
    expect(parseRedisAddress(url)).toMatchObject({ label, options });
  });

  it('takes its password from the environment if it has none', () => {
    vi.stubEnv('ROLLOVER_REDIS_PASSWORD', 'from-outside');
    expect(parseRedisAddress('redis://ann:@cache').options).toMatchObject({
      username: 'ann',
      password: 'from-outside',
    });
    expect(parseRedisAddress('redis://:own@cache').options.password).toBe('own');
  });

  it('has a lone name for its user if the password is in the environment', () => {
    vi.stubEnv('ROLLOVER_REDIS_PASSWORD', 'from-outside');
    expect(parseRedisAddress('redis://ann@cache').options).toMatchObject({ username: 'ann', password: 'from-outside' });
    expect(parseRedisAddress('redis://cache').options).toMatchObject({ username: undefined, password: 'from-outside' });
    vi.stubEnv('ROLLOVER_REDIS_PASSWORD', '');
    expect(parseRedisAddress('redis://own@cache').options).toMatchObject({ username: undefined, password: 'own' });
  });

  it.each([
    '',
    'redis://',
    ':s3cret@cache:6379',
    'http://:s3cret@cache',
    'redis://:s3cret',
    'redis://:s3cret@',
    'redis://:s3cret@cache:0',
    'redis://:s3cret@cache:65536',
    'redis://:s3cret@cache/first',
    'redis://cache?password=s3cret',
    'redis://cache?path=/some/socket',
  ])('%j is refused without being repeated', (url) => {
    expect(() => parseRedisAddress(url)).toThrow(InputError);
    expect(() => parseRedisAddress(url)).not.toThrow(/s3cret/);
  });
});
