import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Scenario } from '../../model/scenario.ts';
import { centralizedMps } from '../../planning/methods/centralized/mps.ts';
import { writeAtomically } from '../../report/storage/files.ts';
import { loadSolver, type SolverName } from '../../solver/solver.ts';
import { makeFolder, whyUnwritable } from '../../support/files/folders.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

/** Writes the file of `plan --export`. */
export async function exportModel(scenario: Scenario, path: string, solver?: SolverName): Promise<void> {
  const refuse = (cause: string) =>
    new InputError(printable(`Cannot write to ${path}: ${cause}. Choose another --export.`));
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) throw refuse('it is not an ordinary file');
  // A slip such as `--export scenario.yaml` must not cost the user a file.
  if (existing && !/\.mps$/i.test(path)) throw refuse('it exists, and its name does not end in .mps');
  const model = [...centralizedMps(scenario, await loadSolver(solver))].join('');
  try {
    await makeFolder(dirname(resolve(path)));
    await writeAtomically(path, model);
  } catch (error) {
    throw refuse(whyUnwritable(error));
  }
  console.error(printable(`Model: ${path} (it minimises minus the profit)`));
}
