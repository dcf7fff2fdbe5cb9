import { z } from 'zod';
import type { Service } from '../model/service.ts';
import { UNCERTAINTY_SOURCES } from '../model/sources.ts';
import { METHOD_NAMES } from '../planning/planner.ts';
import type { PlanResult } from '../planning/result/plan-result.ts';

import type { RunResult } from '../simulation/run-result.ts';
import { SOLVER_NAMES } from '../solver/interface.ts';

import type { Trial } from './trial.ts';

const planning = { method: z.enum(METHOD_NAMES), solver: z.enum(SOLVER_NAMES) };
const future = { seed: z.int(), replication: z.int().positive() };

/**
 * A job is a small piece of JSON. With its subject it decides its outcome wholly, so the journal can stand in for it.
 * A new kind needs an entry here, in `JobOutcomes`, in `describeJob` and in `executeJob`.
 */
export const jobSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('run'),
    policy: z.string(),
    ...future,
    ...planning,
    /** The sources of uncertainty that are switched off. */
    without: z.array(z.enum(UNCERTAINTY_SOURCES)),
    /** `flows` is the part of a trace that the bands need. */
    detail: z.enum(['measures', 'flows', 'trace']),
  }),
  z.strictObject({ kind: z.literal('hindsight'), ...future }),
  z.strictObject({ kind: z.literal('plan'), ...planning }),
  z.strictObject({ kind: z.literal('trial'), ...planning, timeLimit: z.number().positive() }),
]);

export type Job = z.infer<typeof jobSchema>;
export type RunJob = Extract<Job, { kind: 'run' }>;

/** One product's demand, sales and closing stock in each period of a run. */
export type Flows = Record<'demand' | 'sales' | 'stock', number[]>;

/** How each product's launch went in a run, in the scenario's order. */
export interface RunLaunches extends Pick<RunResult, 'plannedReleases' | 'releases'> {
  /** Its demand × price in the periods before it was on sale. */
  revenueAtRisk: number[];
}

interface JobOutcomes {
  run: RunResult & RunLaunches & { service: Service[]; flows?: Flows[] };
  hindsight: { bound: number };
  plan: Omit<PlanResult, 'scenario'>;
  trial: Trial;
}

/** Plain JSON too. */
export type JobOutcome<J extends Job = Job> = JobOutcomes[J['kind']];

/** Names a job in the message of its failure. */
export function describeJob(job: Job): string {
  switch (job.kind) {
    case 'run':
      return `replication ${job.replication} of policy ${JSON.stringify(job.policy)}`;
    case 'hindsight':
      return `the hindsight bound of replication ${job.replication}`;
    case 'plan':
      return 'the first plan';
    case 'trial':
      return `a trial of the ${job.method} method`;
  }
}
