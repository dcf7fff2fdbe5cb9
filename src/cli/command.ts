import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';

/** A yargs command whose handler's argument types follow from its builder. */
export function defineCommand<Flags>(command: {
  command: string;
  describe: string;
  builder: (yargs: Argv) => Argv<Flags>;
  handler: (args: ArgumentsCamelCase<Flags>) => Promise<void>;
}): CommandModule<object, Flags> {
  return command;
}
