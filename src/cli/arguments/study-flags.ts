import { METHOD_NAMES } from '../../planning/planner.ts';
import { SOLVER_NAMES } from '../../solver/interface.ts';

import { MOST_RUNS, MOST_WORKERS } from '../../study/limits.ts';
import { choiceFlag, listFlag, numberFlag, outputFlags, seedFlag, textFlag } from './flags.ts';

/** For every command that runs many jobs. */
export const executionFlags = {
  workers: numberFlag('workers', 'Threads to work on (default: all cores)', { whole: true, min: 1, max: MOST_WORKERS }),
  redis: textFlag('redis', 'Send the runs to the workers on this Redis server: redis[s]://[:password@]host[:port]'),
  ...outputFlags,
} as const;

export const replicationsFlag = (describe: string) =>
  numberFlag('replications', `${describe} (default 30, or fewer for a large firm)`, {
    whole: true,
    min: 1,
    max: MOST_RUNS,
  });

/** For `simulate`, `sweep` and `tune`. */
export const studyFlags = {
  policy: listFlag(
    'policy',
    'A policy to compare, repeatable: never, every:K, every:month, event or event:X, then any of ,dispatch=pull ' +
      ',hedge=auto ,freeze=F ,lookahead=H ,safety=S ,buffer=B ,method=M (default: a ladder from never to every ' +
      'period, and event, each plain and with pull and a hedge)',
  ),
  baseline: textFlag('baseline', "Today's practice, as a policy: it is run too, and the answer is given against it"),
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
export function studyOptionsOf(args: Parsed<typeof studyFlags>) {
  const { policy, baseline, replications, precision, seed, method, solver } = args;
  return { policies: policy, baseline, replications, precision, seed, method, solver };
}
