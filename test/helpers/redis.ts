import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';

/** A loopback port on which nothing listens. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface ServerOptions {
  password?: string;
  /** The path of openssl, which makes the certificate of a server that speaks TLS only. */
  tlsWith?: string;
}

/** A redis-server of one's own on loopback. It keeps nothing unless it is told to SAVE. */
export class RedisServer {
  readonly #folder = mkdtempSync(join(tmpdir(), 'rollover-redis-'));
  readonly #program: string;
  readonly #options: ServerOptions;
  readonly certificate = join(this.#folder, 'certificate.pem');
  port = 0;
  #process?: ChildProcess;
  #client?: Redis;

  constructor(program: string, options: ServerOptions = {}) {
    this.#program = program;
    this.#options = options;
  }

  get url(): string {
    const { password, tlsWith } = this.#options;
    const credentials = password ? `:${encodeURIComponent(password)}@` : '';
    return `${tlsWith ? 'rediss' : 'redis'}://${credentials}127.0.0.1:${this.port}`;
  }

  /** For a look inside a server without TLS. */
  get client(): Redis {
    this.#client ??= new Redis(this.url, { maxRetriesPerRequest: null, retryStrategy: () => 50 }).on('error', () => {});
    return this.#client;
  }

  /** After `kill`, it starts again on the same port. */
  async start(): Promise<this> {
    const first = this.port === 0;
    for (let tries = 1; ; tries++) {
      // Another test may take a free port before the server does.
      if (first) this.port = await freePort();
      const failure = await this.#launch();
      if (!failure) return this;
      if (tries === 10) throw new Error(`redis-server did not start:\n${failure}`);
    }
  }

  signal(signal: NodeJS.Signals): void {
    this.#process?.kill(signal);
  }

  async kill(): Promise<void> {
    if (this.#process?.kill('SIGKILL')) await once(this.#process, 'exit');
  }

  async remove(): Promise<void> {
    this.#client?.disconnect();
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Gives the server's log if it ends before it is ready. */
  #launch(): Promise<string | null> {
    const { password, tlsWith } = this.#options;
    const settings = {
      bind: '127.0.0.1',
      dir: this.#folder,
      save: '',
      ...(password && { requirepass: password }),
      ...(tlsWith ? this.#tlsSettings(tlsWith) : { port: this.port }),
    };
    const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    const server = spawn(this.#program, flags, { stdio: ['ignore', 'pipe', 'inherit'] });
    this.#process = server;
    let log = '';
    return new Promise((resolve, reject) => {
      server.on('error', reject).on('close', (code) => resolve(`${log}exit ${code}`));
      server.stdout.on('data', (text) => {
        log += text;
        if (/ready to accept connections/i.test(log)) resolve(null);
      });
    });
  }

  #tlsSettings(openssl: string) {
    const key = join(this.#folder, 'key.pem');
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync(openssl, [...request.split(' '), '-keyout', key, '-out', this.certificate], { stdio: 'pipe' });
    return {
      port: 0,
      'tls-port': this.port,
      'tls-cert-file': this.certificate,
      'tls-key-file': key,
      'tls-auth-clients': 'no',
    };
  }
}
