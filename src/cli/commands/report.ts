import { stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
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
    const [{ readResult }, { deliver, drawReport, prepareOutput }] = await Promise.all([
      import('../../report/storage/read-result.ts'),
      import('../output/deliver.ts'),
    ]);
    const file = (await stat(dir).catch(() => null))?.isFile() ? dir : join(dir, 'result.json');
    const [result, home] = [await readResult(file), dirname(file)];
    if (out !== undefined && resolve(out) !== resolve(home)) return deliver(result, { out });
    await prepareOutput({ out: home }, result.kind);
    await drawReport(result, home);
  },
});
