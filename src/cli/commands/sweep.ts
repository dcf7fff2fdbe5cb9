import { defineCommand } from '../arguments/command.ts';
import { listFlag, loadScenario, scenarioPositional } from '../arguments/flags.ts';
import { studyFlags, studyOptionsOf } from '../arguments/study-flags.ts';

export const sweepCommand = defineCommand({
  command: 'sweep <scenario>',
  describe: 'Compare policies over a grid of scenario numbers',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .options({
        vary: {
          ...listFlag('vary', 'PATH=A,B,C: a number of the scenario and its values, repeatable'),
          demandOption: true,
        },
        ...studyFlags,
      })
      .example('$0 sweep scenario.yaml --vary capacity.engineering=2,3,4', 'What is another team worth?')
      .example("$0 sweep scenario.yaml --vary 'divisions.*.products.*.price.scale=0.9,1'", 'All prices 10 % lower'),
  async handler(args) {
    const scenario = await loadScenario(args.scenario);
    const { readScenario } = await import('../../input/scenario/read.ts');
    const { sweepWritten } = await import('../../study/sweep/sweep.ts');
    const { runStudy } = await import('../execution/run-study.ts');
    const { sweepText } = await import('../output/study-text.ts');

    const options = { ...studyOptionsOf(args), vary: args.vary };
    await runStudy(args, {
      name: scenario.name,
      run: (execution) =>
        sweepWritten(scenario, (edit) => readScenario(args.scenario, { edit }), { ...options, ...execution }),
      summarise: sweepText,
    });
  },
});
