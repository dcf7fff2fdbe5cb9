import type { HedgeSetting } from '../../planning/hedge/hedged-plan.ts';
import { LARGEST_HEDGE } from '../../planning/hedge/risks.ts';
import { METHOD_NAMES, MOST_ITERATIONS, relativeGap } from '../../planning/planner.ts';
import { SOLVER_NAMES } from '../../solver/interface.ts';
import { formatPercent } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import { defineCommand } from '../arguments/command.ts';
import {
  choiceFlag,
  loadScenario,
  numberFlag,
  outputFlags,
  parseNumberFlag,
  printNote,
  scenarioPositional,
  textFlag,
} from '../arguments/flags.ts';

export const planCommand = defineCommand({
  command: 'plan <scenario>',
  describe: 'Make one plan, with a bound on what any plan could earn',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .options({
        method: choiceFlag('method', 'The planning method (default augmented)', METHOD_NAMES),
        solver: choiceFlag('solver', 'The LP and MILP solver (default highs)', SOLVER_NAMES),
        gap: numberFlag('gap', 'Search on until the plan is proved within this share of the best', { max: 1 }),
        iterations: numberFlag('iterations', 'The most rounds of coordination', {
          whole: true,
          min: 1,
          max: MOST_ITERATIONS,
        }),
        'time-limit': numberFlag('time-limit', 'Seconds, after which the best plan so far is given', { above: 0 }),
        hedge: textFlag('hedge', "Plan for the scenario's uncertainty: auto, or a multiple of it such as 2"),
        export: textFlag('export', 'Also write the centralized model to this MPS file'),
        ...outputFlags,
      })
      .example('$0 plan scenario.yaml --gap 0.01', 'A plan proved within 1 % of the best'),
  async handler(args) {
    const hedge = hedgeOf(args.hedge);
    const scenario = await loadScenario(args.scenario);
    const [{ plan }, { refuseUnplannable }, { deliver, prepareOutput }, { planText }] = await Promise.all([
      import('../../planning/result/plan.ts'),
      import('../../planning/methods/limits.ts'),
      import('../output/deliver.ts'),
      import('../output/plan-text.ts'),
    ]);
    // Before a folder is made or a model exported.
    refuseUnplannable(scenario, [args.method, args.export === undefined ? undefined : 'centralized']);
    const out = await prepareOutput(args, scenario.name);
    const { method, solver, gap, iterations, timeLimit, json } = args;
    if (args.export !== undefined)
      await (await import('../output/export-model.ts')).exportModel(scenario, args.export, solver);
    const result = await plan(scenario, { method, solver, gap, iterations, timeLimit, hedge });
    if (result.idleBreaches > 0) {
      console.error(
        `Note: a cycle that is under way cannot go on in time. Pauses that break rule 2: ${result.idleBreaches}.`,
      );
    }
    if (hedge && !result.hedge) printNote('the scenario states no uncertainty that a hedge could allow for.');
    const proved =
      result.bound === null ? null : relativeGap(result.hedge?.unhedgedProfit ?? result.profit, result.bound);
    if (gap !== undefined && (proved ?? Infinity) > gap + 1e-6) {
      console.error(`Note: the search ended before a gap of ${formatPercent(gap, 2)} was proved.`);
    }
    if (!json) console.log(planText(result));
    await deliver(result, { out, json });
  },
});

function hedgeOf(text: string | undefined): HedgeSetting | undefined {
  if (text === undefined) return undefined;
  if (text.trim().toLowerCase() === 'auto') return 'auto';
  if (Number.isNaN(Number(text))) throw new InputError(`--hedge must be auto or a number, not ${quote(text)}`);
  return parseNumberFlag('hedge', text, { max: LARGEST_HEDGE });
}
