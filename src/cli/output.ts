import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { printable } from '../format.ts';
import { InputError } from '../input-error.ts';
import { safeFileName, writeAtomically } from '../report/files.ts';
import { jsonChunks } from '../report/json.ts';

interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of that path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no folder can be made there',
};

/**
 * The folder for a command's files, created and proved writable, so that long work does not end in a failed write.
 * It is `--out`, or else `reports/<name>`; with `--json` alone there is none.
 */
export async function prepareOutput({ out, json }: OutputFlags, name: string): Promise<string | undefined> {
  if (out === undefined && json) return undefined;
  if (out?.trim() === '') throw new InputError('--out: give the name of a folder.');
  const folder = out ?? join('reports', safeFileName(name, 'scenario'));
  try {
    await makeFolder(resolve(folder));
    const probe = join(folder, `.${randomUUID()}.tmp`);
    await writeFile(probe, '');
    await rm(probe);
  } catch (error) {
    throw new InputError(printable(`Cannot write to ${folder}: ${whyUnwritable(error)}. Choose another --out.`));
  }
  return folder;
}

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

/** Hands a result over as the flags ask. `out` is the flag, or the folder that `prepareOutput` returned. */
export async function deliver(
  result: { readonly kind: string; readonly scenario?: { readonly name: string } },
  flags: OutputFlags,
): Promise<void> {
  const folder = await prepareOutput(flags, result.scenario?.name ?? result.kind);
  // The result goes to disk first: whatever fails later, `rollover report` can go on from it.
  if (folder !== undefined) await writeAtomically(join(folder, 'result.json'), jsonChunks(result));
  if (flags.json) await print(jsonChunks(result));
  if (folder !== undefined) console.error(printable(`Result: ${join(folder, 'result.json')}`));
}

async function print(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}
