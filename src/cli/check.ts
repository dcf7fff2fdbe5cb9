import { productsOf } from '../scenario/scenario.ts';
import { defineCommand } from './command.ts';
import { loadScenario, scenarioPositional } from './flags.ts';

export const checkCommand = defineCommand({
  command: 'check <scenario>',
  describe: 'Validate and summarise a scenario',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .option('json', { describe: 'Print the scenario with every series as a list', type: 'boolean' })
      .example('$0 check scenario.yaml', 'List every error and warning'),
  async handler(args) {
    const scenario = await loadScenario(args.scenario);
    const summary = `${scenario.name}: ${productsOf(scenario).length} products over ${scenario.periods} periods`;
    console.log(args.json ? JSON.stringify(scenario) : summary);
  },
});
