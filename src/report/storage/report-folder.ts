import { copyFile, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { whyUnwritable } from '../../support/files/folders.ts';
import { fileHash, isFile } from '../../support/files/identity.ts';
import { formatList, printable } from '../../support/format.ts';
import { firstName, keepAside, mayBeLocked, onceUnlocked, replaceFile, writeAtomically } from './files.ts';

export const RESULT_FILE = 'result.json';

export interface ReportFile {
  /** Within the folder, with forward slashes. */
  readonly name: string;
  write(path: string): Promise<void>;
}

const FILE_LIST = '.report-files.json';
/** Whatever a list says, no other file is removed. */
const REPORT_FILE = /^(charts\/[^./\\][^/\\]*\.png|[\w-]+\.(csv|html|xlsx))$/;
const listSchema = z.object({ files: z.array(z.string()), hashes: z.record(z.string(), z.string()).default({}) });

/** Node compresses on four threads, while this one draws the next charts. */
const FILES_AT_ONCE = 4;

/** A folder with a report in it. A list of that report's files and their hashes tells them from a person's. */
export class ReportFolder {
  readonly path: string;
  readonly #onNote: (note: string) => void;
  /** A file without a hash was listed by a version that kept none, or before it was written. */
  readonly #listed: Map<string, string | undefined>;
  /** A result without a list, as in a copy made without hidden files: the files beside it may be anyone's. */
  readonly #listIsLost: boolean;

  static async open(path: string, onNote: (note: string) => void): Promise<ReportFolder> {
    const listed = await readList(join(path, FILE_LIST));
    return new ReportFolder(path, onNote, listed ?? new Map(), !listed && (await isFile(join(path, RESULT_FILE))));
  }

  private constructor(
    path: string,
    onNote: (note: string) => void,
    listed: Map<string, string | undefined>,
    listIsLost: boolean,
  ) {
    this.path = path;
    this.#onNote = onNote;
    this.#listed = listed;
    this.#listIsLost = listIsLost;
  }

  /** The present report, as far as it is still what was written, for another folder to take. */
  async copies(): Promise<ReportFile[]> {
    const copies: ReportFile[] = [];
    for (const name of this.#listed.keys()) {
      const source = join(this.path, name);
      if (!(await isFile(source)) || !(await this.#isUnchanged(name))) continue;
      copies.push({ name, write: (path) => onceUnlocked(() => copyFile(source, path)) });
    }
    return copies;
  }

  /** Puts these files in place of the present report, and gives their paths. One that fails holds up no other. */
  async replace(files: readonly ReportFile[]): Promise<string[]> {
    const placed: ReportFile[] = [];
    for (const file of files) placed.push({ ...file, name: await this.#nameFor(file.name) });
    const names = new Set(placed.map(({ name }) => name));
    const stale = [...this.#listed.keys()].filter((name) => !names.has(name));
    const failures = new Map<string, unknown>();
    const attempt = (name: string, work: Promise<void>) => work.catch((error) => failures.set(name, error));

    // Listed first, so that a kill leaves no file that would later pass for a person's.
    await this.#saveList(this.#listIsLost ? [] : names);
    await Promise.all(stale.map((name) => attempt(name, this.#remove(name))));
    for (let first = 0; first < placed.length; first += FILES_AT_ONCE) {
      await Promise.all(
        placed.slice(first, first + FILES_AT_ONCE).map((file) => attempt(file.name, this.#write(file))),
      );
    }
    await this.#saveList([]);
    if (failures.size > 0) throw this.#failure(failures);
    return placed.map(({ name }) => join(this.path, name));
  }

  /** A person's file keeps its name: a scenario may read it. */
  async #nameFor(wanted: string): Promise<string> {
    if (this.#listIsLost) return wanted;
    const name = await firstName(
      wanted,
      async (each) => this.#listed.has(each) || !(await isFile(join(this.path, each))),
    );
    if (name !== wanted) {
      this.#onNote(printable(`${join(this.path, wanted)} is not from a report and stays. The report has ${name}.`));
    }
    return name;
  }

  async #write({ name, write }: ReportFile): Promise<void> {
    const path = join(this.path, name);
    let hash: string | undefined;
    await replaceFile(path, async (temporary) => {
      await write(temporary);
      hash = await fileHash(temporary);
      if (!(await isFile(path)) || (await this.#isUnchanged(name)) || (await fileHash(path)) === hash) return;
      this.#onNote(await keepAside(path));
    });
    this.#listed.set(name, hash);
  }

  async #remove(name: string): Promise<void> {
    const path = join(this.path, name);
    if (await isFile(path)) {
      if (await this.#isUnchanged(name)) await onceUnlocked(() => rm(path));
      else this.#onNote(await keepAside(path));
    }
    this.#listed.delete(name);
  }

  async #isUnchanged(name: string): Promise<boolean> {
    const hash = this.#listed.get(name);
    if (hash === undefined) return this.#listed.has(name);
    return hash === (await onceUnlocked(() => fileHash(join(this.path, name))));
  }

  #saveList(coming: Iterable<string>): Promise<void> {
    const files = [...new Set([...this.#listed.keys(), ...coming])].sort();
    const hashes = Object.fromEntries(files.map((name) => [name, this.#listed.get(name)]));
    return writeAtomically(join(this.path, FILE_LIST), `${JSON.stringify({ format: 1, files, hashes }, null, 2)}\n`);
  }

  #failure(failures: ReadonlyMap<string, unknown>): Error {
    const byCause = new Map<string, string[]>();
    for (const [name, error] of failures) {
      const cause = whyUnwritable(error) + (mayBeLocked(error) ? '. If it is open, as in Excel, close it' : '');
      byCause.set(cause, [...(byCause.get(cause) ?? []), join(this.path, name)]);
    }
    const faults = [...byCause].map(([cause, paths]) => `Cannot write ${formatList(paths.sort(), 3)}: ${cause}.`);
    return new Error(printable(`${faults.join(' ')} The other files are written.`), {
      cause: [...failures.values()][0],
    });
  }
}

async function readList(path: string): Promise<Map<string, string | undefined> | null> {
  try {
    const { files, hashes } = listSchema.parse(JSON.parse(await readFile(path, 'utf8')));
    return new Map(files.filter((name) => REPORT_FILE.test(name)).map((name) => [name, hashes[name]]));
  } catch {
    return null;
  }
}
