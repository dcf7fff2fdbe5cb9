import { LEDGER_LINES } from '../../model/ledger.ts';
import type { Scenario } from '../../model/scenario.ts';
import { activeSources } from '../../model/sources.ts';

import type { Policy } from '../../simulation/policy/policy.ts';
import { recordOf } from '../../support/collections.ts';
import { DEFAULT_REPLICATIONS } from '../options.ts';
import { familyOf, intervalOf, triggerText } from '../policies/traits.ts';
import type { ComparedPolicy, Comparison, PolicySummary, StudyRun } from '../results.ts';
import { MEASURE_NAMES } from '../results.ts';
import type { PolicyRuns } from '../runs/replicate.ts';
import { bestOf, profitsOf } from '../runs/replicate.ts';
import { breakEvens } from '../statistics/break-even.ts';
import {
  cvar,
  differences,
  estimate,
  estimateBeside,
  estimateKnown,
  indexOfHighest,
  mean,
  percentile,
  precisionOf,
} from '../statistics/estimates.ts';
import { shareOfHindsight } from '../statistics/hindsight-share.ts';
import { judge, pairsAmong } from '../statistics/judgement.ts';
import { leftOutOf, leversOf } from './levers.ts';
import { releaseOutlooks } from './releases.ts';
import { replansOf, verdictOf } from './verdict.ts';

/** One policy's runs, as far as a comparison reads them. */
export type Contender = Pick<PolicyRuns, 'policy' | 'runs' | 'launches'>;

export interface Circumstances {
  readonly scenario: Scenario;
  readonly baseline?: Policy;
  readonly precision?: number;
  /** The futures that a study would have had if its firm were small. Unset where the user chose their number. */
  readonly wanted?: number;
  /** Some demand is the user's own, and so uncertain whatever the scenario says. */
  readonly ownDemand?: boolean;
}

/** After how many futures a study of a large firm looks for policies to stop, and ends. */
export const LOOKS = [6, 12, DEFAULT_REPLICATIONS];

/** Each look at the runs is another chance to be misled by them. */
export const looksAt = (stopped: readonly string[] = []): number => (stopped.length > 0 ? LOOKS.length : 1);

/** What every policy is measured against. */
interface Yardsticks {
  readonly all: readonly Contender[];
  readonly best: Contender;
  readonly baseline?: Contender;
  /** One allowance for all differences, or a baseline could be tied with the best and yet clearly behind it. */
  readonly claims: number;
}

/** The statistics of policies that ran on the same futures, or on the first of them. */
export function compare(all: readonly Contender[], circumstances: Circumstances): Comparison<ComparedPolicy> {
  const { scenario, precision, wanted = 0, ownDemand = false } = circumstances;
  const best = bestOf(all);
  const replications = best.runs.length;
  const stopped = all.filter(({ runs }) => runs.length < replications).map(({ policy }) => policy.name);
  const looks = looksAt(stopped);
  const claims = pairsAmong(all.length) * looks;
  const baseline = all.find(({ policy }) => policy === circumstances.baseline);
  const policies = all.map((each) => summarise(each, { all, best, baseline, claims }, scenario));
  const uncertain = ownDemand || activeSources(scenario).length > 0;
  const findings = {
    replications,
    precision: precision === undefined ? null : precisionOf(all.map(profitsOf), precision),
    allocation: replications < wanted || stopped.length > 0 ? { wanted, stopped } : null,
    baseline: baseline?.policy.name ?? null,
    ...leversOf(all, looks),
    bestByTrigger: bestByTrigger(policies),
    leftOut: leftOutOf(
      all.map(({ policy }) => policy),
      uncertain,
    ),
    hindsightBound: estimate(best.runs.map((run) => run.hindsightBound)),
    breakEven: breakEvens(
      policies.map((each) => ({
        policy: each.policy,
        grossProfit: each.profit.mean - each.ledger.replanning,
        replans: replansOf(each),
        runs: each.runs.map(({ profit, ledger, replans }) => ({ grossProfit: profit - ledger.replanning, replans })),
      })),
      claims,
    ),
    policies,
  };
  return { verdict: verdictOf(findings, policies[all.indexOf(best)], scenario), ...findings };
}

function summarise(own: Contender, { all, best, baseline, claims }: Yardsticks, scenario: Scenario): ComparedPolicy {
  const { policy, runs, launches } = own;
  const [profits, bestProfits, today] = [profitsOf(own), profitsOf(best), baseline && profitsOf(baseline)];
  const versusBest = judge(profits, bestProfits, claims);
  const besideBest = (value: (run: StudyRun) => number) => estimateBeside(runs.map(value), best.runs.map(value));
  return {
    policy: policy.name,
    interval: intervalOf(policy),
    trigger: triggerText(policy),
    family: familyOf(
      policy,
      all.map((each) => each.policy),
    ),
    replications: runs.length,
    profit: besideBest((run) => run.profit),
    versusBest: estimate(differences(profits, bestProfits)),
    tiedWithBest: own !== best && !versusBest.clear,
    versusBaseline: today ? estimate(differences(profits, today)) : null,
    judged: { versusBest, versusBaseline: today ? judge(profits, today, claims) : null },
    percentile5: percentile(profits, 0.05),
    cvar: cvar(profits),
    promisedProfit: mean(runs.map((run) => run.promisedProfit)),
    measures: recordOf(MEASURE_NAMES, (name) => {
      if (name === 'profit') return besideBest((run) => run.profit);
      return name === 'shareOfHindsight' ? shareOfHindsight(runs) : estimateKnown(runs.map((run) => run[name]));
    }),
    ledger: recordOf(LEDGER_LINES, (line) => besideBest((run) => run.ledger[line]).mean),
    failedReplans: runs.reduce((sum, run) => sum + run.failedReplans, 0),
    releases: launches.length > 0 ? releaseOutlooks(scenario, launches) : [],
    runs,
  };
}

function bestByTrigger(policies: readonly PolicySummary[]): Comparison['bestByTrigger'] {
  const triggers = [...new Set(policies.flatMap(({ trigger }) => trigger ?? []))];
  return triggers
    .map((trigger) => {
      const own = policies.filter((each) => each.trigger === trigger);
      return { trigger, best: own[indexOfHighest(own.map(({ profit }) => profit.mean))] };
    })
    .sort((a, b) => replansOf(a.best) - replansOf(b.best))
    .map(({ trigger, best }) => ({ trigger, policy: best.policy }));
}
