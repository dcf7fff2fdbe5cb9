import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

export interface SystemPackage {
  /** Its name for apt. */
  readonly aptPackage: string;
  /** The names that the program goes by on PATH, or its full paths. */
  readonly programs: readonly string[];
}

export const REDIS: SystemPackage = { aptPackage: 'redis-server', programs: ['redis-server'] };

export const CHROMIUM: SystemPackage = {
  aptPackage: 'chromium',
  programs: [
    'chromium',
    'chromium-browser',
    'google-chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ],
};

/**
 * The path of a program that tests need, installed with apt if it is missing and we are root. Failing that, it says
 * how to install it and gives null, for `describe.skipIf`; under CI it throws. Await it at the top of a test file.
 */
export async function systemProgram(wanted: SystemPackage): Promise<string | null> {
  const { aptPackage, programs } = wanted;
  const failure = findProgram(programs) ? '' : await install(aptPackage);
  const path = findProgram(programs);
  if (path) return path;
  const advice = `${programs[0]} is missing${failure}. Install it, as with "sudo apt-get install ${aptPackage}".`;
  if (process.env.CI && process.env.CI !== 'false') throw new Error(advice);
  process.stderr.write(`Skipping tests: ${advice}\n`);
  return null;
}

function findProgram(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => (name.includes('/') ? name : folders.map((at) => join(at, name)))).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Gives what went wrong, if anything did. */
async function install(aptPackage: string): Promise<string> {
  if (process.getuid?.() !== 0 || !findProgram(['apt-get'])) return '';
  // apt refuses to run twice at once, so test files queue on a lock, which the kernel frees even after a kill.
  const lock = join(tmpdir(), 'rollover-test-apt.lock');
  const apt = (...words: string[]) =>
    promisify(execFile)('flock', [lock, 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300', ...words], {
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
      maxBuffer: Infinity,
    });
  try {
    // One unreachable source fails the update, though the package may well come from another.
    await apt('update').catch(() => undefined);
    await apt('install', '-y', '--no-install-recommends', aptPackage);
    return '';
  } catch (error) {
    return `, and apt could not install it (${(error as Error).message.trim().split('\n').at(-1)})`;
  }
}
