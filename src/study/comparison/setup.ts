import { executeRun } from '../../jobs/execute.ts';
import { describeJob, type JobOutcome, type RunJob } from '../../jobs/job.ts';
import type { JobScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import type { Subject } from '../../jobs/subject.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { MethodName } from '../../planning/planner.ts';
import { type Policy, parsePolicy } from '../../simulation/policy/policy.ts';
import type { SolverName } from '../../solver/interface.ts';

import type { StudyOptions } from '../options.ts';

/** What stays the same while policies are tried: the firm, its futures and its planner. */
export interface StudySetup {
  readonly scheduler: JobScheduler;
  readonly subject: Subject;
  readonly seed: number;
  readonly method: MethodName;
  readonly solver: SolverName;
}

interface RunSettings extends Partial<Pick<RunJob, 'detail' | 'without'>> {
  readonly unwanted?: AbortSignal;
}

/** One policy on one future. */
export function runPolicy(
  { scheduler, subject, seed, method, solver }: StudySetup,
  policy: Policy,
  replication: number,
  { detail = 'measures', without = [], unwanted }: RunSettings = {},
): Promise<JobOutcome<RunJob>> {
  const job: RunJob = { kind: 'run', policy: policy.name, seed, replication, method, solver, without, detail };
  if (policy.trigger.kind !== 'custom') return scheduler.run(job, subject, unwanted);
  return scheduler.runHere(describeJob(job), () => executeRun(job, policy, subject.data), unwanted);
}

/** The numbers from `first` to `last`, made as they are needed. */
export function* counting(first: number, last: number): Generator<number> {
  for (let number = first; number <= last; number++) yield number;
}

/** Each rung doubles the replans, so the whole ladder costs about twice its last rung. */
const INTERVALS = [16, 8, 4, 2, 1];

/** From `never` to `every:1`, without the intervals that the horizon is too short for. */
export function ladder(periods: number): string[] {
  const intervals = INTERVALS.filter((interval) => interval === 1 || 2 * interval <= periods);
  return ['never', ...intervals.map((interval) => `every:${interval}`)];
}

export function policiesToCompare(chosen: StudyOptions['policies'], { periods, calendar }: Scenario): Policy[] {
  return (chosen ?? [...ladder(periods), 'event']).map((policy) => parsePolicy(policy, calendar));
}
