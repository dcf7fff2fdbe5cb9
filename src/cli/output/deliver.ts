import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Result } from '../../report/contents/compose.ts';
import { safeFileName, writeAtomically } from '../../report/storage/files.ts';
import { jsonChunks } from '../../report/storage/json.ts';
import { makeFolder, whyUnwritable } from '../../support/files/folders.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
}

/** Where a command's files go: `--out`, or else `reports/<name>`. With `--json` alone there are none. */
export function outputFolder({ out, json }: OutputFlags, name: string): string | undefined {
  if (out?.trim() === '') throw new InputError('--out: give the name of a folder.');
  return out ?? (json ? undefined : join('reports', safeFileName(name, 'scenario')));
}

/** That folder, created and proved writable, so that long work does not end in a failed write. */
export async function prepareOutput(flags: OutputFlags, name: string): Promise<string | undefined> {
  const folder = outputFolder(flags, name);
  if (folder === undefined) return undefined;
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

/** Hands a result over as the flags ask. `out` is the flag, or the folder that `prepareOutput` returned. */
export async function deliver(result: Result, flags: OutputFlags): Promise<void> {
  const folder = await prepareOutput(flags, 'scenario' in result ? result.scenario.name : result.kind);
  // The result goes to disk first: whatever fails later, `rollover report` can go on from it.
  if (folder !== undefined) await writeAtomically(join(folder, 'result.json'), jsonChunks(result));
  if (flags.json) await print(jsonChunks(result));
  if (folder !== undefined) await drawReport(result, folder);
}

/** Writes the page, the charts and the tables, and says where they are. */
export async function drawReport(result: Result, folder: string): Promise<void> {
  try {
    const [{ composeReport }, { writeReport }] = await Promise.all([
      import('../../report/contents/compose.ts'),
      import('../../report/storage/write.ts'),
    ]);
    console.error(printable(`Report: ${await writeReport(composeReport(result), folder)}`));
  } catch (error) {
    const saved = `The result is safe, and "rollover report ${folder}" tries again from it.`;
    throw new Error(printable(`The report could not be written: ${(error as Error).message}. ${saved}`), {
      cause: error,
    });
  }
}

/** Stops quietly once the reader has gone. */
async function print(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    if (await new Promise((done) => process.stdout.write(chunk, done))) return;
  }
}
