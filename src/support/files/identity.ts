import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { lstat, open, stat } from 'node:fs/promises';

/** Whether anything has this name, even a link that leads nowhere. */
export const exists = async (path: string): Promise<boolean> => (await lstat(path).catch(() => null)) !== null;

export const isFile = async (path: string): Promise<boolean> => (await stat(path).catch(() => null))?.isFile() ?? false;

/** Paths that differ can still meet: through a link, or where letter case does not count. */
export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all([one, other].map((path) => stat(path, { bigint: true }).catch(() => null)));
  // Some network drives number every file 0.
  return a !== null && b !== null && a.ino !== 0n && a.ino === b.ino && a.dev === b.dev;
}

export async function fileHash(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** Enough of a file's text to tell who wrote it. */
export async function fileOpening(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(256));
    return buffer.toString('utf8', 0, bytesRead);
  } finally {
    await file.close();
  }
}
