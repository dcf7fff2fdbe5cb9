import { z } from 'zod';
import { generateScenario } from '../../input/scenario/generate.ts';
import type { ExecutionOptions } from '../../jobs/options.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import type { MethodName } from '../../planning/planner.ts';
import type { SolverName } from '../../solver/solver.ts';
import { formatCount } from '../../support/format.ts';
import { parseOptions, wholeNumber } from '../../support/library-options.ts';
import { limitRuns, MOST_RUNS } from '../limits.ts';
import { executionOptions, studyOptions } from '../options.ts';
import { DESIGN } from './published.ts';
import type { ExperimentResult, ExperimentRow } from './result.ts';
import { summariseExperiment, withGaps } from './summary.ts';

export interface ExperimentOptions extends ExecutionOptions {
  /** Of each of the 16 configurations. Default 5. */
  instances?: number;
  /** Default: `augmented` and `centralized`. */
  methods?: readonly MethodName[];
  /** Default `highs`. */
  solver?: SolverName;
  /** Seconds a solve. Default 60. */
  timeLimit?: number;
}

const experimentOptions = {
  ...executionOptions,
  instances: wholeNumber(1, MOST_RUNS, 'the limit of ').default(5),
  methods: z
    .array(studyOptions.method.unwrap(), 'must be a list of one method or more')
    .min(1)
    .default(['augmented', 'centralized']),
  solver: studyOptions.solver,
  timeLimit: z.number('must be a number of seconds above 0').positive().default(60),
};

/** The experiment of the paper's Table 2: each method on each instance of each configuration. */
export async function experiment(options: ExperimentOptions = {}): Promise<ExperimentResult> {
  const { instances, methods: named, solver, timeLimit, ...execution } = parseOptions(experimentOptions, options);
  const methods = [...new Set(named)];
  limitRuns(
    DESIGN.length * instances * methods.length,
    `${DESIGN.length} configurations × ${formatCount(instances, 'instance')} × ${formatCount(methods.length, 'method')}`,
  );
  const cases = DESIGN.flatMap(({ configuration }) =>
    Array.from({ length: instances }, (_, index) => ({ ...configuration, instance: index + 1 })),
  );

  const rows: ExperimentRow[] = [];
  await withScheduler(execution, async (scheduler) => {
    scheduler.stage('Solving', cases.length * methods.length);
    const solved = scheduler.inOrder(cases, ({ instance, ...configuration }, unwanted) => {
      const subject = subjectOf({ scenario: generateScenario({ ...configuration, seed: instance }) });
      return Promise.all(
        methods.map(async (method) => {
          const trial = await scheduler.run({ kind: 'trial', method, solver, timeLimit }, subject, unwanted);
          return { ...configuration, instance, method, ...trial };
        }),
      );
    });
    for await (const trials of solved) rows.push(...withGaps(trials));
  });
  return { format: 1, kind: 'experiment', solver, instances, timeLimit, ...summariseExperiment(rows), rows };
}
