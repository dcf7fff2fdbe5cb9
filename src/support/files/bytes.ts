import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { printable } from '../format.ts';
import { InputError } from '../input-error.ts';

export interface FileKind {
  /** What the file should hold, such as "table". */
  readonly what: string;
  readonly maxBytes: number;
  /** Whether it may be a pipe. One that nobody writes to would be waited on for ever. */
  readonly pipes: boolean;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program has it locked',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'that is not a file name',
};

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6).toLocaleString('en-US')} MB`;

/** A whole file, unless it is larger than its kind may be. */
export async function readBytes(path: string, { what, maxBytes, pipes }: FileKind): Promise<Buffer> {
  const refuse = (cause: string) => new InputError(`${printable(path)}: cannot read the ${what}: ${cause}.`);
  const tooLarge = () => refuse(`it is larger than the limit of ${megabytes(maxBytes)}`);
  try {
    const found = await stat(path);
    if (found.isDirectory()) throw refuse('it is a folder, not a file');
    if (!found.isFile() && !pipes) throw refuse('it is not an ordinary file');
    if (found.size > maxBytes) throw tooLarge();
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks, size);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw refuse(CAUSES[code] ?? printable(message));
  }
}
