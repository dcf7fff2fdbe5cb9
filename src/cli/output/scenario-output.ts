import { dirname, join, resolve } from 'node:path';
import { writeAtomically } from '../../report/storage/files.ts';
import { jsonChunks } from '../../report/storage/json.ts';
import { makeFolder, whyUnwritable } from '../../support/files/folders.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

/** Writes a scenario as JSON, which is YAML too. `out` is a file if it is named like one, and otherwise a folder. */
export async function saveScenario(scenario: unknown, out: string, source?: string): Promise<void> {
  const path = /\.(json|ya?ml)$/i.test(out) ? out : join(out, 'scenario.json');
  if (source !== undefined && resolve(source) === resolve(path)) {
    throw new InputError(printable(`--out would overwrite ${source} itself. Choose another.`));
  }
  try {
    await makeFolder(dirname(resolve(path)));
    await writeAtomically(path, jsonChunks(scenario));
  } catch (error) {
    throw new InputError(printable(`Cannot write ${path}: ${whyUnwritable(error)}. Choose another --out.`));
  }
  console.error(printable(`Scenario: ${path}`));
}

export function printScenario(scenario: unknown): void {
  for (const chunk of jsonChunks(scenario)) process.stdout.write(chunk);
}
