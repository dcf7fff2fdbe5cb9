const onStarter = (command: string, flags: string): string => `${command} scenario.yaml ${flags} --workers 1`;

/** The command lines whose JSON is saved. They run in a folder with the files of `init` and what those before them gave. */
export const COMMANDS = {
  scenario: 'check scenario.yaml',
  generated: 'generate --divisions 2 --generations 1 --periods 24 --teams 1 --cycles 4 --seed 3',
  plan: 'plan scenario.yaml',
  tightPlan: 'plan generated.json',
  paperPlan: 'plan generated.json --method paper-subgradient --iterations 1',
  verify: 'verify scenario.yaml broken-plan.json',
  study: onStarter(
    'simulate',
    '--policy never --policy every:6,safety=0.2 --replications 3 --precision 0.001 --loss-replications 2 --trace',
  ),
  ownPlan: onStarter(
    'simulate',
    '--plan plan.json --policy never --seed 7 --replications 6 --loss-replications 0 --trace',
  ),
  sweep: onStarter('sweep', '--vary capacity.engineering=1,2 --policy never --policy event --replications 2'),
  tune: onStarter('tune', '--replications 2'),
  experiment: 'experiment --instances 1 --method augmented --time-limit 0.01 --workers 1',
  fit: 'fit demand.csv --series M1 --actual S1',
};

export type SavedName = keyof typeof COMMANDS;

export const argumentsOf = (name: SavedName): string[] => [...COMMANDS[name].split(' '), '--json'];

/** The flags that a command's help lists. */
export const flagsIn = (help: string): string[] =>
  [...help.matchAll(/^ {2}(?:-\w, | {4})(--[\w-]+)/gm)].map(([, flag]) => flag);

/** The values and types that a declaration file exports. */
export const namesIn = (declarations: string): string[] =>
  [...declarations.matchAll(/^export (?:type )?\{(.*?)\}/gms)]
    .flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? [])
    .sort();
