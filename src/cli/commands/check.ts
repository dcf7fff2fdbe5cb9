import type { SeriesAccount } from '../../input/scenario/checks/table-series.ts';
import { defineCommand } from '../arguments/command.ts';
import { printNote, scenarioPositional, textFlag } from '../arguments/flags.ts';

export const checkCommand = defineCommand({
  command: 'check <scenario>',
  describe: 'Validate and summarise a scenario, and show how its tables were read',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .options({
        json: { describe: 'Print the scenario with every series as a list', type: 'boolean' },
        out: textFlag('out', 'Save it that way: as this .json file, or in this folder with charts of the demand'),
        all: { describe: 'List and draw every product, however many there are', type: 'boolean', default: false },
      })
      .example('$0 check scenario.yaml', 'List every error and warning'),
  async handler(args) {
    const { readScenario } = await import('../../input/scenario/read.ts');
    const { namesFile, printScenario, saveScenario } = await import('../output/scenario-output.ts');
    const { describeProductTable, describeSeries } = await import('../output/table-accounts.ts');
    const { summarise } = await import('../output/scenario-summary.ts');
    const { out, all } = args;
    const warnings: string[] = [];
    const productTable: string[] = [];
    const series: SeriesAccount[] = [];
    const scenario = await readScenario(args.scenario, {
      onNote: printNote,
      onWarning: (warning) => warnings.push(warning),
      onProducts: (account) => productTable.push(describeProductTable(account)),
      onSeries: (account) => series.push(account),
    });
    if (out !== undefined) await saveScenario(scenario, out, args.scenario);
    if (out !== undefined && !namesFile(out)) {
      await (await import('../output/demand-charts.ts')).saveDemandCharts(scenario, out, all);
    }
    if (args.json) printScenario(scenario);
    else console.log([summarise(scenario, all), ...productTable, ...describeSeries(series, all)].join('\n\n'));
    for (const warning of warnings) console.error(`Warning: ${warning}`);
  },
});
