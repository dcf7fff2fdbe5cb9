#!/usr/bin/env node
import { inspect } from 'node:util';
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../support/input-error.ts';
import { rejoinLists } from './arguments/split-lists.ts';
import { checkCommand } from './commands/check.ts';
import { experimentCommand } from './commands/experiment.ts';
import { fitCommand } from './commands/fit.ts';
import { generateCommand } from './commands/generate.ts';
import { initCommand } from './commands/init.ts';
import { planCommand } from './commands/plan.ts';
import { reportCommand } from './commands/report.ts';
import { simulateCommand } from './commands/simulate.ts';
import { sweepCommand } from './commands/sweep.ts';
import { tuneCommand } from './commands/tune.ts';
import { verifyCommand } from './commands/verify.ts';
import { workerCommand } from './commands/worker.ts';

const EXIT_FAILURE = 1;
const EXIT_BAD_INPUT = 2;

/** A Redis URL that is typed in the wrong place is repeated in the refusal, as an unknown argument or a missing file. */
function hideCredentials(message: string, args: readonly string[]): string {
  return args.reduce((text, arg) => {
    const credentials = /:\/\/(.+@)/s.exec(arg)?.[1];
    if (!credentials) return text;
    return text.replaceAll(credentials, '***@').replaceAll(JSON.stringify(credentials).slice(1, -1), '***@');
  }, message);
}

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  await yargs(rejoinLists(hideBin(process.argv)))
    .scriptName('rollover')
    .usage('$0 <command>\n\nPlans and simulates product transitions in a semiconductor firm.')
    .command(initCommand)
    .command(checkCommand)
    .command(planCommand)
    .command(verifyCommand)
    .command(simulateCommand)
    .command(sweepCommand)
    .command(tuneCommand)
    .command(experimentCommand)
    .command(generateCommand)
    .command(reportCommand)
    .command(fitCommand)
    .command(workerCommand)
    .completion('completion', 'Print a shell completion script')
    .demandCommand(1, 'Name a command')
    .recommendCommands()
    .strict()
    .parserConfiguration({ 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false })
    .locale('en')
    .version(manifest.version)
    .alias('help', 'h')
    .wrap(Math.min(120, process.stdout.columns || 120))
    .fail((message, error) => {
      // yargs gives a message for a fault in the arguments, and only an error for one thrown by a command.
      throw message ? new InputError(`${message}\nSee rollover --help.`) : error;
    })
    .parseAsync();
} catch (error) {
  const badInput = error instanceof Error && error.name === 'InputError';
  const message = error instanceof Error && !process.env.ROLLOVER_DEBUG ? error.message : inspect(error);
  console.error(hideCredentials(message, process.argv));
  process.exitCode = badInput ? EXIT_BAD_INPUT : EXIT_FAILURE;
}
