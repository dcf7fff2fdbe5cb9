import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { makeFolder, packageFile, whyUnwritable } from '../../support/files/folders.ts';
import { exists } from '../../support/files/identity.ts';
import { formatCount, formatList, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { defineCommand } from '../arguments/command.ts';
import { textFlag } from '../arguments/flags.ts';

const SCENARIO = 'scenario.yaml';
const SCHEMA = 'scenario.schema.json';
/** Each file, and its original among the package's scenarios. */
const STARTER = { [SCENARIO]: 'starter.yaml', 'demand.csv': 'demand.csv' };
const WORKBOOK_STARTER = { [SCENARIO]: 'starter-workbook.yaml', 'firm.xlsx': 'firm.xlsx' };

type Files = Record<string, string | Buffer>;

export const initCommand = defineCommand({
  command: 'init [dir]',
  describe: 'Write a starter scenario, or draft one from your workbook',
  builder: (yargs) =>
    yargs
      .positional('dir', { describe: 'The folder to write to', type: 'string', default: '.' })
      .options({
        from: textFlag('from', 'Draft a scenario that points at the sheets of this workbook'),
        workbook: { describe: "Put the starter's products, forecast and capacity in one workbook", type: 'boolean' },
      })
      .example('$0 init my-firm', 'Then edit my-firm/scenario.yaml')
      .example('$0 init --from plan.xlsx', 'Then settle each GUESS and MISSING in scenario.yaml'),
  async handler({ dir, from, workbook }) {
    if (from !== undefined && workbook)
      throw new InputError('Give --from for your own workbook, or --workbook for a new one, not both.');
    const draft =
      from === undefined ? undefined : await (await import('../../input/draft/draft.ts')).draftScenario(from, dir);
    await writeNew(dir, draft ? { [SCENARIO]: draft.text } : await originals(workbook ? WORKBOOK_STARTER : STARTER));
    if (draft) {
      const { guesses, missing, errors } = draft;
      console.log(
        `It marks ${formatCount(guesses, 'guess', 'guesses')} to confirm as GUESS, and ${formatCount(missing, 'figure')} to supply as MISSING.`,
      );
      if (errors.length > 0)
        console.log(`As it stands it has ${formatCount(errors.length, 'error')}. The first: ${errors[0]}`);
    }
    const scenario = join(dir, SCENARIO);
    const argument = printable(/[^\w./\\:-]/.test(scenario) ? `"${scenario}"` : scenario);
    console.log(`Next:\n  rollover check ${argument}\n  rollover simulate ${argument}`);
  },
});

async function originals(names: Record<string, string>): Promise<Files> {
  const files: Files = {};
  for (const [name, original] of Object.entries(names))
    files[name] = await readFile(packageFile('scenarios', original));
  return files;
}

/** Writes all of the files or, if one is there already, none. Only the schema for editors is ever replaced. */
async function writeNew(dir: string, files: Files): Promise<void> {
  const paths = Object.keys(files).map((name) => join(dir, name));
  for (const path of paths) {
    if (await exists(path))
      throw new InputError(printable(`${path} already exists, so nothing was written. Name another folder.`));
  }
  for (const [name, content] of Object.entries({ ...files, ...(await originals({ [SCHEMA]: SCHEMA })) })) {
    try {
      await makeFolder(resolve(dir));
      await writeFile(join(dir, name), content, { flag: name === SCHEMA ? 'w' : 'wx' });
    } catch (error) {
      throw new InputError(printable(`Cannot write to ${dir}: ${whyUnwritable(error)}.`));
    }
  }
  console.log(printable(`Wrote ${formatList([...paths, `${join(dir, SCHEMA)} (for your editor)`])}.`));
}
