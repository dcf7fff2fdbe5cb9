import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';
import { InputError } from '../../support/input-error.ts';

export interface RedisAddress {
  /** The server without its credentials: the only form that a message may show. */
  readonly label: string;
  readonly options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
}

const STANDARD_PORT = 6379;

// The credentials run to the last @, so a password need not be escaped. No query: ioredis would take it for options.
const REDIS_URL = /^(rediss?):\/\/(?:(?:([^:]*):)?(.*)@)?([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?(?:\/(\d*))?$/is;

/** Reads `redis[s]://[[user]:password@]host[:port][/database]`. A refusal never repeats the text. */
export function parseRedisAddress(url: string): RedisAddress {
  const [, scheme, beforeColon, beforeAt, server, portText, database] = REDIS_URL.exec(url.trim()) ?? [];
  const port = Number(portText ?? STANDARD_PORT);
  if (!server || port < 1 || port > 65535) {
    throw new InputError('--redis must be a URL like redis[s]://[[user]:password@]host[:port][/database]');
  }
  const host = server.replace(/^\[|\]$/g, '');
  const secure = scheme.toLowerCase() === 'rediss';
  return {
    label: `${server}:${port}`,
    options: {
      host,
      port,
      db: Number(database || 0),
      ...credentials(beforeColon, beforeAt),
      // Hosted servers choose their certificate by the name asked for, which Node does not send unless told to.
      tls: secure ? { servername: isIP(host) ? undefined : host } : undefined,
    },
  };
}

/** A lone name is the user, as ioredis has it, if the password comes from outside. Otherwise it can only be the password. */
function credentials(beforeColon: string | undefined, beforeAt: string | undefined) {
  const outside = process.env.ROLLOVER_REDIS_PASSWORD || undefined;
  if (beforeColon === undefined && outside) return { username: decode(beforeAt), password: outside };
  return { username: decode(beforeColon), password: decode(beforeAt) ?? outside };
}

function decode(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return text;
  }
}
