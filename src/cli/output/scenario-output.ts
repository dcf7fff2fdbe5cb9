import { join } from 'node:path';
import { keepAside, writeAtomically } from '../../report/storage/files.ts';
import { jsonChunks } from '../../report/storage/json.ts';
import { readBytes } from '../../support/files/bytes.ts';
import { whyUnwritable } from '../../support/files/folders.ts';
import { exists, isSameFile } from '../../support/files/identity.ts';
import { MAX_JSON_BYTES } from '../../support/files/json-file.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { printNote } from '../arguments/flags.ts';

export const namesFile = (out: string): boolean => /\.(json|ya?ml)$/i.test(out);

/** Writes a scenario as JSON, which is YAML too. `out` is a file if it is named like one, and otherwise a folder. */
export async function saveScenario(scenario: unknown, out: string, source?: string): Promise<void> {
  const path = namesFile(out) ? out : join(out, 'scenario.json');
  if (source !== undefined && (await isSameFile(source, path))) {
    throw new InputError(printable(`--out would overwrite ${source} itself. Choose another.`));
  }
  const refuse = (cause: string) => new InputError(printable(`Cannot write ${path}: ${cause}. Choose another --out.`));
  const text = layoutOf(scenario);
  const earlier = (await exists(path)) ? await savedScenario(path) : '';
  if (earlier === null) throw refuse('it exists, and is not a scenario as rollover saves one');
  try {
    // A figure that was changed by hand leaves no sign, so even a file in our own layout is kept.
    if (earlier !== '' && earlier !== text) printNote(await keepAside(path));
    await writeAtomically(path, text);
  } catch (error) {
    throw refuse(whyUnwritable(error));
  }
  console.error(printable(`Scenario: ${path}`));
}

const layoutOf = (data: unknown): string => [...jsonChunks(data)].join('');

/** The text of a file that is empty, or is a scenario in the layout of `saveScenario`. Null for any other. */
async function savedScenario(path: string): Promise<string | null> {
  try {
    const text = (await readBytes(path, { what: 'scenario', maxBytes: MAX_JSON_BYTES, pipes: false })).toString();
    if (text === '') return text;
    const data = JSON.parse(text);
    return 'divisions' in data && text === layoutOf(data) ? text : null;
  } catch {
    return null;
  }
}

export function printScenario(scenario: unknown): void {
  for (const chunk of jsonChunks(scenario)) process.stdout.write(chunk);
}
