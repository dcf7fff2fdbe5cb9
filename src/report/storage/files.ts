import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder } from '../../support/files/folders.ts';
import { exists } from '../../support/files/identity.ts';
import { printable } from '../../support/format.ts';

type FileContent = string | Uint8Array | Iterable<string>;

/** Short enough for any file system, even at four bytes a character. */
const LONGEST_NAME = 50;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A user's name as one file or folder name that is legal everywhere and cannot leave its folder. */
export function safeFileName(name: string, fallback: string): string {
  const plain = name
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-')
    .replace(/\.{2,}/g, '.')
    .replace(/^[-.]+/, '');
  const short = [...plain].slice(0, LONGEST_NAME).join('');
  const safe = short.replace(/[-.]+$/, '') || fallback;
  return WINDOWS_DEVICE.test(safe) ? `_${safe}` : safe;
}

/** Windows gives any of these for a file that another program has open. */
export const mayBeLocked = (error: unknown): boolean =>
  ['EBUSY', 'EPERM', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '');

/** A virus scanner or a search index lets go of a file within these. A spreadsheet does not, however long we wait. */
const PAUSES_MS = [50, 150, 300, 700];

export async function onceUnlocked<T>(action: () => Promise<T>): Promise<T> {
  for (const pause of PAUSES_MS) {
    try {
      return await action();
    } catch (error) {
      if (!mayBeLocked(error)) throw error;
    }
    await sleep(pause);
  }
  return action();
}

/** Has `write` fill a temporary file and then renames it, so a reader finds the old file or the new one, whole. */
export async function replaceFile(path: string, write: (temporary: string) => Promise<void>): Promise<void> {
  await makeFolder(resolve(dirname(path)));
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await write(temporary);
    await onceUnlocked(() => rename(temporary, path));
  } finally {
    await rm(temporary, { force: true });
  }
}

export function writeAtomically(path: string, content: FileContent): Promise<void> {
  return replaceFile(path, (temporary) => writeFile(temporary, content));
}

const withSuffix = (path: string, suffix: string): string =>
  path.slice(0, path.length - extname(path).length) + suffix + extname(path);

/** The first of `plan.csv`, `plan-2.csv`, `plan-3.csv` and so on that will do. */
export async function firstName(path: string, willDo: (path: string) => Promise<boolean>): Promise<string> {
  for (let count = 1; ; count++) {
    const candidate = count === 1 ? path : withSuffix(path, `-${count}`);
    if (await willDo(candidate)) return candidate;
  }
}

/** Renames a file that may hold someone's work, and gives a note that says so. */
export async function keepAside(path: string): Promise<string> {
  const kept = await firstName(withSuffix(path, '.kept'), async (candidate) => !(await exists(candidate)));
  await onceUnlocked(() => rename(path, kept));
  return printable(`The earlier ${path} may hold changes of yours, and is kept as ${kept}.`);
}
