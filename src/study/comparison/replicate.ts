import type { Flows, JobOutcome, RunJob } from '../../jobs/job.ts';
import type { Observation } from '../../simulation/policy/observation.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import type { StudyRun } from '../results.ts';
import { precisionOf } from '../statistics/estimates.ts';
import { ReleaseTally } from './releases.ts';
import { counting, runPolicy, type StudySetup } from './setup.ts';

/** All that is kept of one policy's runs: a row each, and the flows of the first few. */
export interface PolicyRuns {
  readonly policy: Policy;
  readonly runs: StudyRun[];
  readonly releases: ReleaseTally;
  readonly flows: Flows[][];
  /** For a user's own policy: the periods in which it asked for a replan, in each run. */
  readonly replanPeriods: number[][];
}

interface ReplicationOptions {
  readonly replications: number;
  readonly precision?: number;
  readonly trace?: boolean;
  /** The futures whose flows are kept. */
  readonly sampled?: number;
}

/** Fewer runs can agree by luck, and a study would stop on an interval that is too narrow. */
const FEWEST_FOR_PRECISION = 10;
/** A check reads every row, so a long study is checked only when it has grown by this share. */
const GROWTH_BETWEEN_CHECKS = 0.01;

/** The jobs of a study that runs to its end: one per policy and a hindsight bound, for each future. */
export const jobCount = (policies: number, replications: number): number => (policies + 1) * replications;

/**
 * Runs every policy on futures 1, 2, 3 and so on. They are taken up in that order however they finish, so the point
 * at which `precision` stops the study depends neither on the workers nor on what the journal held.
 */
export async function replicate(
  setup: StudySetup,
  policies: readonly Policy[],
  extent: ReplicationOptions,
): Promise<PolicyRuns[]> {
  const { scheduler, subject, seed } = setup;
  const { replications, precision, trace = false, sampled = 0 } = extent;
  const kept = policies.map((policy): PolicyRuns => {
    return { policy, runs: [], releases: new ReleaseTally(subject.data.scenario), flows: [], replanPeriods: [] };
  });
  const futures = scheduler.inOrder(counting(1, replications), (replication, unwanted) => {
    const detail = trace ? 'trace' : replication <= sampled ? 'flows' : 'measures';
    return Promise.all([
      Promise.all(kept.map((each) => runPolicy(setup, recorded(each, replication), replication, { detail, unwanted }))),
      scheduler.run({ kind: 'hindsight', seed, replication }, subject, unwanted),
    ]);
  });

  let done = 0;
  let nextCheck = FEWEST_FOR_PRECISION;
  for await (const [outcomes, { bound }] of futures) {
    done++;
    for (const [index, outcome] of outcomes.entries()) keep(kept[index], outcome, bound, done <= sampled);
    if (precision === undefined || done < nextCheck) continue;
    if (precisionOf(kept.map(profitsOf), precision).reached) break;
    nextCheck = Math.ceil(done * (1 + GROWTH_BETWEEN_CHECKS));
  }
  return kept;
}

export const profitsOf = ({ runs }: Pick<PolicyRuns, 'runs'>): number[] => runs.map(({ profit }) => profit);

/** Notes the answers of a user's own policy, so that the run can be played again without asking it. */
function recorded({ policy, replanPeriods }: PolicyRuns, replication: number): Policy {
  if (policy.trigger.kind !== 'custom') return policy;
  const own = policy.trigger.policy;
  const periods: number[] = [];
  replanPeriods[replication - 1] = periods;
  const shouldReplan = (observation: Observation) => {
    const { period } = observation;
    const answer = own.shouldReplan(observation);
    if (answer) periods.push(period);
    return answer;
  };
  return { ...policy, trigger: { kind: 'custom', policy: { name: own.name, shouldReplan } } };
}

function keep(kept: PolicyRuns, outcome: JobOutcome<RunJob>, hindsightBound: number, sampled: boolean): void {
  const { plannedReleases, releases, flows, ...run } = outcome;
  kept.runs.push({ ...run, hindsightBound, shareOfHindsight: hindsightBound > 0 ? run.profit / hindsightBound : null });
  kept.releases.add({ plannedReleases, releases });
  if (sampled && flows) kept.flows.push(flows);
}
