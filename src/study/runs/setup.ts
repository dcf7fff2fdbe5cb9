import { executeRun } from '../../jobs/execute.ts';
import type { JobOutcome, RunJob } from '../../jobs/job.ts';
import type { JobScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import type { Subject } from '../../jobs/subject.ts';
import type { MethodName } from '../../planning/planner.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import type { SolverName } from '../../solver/interface.ts';
import { isCustom } from '../policies/traits.ts';
import type { SuppliedDemand } from './supplied-demand.ts';

/** What stays the same while policies are tried: the firm, its futures and its planner. */
export interface StudySetup {
  readonly scheduler: JobScheduler;
  readonly subject: Subject;
  readonly demand?: SuppliedDemand;
  readonly seed: number;
  readonly method: MethodName;
  readonly solver: SolverName;
}

interface RunSettings extends Partial<Pick<RunJob, 'detail' | 'without'>> {
  readonly unwanted?: AbortSignal;
}

export const subjectOfFuture = ({ subject, demand }: StudySetup, replication: number): Subject =>
  demand?.subjectOf(replication) ?? subject;

/** One policy on one future. */
export function runPolicy(
  setup: StudySetup,
  policy: Policy,
  replication: number,
  { detail = 'measures', without = [], unwanted }: RunSettings = {},
): Promise<JobOutcome<RunJob>> {
  const { scheduler, seed, method, solver } = setup;
  const subject = subjectOfFuture(setup, replication);
  const job: RunJob = { kind: 'run', policy: policy.name, seed, replication, method, solver, without, detail };
  if (!isCustom(policy)) return scheduler.run(job, subject, unwanted);
  return scheduler.runHere(job, () => executeRun(job, policy, subject.data), unwanted);
}

/** The numbers from `first` to `last`, made as they are needed. */
export function* counting(first: number, last: number): Generator<number> {
  for (let number = first; number <= last; number++) yield number;
}
