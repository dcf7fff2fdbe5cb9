import type { Job } from '../../jobs/job.ts';
import type { Workload } from '../../jobs/scheduling/stage.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import { DEFAULT_REPLICATIONS } from '../options.ts';
import { hasHedge, intervalOf, neverReplans } from '../policies/traits.ts';

// The cost of a study, counted in product-periods planned. Seconds would make a result depend on the machine.

/** What a study without `replications` may spend on its comparison: a few minutes of one core. */
export const WORK_BUDGET = 10_000_000;

/** In plans of the whole horizon: playing a run out and checking it, and a hindsight bound. */
const PLAYING = 0.5;
const HINDSIGHT = 4;
/** A hedged plan has more to weigh. */
const HEDGED = 1.5;
/** A replan costs at most this many of those that come a period after the last. */
const STALEST = 3;

/** However large the firm, fewer futures give no interval worth reading. */
const FEWEST_FUTURES = 4;

const sizeOf = (scenario: Scenario): number => productsOf(scenario).length * scenario.periods;

/** Before any run, a trigger that watches the firm is taken to fire in every period. */
function mostReplans(policy: Policy, { periods }: Scenario): number {
  return neverReplans(policy) ? 0 : (periods - 1) / Math.min(intervalOf(policy) ?? 1, policy.lookahead ?? Infinity);
}

/** The average replan has half of the horizon left. The longer since the last, the less it gains from that one's prices. */
export function runWork(scenario: Scenario, policy: Policy, replans = mostReplans(policy, scenario)): number {
  const staleness = Math.min(STALEST, Math.cbrt(scenario.periods / (replans + 1)));
  return sizeOf(scenario) * (PLAYING + (replans / 2) * staleness * (hasHedge(policy) ? HEDGED : 1));
}

export const hindsightWork = (scenario: Scenario): number => HINDSIGHT * sizeOf(scenario);

/** The most that one future can cost. */
export const futureWork = (scenario: Scenario, policies: readonly Policy[]): number =>
  policies.reduce((sum, policy) => sum + runWork(scenario, policy), hindsightWork(scenario));

/** The futures on which all these policies can be run within the budget, up to the default number. */
export function affordableFutures(scenario: Scenario, policies: readonly Policy[], budget = WORK_BUDGET): number {
  const affordable = Math.floor(budget / futureWork(scenario, policies));
  return Math.min(DEFAULT_REPLICATIONS, Math.max(FEWEST_FUTURES, affordable));
}

/** Weighs the jobs of a stage, for its estimate of the time left. */
export function jobWeigher(scenario: Scenario, policies: readonly Policy[]): (job: Job) => number {
  const byName = new Map(policies.map((policy) => [policy.name, runWork(scenario, policy)]));
  return (job) => (job.kind === 'run' && byName.get(job.policy)) || hindsightWork(scenario);
}

/** So many runs of each policy, and so many bounds or first plans, as `jobWeigher` counts them. */
export function workloadOf(
  scenario: Scenario,
  solves: number,
  lots: readonly { readonly policy: Policy; readonly runs: number }[],
): Workload {
  return {
    jobs: lots.reduce((sum, { runs }) => sum + runs, solves),
    work: lots.reduce(
      (sum, { policy, runs }) => sum + runs * runWork(scenario, policy),
      solves * hindsightWork(scenario),
    ),
  };
}
