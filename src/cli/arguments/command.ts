import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';

/** The signals that ask a long command to stop in good order. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A yargs command whose handler's argument types follow from its builder. */
export function defineCommand<Flags>(command: {
  command: string;
  describe: string;
  builder: (yargs: Argv) => Argv<Flags>;
  handler: (args: ArgumentsCamelCase<Flags>) => Promise<void>;
}): CommandModule<object, Flags> {
  return command;
}
