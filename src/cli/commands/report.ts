import { dirname, join } from 'node:path';
import { isFile, isSameFile } from '../../support/files/identity.ts';
import { defineCommand } from '../arguments/command.ts';
import { textFlag } from '../arguments/flags.ts';

export const reportCommand = defineCommand({
  command: 'report <dir>',
  describe: 'Draw a report again from its result.json',
  builder: (yargs) =>
    yargs
      .positional('dir', {
        describe: 'A folder with a result.json, or a result file',
        type: 'string',
        demandOption: true,
      })
      .option('out', textFlag('out', 'The folder for the report (default: that of the result)'))
      .example('$0 report reports/my-firm', 'Remake the page, the charts and the tables'),
  async handler({ dir, out }) {
    const [{ readResult }, { deliver, redraw }] = await Promise.all([
      import('../../report/storage/read-result.ts'),
      import('../output/deliver.ts'),
    ]);
    const file = (await isFile(dir)) ? dir : join(dir, 'result.json');
    const [result, home] = [await readResult(file), dirname(file)];
    if (out !== undefined && !(await isSameFile(out, home))) return deliver(result, { out });
    await redraw(result, home);
  },
});
