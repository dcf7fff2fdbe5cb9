import { stat } from 'node:fs/promises';
import type { Scenario } from '../../model/scenario.ts';
import { centralizedMps, MPS_OPENING } from '../../planning/methods/centralized/mps.ts';
import { writeAtomically } from '../../report/storage/files.ts';
import type { SolverName } from '../../solver/interface.ts';
import { loadSolver } from '../../solver/solver.ts';
import { whyUnwritable } from '../../support/files/folders.ts';
import { fileOpening } from '../../support/files/identity.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

/** Writes the file of `plan --export`. */
export async function exportModel(scenario: Scenario, path: string, solver?: SolverName): Promise<void> {
  const refuse = (cause: string) =>
    new InputError(printable(`Cannot write to ${path}: ${cause}. Choose another --export.`));
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) throw refuse('it is not an ordinary file');
  // A slip such as `--export scenario.yaml` must not cost the user a file.
  if (existing?.size && !(await fileOpening(path).catch(() => '')).startsWith(MPS_OPENING)) {
    throw refuse('it exists, and is not a model that rollover exported');
  }
  const model = [...centralizedMps(scenario, await loadSolver(solver))].join('');
  try {
    await writeAtomically(path, model);
  } catch (error) {
    throw refuse(whyUnwritable(error));
  }
  console.error(printable(`Model: ${path} (it minimises minus the profit)`));
}
