import { defineCommand } from '../arguments/command.ts';
import { printNote, scenarioPositional, textFlag } from '../arguments/flags.ts';

export const checkCommand = defineCommand({
  command: 'check <scenario>',
  describe: 'Validate and summarise a scenario',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .options({
        json: { describe: 'Print the scenario with every series as a list', type: 'boolean' },
        out: textFlag('out', 'Save it that way, as this .json file or as scenario.json in this folder'),
      })
      .example('$0 check scenario.yaml', 'List every error and warning'),
  async handler(args) {
    const { readScenario } = await import('../../input/scenario/read.ts');
    const { printScenario, saveScenario } = await import('../output/scenario-output.ts');
    const warnings: string[] = [];
    const scenario = await readScenario(args.scenario, { onNote: printNote, onWarning: (each) => warnings.push(each) });
    if (args.out !== undefined) await saveScenario(scenario, args.out, args.scenario);
    if (args.json) printScenario(scenario);
    else console.log((await import('../output/scenario-summary.ts')).summarise(scenario));
    for (const warning of warnings) console.error(`Warning: ${warning}`);
  },
});
