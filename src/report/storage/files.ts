import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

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

/** Has `write` fill a temporary file and then renames it, so a reader finds the old file or the new one, whole. */
export async function replaceFile(path: string, write: (temporary: string) => Promise<void>): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await write(temporary);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

export function writeAtomically(path: string, content: FileContent): Promise<void> {
  return replaceFile(path, (temporary) => writeFile(temporary, content));
}

const FILE_LIST = '.report-files.json';
const OWN_FILE = /^(charts\/[^./\\][^/\\]*\.png|[\w-]+\.(csv|html|xlsx))$/;

/**
 * Removes the files of the folder's last report that are not among `files`, and notes `files` for the next time.
 * The note is how a user's own files in the same folder are told apart and left alone.
 */
export async function claimFiles(folder: string, files: readonly string[]): Promise<void> {
  const kept = new Set(files);
  for (const file of await listedFiles(folder)) {
    if (!kept.has(file)) await rm(join(folder, file), { force: true });
  }
  await writeAtomically(join(folder, FILE_LIST), `${JSON.stringify({ format: 1, files }, null, 2)}\n`);
}

async function listedFiles(folder: string): Promise<string[]> {
  try {
    const { files } = JSON.parse(await readFile(join(folder, FILE_LIST), 'utf8'));
    return files.filter((file: unknown) => typeof file === 'string' && OWN_FILE.test(file));
  } catch {
    return []; // Without a readable list, nothing is known to be ours.
  }
}
