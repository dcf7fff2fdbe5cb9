import type { PlanCounts } from '../../jobs/trial.ts';
import { METHOD_NAMES } from '../../planning/planner.ts';
import type { ExperimentResult, MethodMeans, Published } from '../../study/experiment/result.ts';
import { MOST_RUNS } from '../../study/limits.ts';
import { formatNumber, formatPercent } from '../../support/format.ts';
import { defineCommand } from '../arguments/command.ts';
import { choiceFlag, numberFlag } from '../arguments/flags.ts';
import { executionFlags, studyFlags } from '../arguments/study-flags.ts';
import { textTable } from '../output/text-table.ts';

const oneMethod = choiceFlag('method', 'A method to run, repeatable (default augmented and centralized)', METHOD_NAMES);

export const experimentCommand = defineCommand({
  command: 'experiment',
  describe: "Run the paper's experiment: 16 configurations, several instances of each",
  builder: (yargs) =>
    yargs
      .options({
        instances: numberFlag('instances', 'Instances of each configuration (default 5)', {
          whole: true,
          min: 1,
          max: MOST_RUNS,
        }),
        method: { ...oneMethod, coerce: (value: unknown) => [value].flat().map(oneMethod.coerce) },
        solver: studyFlags.solver,
        'time-limit': numberFlag('time-limit', 'Seconds a solve (default 60)', { above: 0 }),
        ...executionFlags,
      })
      .example('$0 experiment --instances 1 --method augmented', 'The default method on 16 instances'),
  async handler(args) {
    const [{ experiment }, { runStudy }] = await Promise.all([
      import('../../study/experiment/experiment.ts'),
      import('../execution/run-study.ts'),
    ]);
    const { instances, method: methods, solver, timeLimit } = args;
    await runStudy(args, {
      name: 'experiment',
      run: (execution) => experiment({ ...execution, instances, methods, solver, timeLimit }),
      summarise: figureOne,
    });
  },
});

const HEADER = ['Configuration', 'Method', 'Fab tight', 'Eng. tight', 'Dropped', 'Bound gap', 'Profit', 'Seconds'];

function figureOne({ configurations, overall, summary }: ExperimentResult): string {
  const rows = configurations.flatMap(({ timing, capacity, teams, cycles, methods, published }) =>
    block(`${timing} ${formatPercent(capacity, 0)}, ${teams} teams, ${cycles} cycles`, methods, published),
  );
  const key =
    'Bound gap: how far the bound lies above the best plan found. Dropped: products not introduced.\n' +
    "Published: the paper's centralized counts and the gap of its decentralized bound, on its own instances.";
  return [textTable(HEADER, [...rows, ...block('All', overall.methods, overall.published)]), key, summary].join('\n\n');
}

function block(name: string, methods: readonly MethodMeans[], { centralized, decentralized }: Published) {
  const counts = ({ fabTight, engineeringTight, notIntroduced }: PlanCounts) =>
    [fabTight, engineeringTight, notIntroduced].map((count) => formatNumber(count, 1));
  const ours = methods.map((means, index) => [
    index === 0 ? name : '',
    means.method,
    ...counts(means),
    formatPercent(means.boundGap, 2),
    means.profit,
    formatNumber(means.seconds, 2),
  ]);
  return [...ours, ['', '(published)', ...counts(centralized), formatPercent(decentralized.boundGap, 2), '', '']];
}
