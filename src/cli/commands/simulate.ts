import { MOST_RUNS } from '../../study/limits.ts';
import { defineCommand } from '../arguments/command.ts';
import { loadScenario, numberFlag, scenarioPositional, textFlag } from '../arguments/flags.ts';
import { studyFlags, studyOptionsOf } from '../arguments/study-flags.ts';

export const simulateCommand = defineCommand({
  command: 'simulate <scenario>',
  describe: 'Compare replanning policies on the same random futures',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .options({
        ...studyFlags,
        plan: textFlag('plan', 'Start every run from the plan in this JSON file'),
        trace: { describe: 'Keep what happened in every period of every run', type: 'boolean' },
        'loss-replications': numberFlag(
          'loss-replications',
          'Futures on which the loss is split by source; 0 skips that (default: as many as add a fifth to the work)',
          { whole: true, max: MOST_RUNS },
        ),
      })
      .example('$0 simulate scenario.yaml', 'How often should we replan?')
      .example('$0 simulate scenario.yaml --baseline every:3', 'What would that gain over our practice?')
      .example('$0 simulate scenario.yaml --policy never --policy every:4,safety=0.2', 'Compare two policies'),
  async handler(args) {
    const scenario = await loadScenario(args.scenario);
    const { readPlan, refuseBrokenPlan } = await import('../../input/plan/plan-file.ts');
    const { simulate } = await import('../../study/simulate/simulate.ts');
    const { runStudy } = await import('../execution/run-study.ts');
    const { studyText } = await import('../output/study-text.ts');

    const plan = args.plan === undefined ? undefined : { products: await readPlan(args.plan, scenario) };
    if (plan) refuseBrokenPlan(scenario, plan.products, args.plan as string);
    const options = { ...studyOptionsOf(args), plan, trace: args.trace, lossReplications: args.lossReplications };
    await runStudy(args, {
      name: scenario.name,
      run: (execution) => simulate(scenario, { ...options, ...execution }),
      summarise: studyText,
    });
  },
});
