import type { Workload } from '../../jobs/scheduling/stage.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import { parsePolicy } from '../../simulation/policy/policy.ts';
import { range } from '../../support/collections.ts';
import { LOOKS } from '../comparison/compare.ts';
import { bestHedged, leversOf, unhedgedTwin } from '../comparison/levers.ts';
import { DEFAULT_REPLICATIONS } from '../options.ts';
import { NO_HEDGE, neverReplans, respelt } from '../policies/traits.ts';
import type { PolicyRuns } from '../runs/replicate.ts';
import { bestOf, profitsOf, type Replications } from '../runs/replicate.ts';
import { affordableFutures, hindsightWork, jobWeigher, runWork, WORK_BUDGET } from '../runs/work.ts';
import { differences, mean, precisionOf } from '../statistics/estimates.ts';
import { clearlyBehind, pairsAmong } from '../statistics/judgement.ts';

/** How far the comparison goes. */
export interface Extent {
  /** Unset, it is the default, or what the budget allows. */
  readonly replications?: number;
  readonly precision?: number;
  /** The best hedged policy is then run without its hedge too, once it is known which that is. */
  readonly testsHedge?: boolean;
  /** In place of `WORK_BUDGET`. */
  readonly budget?: number;
}

export const isRationed = ({ replications, precision }: Extent): boolean =>
  replications === undefined && precision === undefined;

const COMPARING = 'Comparing policies';

/** Makes the runs of a study's comparison. */
export async function runComparison(runs: Replications, baseline: Policy | undefined, extent: Extent): Promise<void> {
  const { replications = DEFAULT_REPLICATIONS, precision, testsHedge } = extent;
  if (isRationed(extent)) await runWithinBudget(runs, baseline, extent);
  else await runStage(runs, COMPARING, runs.all, replications, precision);
  while (testsHedge) {
    const hedged = bestHedged(runs.all);
    if (!hedged || unhedgedTwin(runs.all, hedged)) return;
    const twin = runs.enter(parsePolicy(respelt(hedged.policy, NO_HEDGE), runs.setup.subject.data.scenario.calendar));
    await runStage(runs, 'Testing the hedge', [twin], hedged.runs.length);
    await catchUp(runs);
    if (precision === undefined || precisionOf(runs.all.map(profitsOf), precision).reached) return;
    await runStage(runs, COMPARING, runs.all, replications, precision);
  }
}

function beginStage(runs: Replications, name: string, workload: Workload): void {
  const { scheduler, subject } = runs.setup;
  const policies = runs.all.map(({ policy }) => policy);
  scheduler.stage(name, workload, jobWeigher(subject.data.scenario, policies));
}

async function runStage(runs: Replications, name: string, field: PolicyRuns[], last: number, precision?: number) {
  beginStage(runs, name, runs.remaining(field, last));
  await runs.extend(field, last, precision);
}

/**
 * Spends a fixed amount of work, and where that is too little for all, on the policies that the answer still hangs on.
 * It goes by the firm's size and by the runs alone, so it does the same on any machine.
 */
async function runWithinBudget(runs: Replications, baseline: Policy | undefined, extent: Extent): Promise<void> {
  const { budget = WORK_BUDGET, testsHedge = false } = extent;
  const { scheduler, subject } = runs.setup;
  const policies = runs.all.map(({ policy }) => policy);
  const affordable = affordableFutures(subject.data.scenario, policies, budget);
  // What is left over, or saved on stopped policies, goes to more futures, so the estimate allows for one more.
  beginStage(runs, COMPARING, runs.remaining(runs.all, Math.min(DEFAULT_REPLICATIONS, affordable + 1)));
  await runs.extend(runs.all, affordable === DEFAULT_REPLICATIONS ? affordable : Math.min(LOOKS[0], affordable));

  const fits = (field: PolicyRuns[], last: number) => workAfter(runs, field, last, testsHedge) <= budget;
  for (const look of LOOKS.slice(1)) {
    const field = fits(runs.all, DEFAULT_REPLICATIONS) ? runs.all : stillOpen(runs.all, baseline, testsHedge);
    const last = range(runs.futures + 1, DEFAULT_REPLICATIONS + 1).findLast((count) => fits(field, count));
    if (last === undefined) break;
    scheduler.expect(runs.remaining(field, last));
    await runs.extend(field, Math.min(look, last));
  }
  scheduler.expect({ jobs: 0, work: 0 });
  await catchUp(runs);
}

/** The policies to go on with. Only the verdict's own test stops one, or it would be stopped and yet called tied. */
function stillOpen(all: readonly PolicyRuns[], baseline: Policy | undefined, testsHedge: boolean): PolicyRuns[] {
  const claims = pairsAmong(all.length + Number(testsHedge)) * LOOKS.length;
  const leader = bestOf(all);
  const { hedging } = leversOf(all, LOOKS.length).leverContrasts;
  // The levers and the answer against today's practice need these, whatever they earn.
  const openLever = hedging?.judged.clear === false ? [hedging.policy, hedging.reference] : [];
  const isNeeded = (policy: Policy) => policy === baseline || neverReplans(policy) || openLever.includes(policy.name);
  const isBehind = (own: PolicyRuns) => clearlyBehind(profitsOf(own), profitsOf(leader), claims);
  return all.filter((each) => each === leader || isNeeded(each.policy) || !isBehind(each));
}

/** What the comparison will have cost once `field` has met `last` futures, at the replans seen so far. */
function workAfter(runs: Replications, field: readonly PolicyRuns[], last: number, testsHedge: boolean): number {
  const { scenario } = runs.setup.subject.data;
  const hedged = testsHedge && bestHedged(runs.all);
  return runs.all.reduce((sum, each) => {
    const replans = mean(each.runs.map((run) => run.replans));
    const twin = each === hedged ? runWork(scenario, { ...each.policy, ...NO_HEDGE }, replans) : 0;
    return sum + (runWork(scenario, each.policy, replans) + twin) * (field.includes(each) ? last : each.runs.length);
  }, last * hindsightWork(scenario));
}

/** A policy that was stopped behind one leader may be ahead of the next. The best is never named over its head. */
async function catchUp(runs: Replications): Promise<void> {
  const leader = profitsOf(bestOf(runs.all));
  const ahead = runs.all.filter(
    (each) => each.runs.length < leader.length && mean(differences(profitsOf(each), leader)) > 0,
  );
  if (ahead.length === 0) return;
  await runStage(runs, COMPARING, ahead, leader.length);
  await catchUp(runs);
}
