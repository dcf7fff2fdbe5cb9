import { METHOD_NAMES } from '../../planning/planner.ts';
import { SOLVER_NAMES } from '../../solver/solver.ts';
import { MOST_RUNS, MOST_WORKERS } from '../../study/limits.ts';
import { choiceFlag, listFlag, numberFlag, outputFlags, seedFlag, textFlag } from './flags.ts';

/** For every command that runs many jobs. */
export const executionFlags = {
  workers: numberFlag('workers', 'Threads to work on (default: all cores)', { whole: true, min: 1, max: MOST_WORKERS }),
  redis: textFlag('redis', 'Send the runs to the workers on this Redis server: redis[s]://[:password@]host[:port]'),
  ...outputFlags,
} as const;

export const replicationsFlag = (describe: string) =>
  numberFlag('replications', `${describe} (default 30)`, { whole: true, min: 1, max: MOST_RUNS });

/** For `simulate`, `sweep` and `tune`. */
export const studyFlags = {
  policy: listFlag(
    'policy',
    'A policy to compare, repeatable: never, every:K, event or event:X, then any of ,freeze=F ,lookahead=H ' +
      ',safety=S ,buffer=B ,method=M (default: a ladder from never to every:1, and event)',
  ),
  replications: replicationsFlag('Random futures, or the most with --precision'),
  precision: numberFlag('precision', 'Stop once the differences are known to ± this share of profit', { above: 0 }),
  seed: seedFlag,
  method: choiceFlag('method', 'The planner (default augmented)', METHOD_NAMES),
  solver: choiceFlag('solver', 'The solver (default highs)', SOLVER_NAMES),
  ...executionFlags,
} as const;

type Parsed<Flags> = {
  [Name in keyof Flags]?: Flags[Name] extends { coerce: (value: unknown) => infer Value } ? Value : boolean;
};
export type ExecutionArguments = Parsed<typeof executionFlags>;

/** The library's options for `studyFlags`, less those on execution. */
export function studyOptionsOf({ policy, replications, precision, seed, method, solver }: Parsed<typeof studyFlags>) {
  return { policies: policy, replications, precision, seed, method, solver };
}
