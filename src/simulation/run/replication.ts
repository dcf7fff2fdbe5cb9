import { checkRun } from '../../model/check/checker.ts';
import { turnoverOf } from '../../model/ledger.ts';
import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { UncertaintySource } from '../../model/sources.ts';
import { withoutSources } from '../../model/sources.ts';
import { confirmedBound } from '../../planning/coordination/bound.ts';
import type { MethodName } from '../../planning/planner.ts';
import type { Solver } from '../../solver/interface.ts';
import { drawFuture, type Future, openingIn } from '../chance/future.ts';
import { hindsightBound } from '../chance/hindsight.ts';

import { firmOf } from '../firm.ts';
import type { Policy } from '../policy/policy.ts';
import { type FirstPlan, firstPlansOf, givenFirstPlan } from '../replanning/first-plan.ts';
import { ownFirstPlan, verifiedPlanner } from '../replanning/own-planner.ts';
import { PlanningOffice } from '../replanning/planning-office.ts';
import type { RunResult, Trace } from '../run-result.ts';
import { measure } from './measures.ts';
import { type Playthrough, playOut } from './run.ts';

export interface Replication {
  readonly scenario: Scenario;
  readonly policies: readonly Policy[];
  readonly seed: number;
  readonly replication: number;
  readonly solver: Solver;
  /** For the policies that name none. Default `augmented`. */
  readonly method?: MethodName;
  /** Takes the place of the first plan. */
  readonly startingPlan?: readonly ProductPlan[];
  /** Sources of uncertainty to switch off. The rest of the future stays as it was. */
  readonly without?: readonly UncertaintySource[];
  readonly trace?: boolean;
  /** False skips the hindsight bound. */
  readonly hindsight?: boolean;
  readonly signal?: AbortSignal;
}

/** Runs each policy on one future. A run's numbers depend on nothing but its policy and these settings. */
export async function runReplication(settings: Replication): Promise<RunResult[]> {
  const { scenario, seed, replication, solver, method = 'augmented', startingPlan, signal } = settings;
  const firm = firmOf(scenario);
  const future = drawFuture(withoutSources(scenario, settings.without ?? []), seed, replication);
  const bound = settings.hindsight === false ? null : hindsightBound(firm, future);
  const firstPlanFor = startingPlan ? () => givenFirstPlan(firm, startingPlan) : firstPlansOf(scenario, firm, solver);

  const opening = openingIn(firm, future);
  const results: RunResult[] = [];
  for (const chosen of settings.policies) {
    const policy = { ...chosen, method: chosen.method ?? method };
    const own = verifiedPlanner(scenario, firm, policy);
    const first = own && !startingPlan ? await ownFirstPlan(firm, policy, own, opening) : firstPlanFor(policy, opening);
    const office = new PlanningOffice(firm, policy, solver, first, own);
    const played = await playOut(firm, future, office, signal);
    const trace = traceOf(future, first, office, played);

    const { violations, ledger } = checkRun(scenario, { ...trace, replans: office.epochs.length });
    if (violations.length > 0) {
      const { rule, period, message } = violations[0];
      throw new Error(`Run ${replication} of ${policy.name} broke rule ${rule} in period ${period}: ${message}`);
    }
    if (bound !== null) confirmedBound(bound, ledger.profit, turnoverOf(ledger));
    const { idleBreaches } = played;
    const tally = { profit: ledger.profit, hindsightBound: bound, startsMoved: office.startsMoved, idleBreaches };
    results.push({
      replication,
      ...measure(scenario, trace, tally),
      hindsightBound: bound,
      promisedProfit: first.promise.profit,
      ledger: ledger.lines,
      plannedReleases: trace.firstPlan.map(({ released }) => released),
      releases: trace.products.map(({ released }) => released),
      failedReplans: office.epochs.filter(({ outcome }) => outcome === 'failed').length,
      // A copy, because the first plan and the future's capacity are shared with other runs.
      ...(settings.trace && structuredClone(trace)),
    });
  }
  return results;
}

function traceOf(
  { capacity, outageLeft }: Future,
  first: FirstPlan,
  office: PlanningOffice,
  played: Playthrough,
): Trace {
  const { transistor, metal, engineering } = capacity;
  return {
    capacity: { transistor: [...transistor], metal: [...metal], engineering: [...engineering] },
    products: played.products,
    firstPlan: first.promise.products,
    outages: outageLeft.flatMap((left, t) => (left > 0 ? [t + 1] : [])),
    epochs: office.epochs,
  };
}
