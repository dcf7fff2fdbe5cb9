import { z } from 'zod';
import type { ExecutionOptions, StudyProgress } from '../jobs/options.ts';
import type { ProductPlan } from '../model/plan.ts';
import { METHOD_NAMES, type MethodName } from '../planning/planner.ts';
import type { CustomPolicy } from '../simulation/policy/policy.ts';
import type { SolverName } from '../solver/interface.ts';
import { SOLVER_NAMES } from '../solver/interface.ts';

import { abortSignal, callback, oneOf, wholeNumber } from '../support/library-options.ts';
import { MOST_RUNS, MOST_WORKERS } from './limits.ts';

export interface StudyOptions extends ExecutionOptions {
  /** Default: a ladder from `never` to every period, and `event`, each plain and with pull and a hedge. */
  policies?: readonly (string | CustomPolicy)[];
  /** Today's practice. It is run too, unless it names one of `policies`, and the answer is given against it. */
  baseline?: string | CustomPolicy;
  /** The number of futures, or the most with `precision`. Default 30, or fewer for a large firm. */
  replications?: number;
  /** Stop once each difference from the best is known to ± this share of the best mean profit. */
  precision?: number;
  /** Default 1. */
  seed?: number;
  /** For the policies that name none. Default `augmented`. */
  method?: MethodName;
  /** Default `highs`. */
  solver?: SolverName;
}

/** One number for each period, or undefined to leave that product to the scenario. */
export type DemandPath = ArrayLike<number> | undefined;

/** It is asked once for each replication, from 1, and each product, before the first run. */
export type DemandSource = (wanted: {
  replication: number;
  division: string;
  name: string;
}) => DemandPath | Promise<DemandPath>;

export interface SimulateOptions extends StudyOptions {
  /** Demand of your own. Each path is treated as that product's `actualDemand`. */
  demand?: DemandSource;
  /** Keep what happened in every period of every run. */
  trace?: boolean;
  /** Start every run from this plan, such as a result of `plan`. */
  plan?: { readonly products: readonly ProductPlan[] };
  /** The futures on which the loss is split by source; 0 skips that. Default: as many as add a fifth to the work. */
  lossReplications?: number;
}

export const DEFAULT_REPLICATIONS = 30;

export const executionOptions = {
  workers: wholeNumber(1, MOST_WORKERS).optional(),
  redis: z.string('must be a URL such as redis://host:6379').optional(),
  journal: z.string('must be the path of a folder').min(1).optional(),
  signal: abortSignal.optional(),
  onProgress: callback<(progress: StudyProgress) => void>().optional(),
  onNote: callback<(note: string) => void>().optional(),
};

export const studyOptions = {
  ...executionOptions,
  // `parsePolicy` checks each.
  policies: z.array(z.custom<string | CustomPolicy>(), 'must be a list of one policy or more').min(1).optional(),
  baseline: z.custom<string | CustomPolicy>().optional(),
  replications: wholeNumber(1, MOST_RUNS, 'the limit of ').optional(),
  precision: z.number('must be a share above 0, such as 0.005').positive().optional(),
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(1),
  method: oneOf(METHOD_NAMES).default('augmented'),
  solver: oneOf(SOLVER_NAMES).default('highs'),
};

export const simulateOptions = {
  ...studyOptions,
  demand: callback<DemandSource>().optional(),
  trace: z.boolean('must be true or false').default(false),
  // `parsePlan` checks it against the scenario.
  plan: z.unknown().optional(),
  lossReplications: wholeNumber(0, MOST_RUNS).optional(),
};
