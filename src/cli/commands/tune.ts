import { defineCommand } from '../arguments/command.ts';
import { listFlag, loadScenario, scenarioPositional } from '../arguments/flags.ts';
import { replicationsFlag, studyFlags, studyOptionsOf } from '../arguments/study-flags.ts';

export const tuneCommand = defineCommand({
  command: 'tune <scenario>',
  describe: 'Search for the best policy, and confirm it on fresh futures',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .options({
        ...studyFlags,
        policy: listFlag('policy', 'A policy to enter in the search and to show beside the winner, repeatable'),
        replications: replicationsFlag('Futures in the confirmation, and the most for one policy in the search'),
      })
      .example('$0 tune scenario.yaml --baseline every:3', "Can any policy beat today's quarterly plan?"),
  async handler(args) {
    const scenario = await loadScenario(args.scenario);
    const { tune } = await import('../../study/tune/tune.ts');
    const { runStudy } = await import('../execution/run-study.ts');
    const { tuneText } = await import('../output/study-text.ts');
    await runStudy(args, {
      name: scenario.name,
      run: (execution) => tune(scenario, { ...studyOptionsOf(args), ...execution }),
      summarise: tuneText,
    });
  },
});
