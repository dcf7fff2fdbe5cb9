import { randomUUID } from 'node:crypto';
import { copyFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { makeFolder, whyUnwritable } from '../../support/files/folders.ts';
import { exists, fileOpening, isFile } from '../../support/files/identity.ts';
import { readJsonFile } from '../../support/files/json-file.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import type { Result } from '../contents/compose.ts';
import { firstName, replaceFile } from './files.ts';
import { jsonChunks } from './json.ts';
import { RESULT_FILE, ReportFolder } from './report-folder.ts';

export const RESULT_KINDS = ['plan', 'study', 'sweep', 'tune', 'experiment', 'fit'] as const satisfies Result['kind'][];

export const kindOf = (result: unknown): Result['kind'] | undefined =>
  RESULT_KINDS.find((kind) => kind === (result as Partial<Result> | null)?.kind);

/** How every result that rollover writes begins. It spares reading a large one, and tells one that was cut short. */
const OPENING = /^\s*\{\s*"format":\s*\d+,\s*"kind":\s*"(?<kind>\w+)"/;

/** The kind of the result in a folder, or null if it has none. Any other file of that name is refused. */
export async function savedKind(folder: string): Promise<Result['kind'] | null> {
  const path = join(folder, RESULT_FILE);
  if (!(await exists(path))) return null;
  const kind = await kindIn(path).catch(() => undefined);
  if (kind !== undefined) return kind;
  throw new InputError(printable(`${path} is not a result of rollover, so it is not replaced. Choose another folder.`));
}

async function kindIn(path: string): Promise<Result['kind'] | null | undefined> {
  if (!(await isFile(path))) return undefined;
  const opening = await fileOpening(path);
  if (opening === '') return null;
  return kindOf(OPENING.exec(opening)?.groups) ?? kindOf(await readJsonFile(path, 'result'));
}

/** Makes a folder and proves it writable, so that long work does not end in a failed write. */
export async function prepareFolder(folder: string): Promise<void> {
  try {
    await makeFolder(resolve(folder));
    const probe = join(folder, `.${randomUUID()}.tmp`);
    await writeFile(probe, '');
    await rm(probe);
  } catch (error) {
    throw new InputError(printable(`Cannot write to ${folder}: ${whyUnwritable(error)}. Choose another folder.`));
  }
}

/** Writes `result.json`, and gives the folder for its report. */
export function saveResult(result: Result, folder: string, onNote: (note: string) => void): Promise<ReportFolder> {
  return placeResult(result.kind, (path) => writeFile(path, jsonChunks(result)), folder, onNote);
}

async function placeResult(
  kind: Result['kind'],
  write: (path: string) => Promise<void>,
  path: string,
  onNote: (note: string) => void,
): Promise<ReportFolder> {
  await prepareFolder(path);
  const folder = await ReportFolder.open(path, onNote);
  const earlier = await savedKind(path);
  if (earlier !== null && earlier !== kind) await moveResult(folder, earlier, onNote);
  const file = join(path, RESULT_FILE);
  await replaceFile(file, write).catch((cause) => {
    throw new Error(printable(`Cannot write ${file}: ${whyUnwritable(cause)}.`), { cause });
  });
  return folder;
}

/** It copies, and the next result replaces the originals. So a stop at any point loses neither. */
async function moveResult(from: ReportFolder, kind: Result['kind'], onNote: (note: string) => void): Promise<void> {
  const mayTake = async (path: string) =>
    !(await isFile(path)) &&
    savedKind(path).then(
      () => true,
      () => false,
    );
  const subfolder = await firstName(join(from.path, kind), mayTake);
  const to = await placeResult(kind, (path) => copyFile(join(from.path, RESULT_FILE), path), subfolder, onNote);
  // The report can be drawn again, so a file of it that is open must not cost the new result.
  await to.replace(await from.copies()).catch((error: Error) => onNote(error.message));
  onNote(
    printable(`The earlier result in ${from.path} is of another kind, and has moved to ${subfolder} with its report.`),
  );
}
