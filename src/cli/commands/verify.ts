import type { VerifyResult } from '../../input/plan/verify.ts';
import { dateLabel } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { formatCount, formatFullMoney, printable } from '../../support/format.ts';
import { defineCommand } from '../arguments/command.ts';
import { loadScenario, scenarioPositional } from '../arguments/flags.ts';

/** A plan for the wrong capacity breaks a rule in every period; `--json` lists them all. */
const VIOLATIONS_SHOWN = 50;

export const verifyCommand = defineCommand({
  command: 'verify <scenario> <plan>',
  describe: 'List the rules that a plan breaks, and its profit',
  builder: (yargs) =>
    yargs
      .positional('scenario', scenarioPositional)
      .positional('plan', { describe: 'A JSON plan, as `plan` writes it', type: 'string', demandOption: true })
      .option('json', { describe: 'Print the violations and the ledger as JSON', type: 'boolean' })
      .example('$0 verify scenario.yaml plan.json', 'Exit with 1 if the plan breaks a rule'),
  async handler(args) {
    const scenario = await loadScenario(args.scenario);
    const { readJsonFile } = await import('../../support/files/json-file.ts');
    const { verify } = await import('../../input/plan/verify.ts');
    const result = verify(scenario, await readJsonFile(args.plan, 'plan'), args.plan);
    console.log(args.json ? JSON.stringify(result) : summary(result, scenario));
    if (!result.feasible) process.exitCode = 1;
  },
});

function summary({ feasible, violations, profit }: VerifyResult, { calendar, currency }: Scenario): string {
  // The plan's file has lists by period, so its number stays beside the date.
  const when = (period: number) => `period ${period}${calendar ? ` (${dateLabel(calendar, period)})` : ''}`;
  const lines = violations
    .slice(0, VIOLATIONS_SHOWN)
    .map(({ rule, period, message }) => printable(`Rule ${rule}, ${when(period)}: ${message}`));
  if (violations.length > VIOLATIONS_SHOWN)
    lines.push(`… and ${violations.length - VIOLATIONS_SHOWN} more; see --json.`);
  lines.push(feasible ? 'The plan keeps every rule.' : `The plan has ${formatCount(violations.length, 'violation')}.`);
  return [...lines, printable(`Profit: ${formatFullMoney(profit, currency)}`)].join('\n');
}
