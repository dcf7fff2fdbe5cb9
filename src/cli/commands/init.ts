import { lstat, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { makeFolder, packageFile, whyUnwritable } from '../../support/files/folders.ts';
import { formatList, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { defineCommand } from '../arguments/command.ts';

const SCHEMA = 'scenario.schema.json';
/** Each file, and its original among the package's scenarios. */
const STARTER = { 'scenario.yaml': 'starter.yaml', 'demand.csv': 'demand.csv', [SCHEMA]: SCHEMA };

export const initCommand = defineCommand({
  command: 'init [dir]',
  describe: 'Write a starter scenario and demand table',
  builder: (yargs) =>
    yargs
      .positional('dir', { describe: 'The folder to write them to', type: 'string', default: '.' })
      .example('$0 init my-firm', 'Then edit my-firm/scenario.yaml'),
  async handler({ dir }) {
    const originals = packageFile('scenarios');
    const [scenario, table] = Object.keys(STARTER).map((name) => join(dir, name));
    for (const path of [scenario, table]) {
      if (!(await lstat(path).catch(() => null))) continue;
      throw new InputError(printable(`${path} already exists, so nothing was written. Name another folder.`));
    }
    for (const [name, original] of Object.entries(STARTER)) {
      const content = await readFile(join(originals, original));
      try {
        await makeFolder(resolve(dir));
        await writeFile(join(dir, name), content, { flag: name === SCHEMA ? 'w' : 'wx' });
      } catch (error) {
        throw new InputError(printable(`Cannot write to ${dir}: ${whyUnwritable(error)}.`));
      }
    }
    const argument = printable(/[^\w./\\:-]/.test(scenario) ? `"${scenario}"` : scenario);
    console.log(printable(`Wrote ${formatList([scenario, table, `${join(dir, SCHEMA)} (for your editor)`])}. Next:`));
    console.log(`  rollover check ${argument}\n  rollover simulate ${argument}`);
  },
});
