import { mkdir, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  EBUSY: 'another program has it locked',
  EISDIR: 'a folder has that name',
  ENOSPC: 'the disk is full',
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of that path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no folder can be made there',
};

export function whyUnwritable(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Node's own recursive `mkdir` never returns where a parent exists but takes no new entries, as on procfs. */
export async function makeFolder(path: string): Promise<void> {
  if ((await stat(path).catch(() => null))?.isDirectory()) return;
  const parent = dirname(path);
  if (parent !== path && !(await stat(parent).catch(() => null))) await makeFolder(parent);
  await mkdir(path).catch(async (error) => {
    if (error.code !== 'EEXIST' || !(await stat(path)).isDirectory()) throw error;
  });
}

/** The path of something that ships with the package, whether this code runs built or from its source. */
export const packageFile = (...parts: string[]): string =>
  join(dirname(createRequire(import.meta.url).resolve('rollover-sim/package.json')), ...parts);
