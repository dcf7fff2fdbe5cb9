import { join } from 'node:path';
import type { Result } from '../../report/contents/compose.ts';
import { safeFileName } from '../../report/storage/files.ts';
import { jsonChunks } from '../../report/storage/json.ts';
import { ReportFolder } from '../../report/storage/report-folder.ts';
import { prepareFolder, savedKind, saveResult } from '../../report/storage/result-file.ts';
import { drawReport } from '../../report/storage/write.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { printNote } from '../arguments/flags.ts';

interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
}

/** Where a command's files go: `--out`, or else `reports/<name>`. With `--json` alone there are none. */
export async function outputFolder({ out, json }: OutputFlags, name: string): Promise<string | undefined> {
  if (out?.trim() === '') throw new InputError('--out: give the name of a folder.');
  const folder = out ?? (json ? undefined : join('reports', safeFileName(name, 'scenario')));
  // A result.json that cannot be replaced is refused now, before the work.
  if (folder !== undefined) await savedKind(folder);
  return folder;
}

/** That folder, created and proved writable. */
export async function prepareOutput(flags: OutputFlags, name: string): Promise<string | undefined> {
  const folder = await outputFolder(flags, name);
  if (folder !== undefined) await prepareFolder(folder);
  return folder;
}

/** Hands a result over. `out` is the folder that `outputFolder` or `prepareOutput` returned. */
export async function deliver(result: Result, { out, json }: OutputFlags): Promise<void> {
  // The result goes to disk first: whatever fails later, `rollover report` can go on from it.
  const folder = out === undefined ? undefined : await saveResult(result, out, printNote);
  if (json) await print(jsonChunks(result));
  if (folder) await showReport(result, folder);
}

/** Draws the report on a result in the folder where it is saved. */
export async function redraw(result: Result, folder: string): Promise<void> {
  await prepareFolder(folder);
  await showReport(result, await ReportFolder.open(folder, printNote));
}

async function showReport(result: Result, folder: ReportFolder): Promise<void> {
  try {
    console.error(printable(`Report: ${await drawReport(result, folder)}`));
  } catch (cause) {
    const fault = (cause as Error).message.replace(/\.?$/, '.');
    const saved = `The result is safe, and "rollover report ${folder.path}" tries again from it.`;
    throw new Error(printable(`The report is not complete. ${fault} ${saved}`), { cause });
  }
}

/** Stops quietly once the reader has gone. */
async function print(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    if (await new Promise((done) => process.stdout.write(chunk, done))) return;
  }
}
