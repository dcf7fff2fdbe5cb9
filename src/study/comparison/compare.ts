import { LEDGER_LINES } from '../../model/ledger.ts';
import { MEASURE_NAMES, type SweepPoint } from '../results.ts';
import { breakEvens } from '../statistics/break-even.ts';
import {
  clearlyBehind,
  cvar,
  differences,
  estimate,
  estimateKnown,
  indexOfHighest,
  mean,
  percentile,
  precisionOf,
} from '../statistics/estimates.ts';
import { shareOfHindsight } from '../statistics/hindsight-share.ts';
import { type PolicyRuns, profitsOf } from './replicate.ts';
import { verdictOf } from './verdict.ts';

type Compared = Omit<SweepPoint, 'values'>;

/** The one with the highest mean profit. */
export const bestOf = (all: readonly PolicyRuns[]): PolicyRuns =>
  all[indexOfHighest(all.map((each) => mean(profitsOf(each))))];

/** The statistics of policies that ran on the same futures. */
export function compare(all: readonly PolicyRuns[], precision?: number): Compared {
  const best = bestOf(all);
  // The best is picked after the fact, so any pair could have been the one that is judged.
  const pairs = (all.length * (all.length - 1)) / 2;
  const policies = all.map((each) => summarise(each, best, pairs));
  const replications = best.runs.length;
  return {
    replications,
    precision: precision === undefined ? null : precisionOf(all.map(profitsOf), precision),
    verdict: verdictOf(policies, policies[all.indexOf(best)], replications),
    hindsightBound: estimate(best.runs.map((run) => run.hindsightBound)),
    breakEven: breakEvens(
      policies.map(({ policy, profit, ledger, measures }) => ({
        policy,
        grossProfit: profit.mean - ledger.replanning,
        replans: measures.replans?.mean ?? 0,
      })),
    ),
    policies,
  };
}

function summarise(own: PolicyRuns, best: PolicyRuns, pairs: number): Compared['policies'][number] {
  const { policy, runs, releases } = own;
  const [profits, bestProfits] = [profitsOf(own), profitsOf(best)];
  return {
    policy: policy.name,
    interval: policy.trigger.kind === 'every' ? policy.trigger.periods : null,
    profit: estimate(profits),
    versusBest: estimate(differences(profits, bestProfits)),
    tiedWithBest: own !== best && !clearlyBehind(profits, bestProfits, pairs),
    percentile5: percentile(profits, 0.05),
    cvar: cvar(profits),
    promisedProfit: mean(runs.map((run) => run.promisedProfit)),
    measures: recordOf(MEASURE_NAMES, (name) =>
      name === 'shareOfHindsight' ? shareOfHindsight(runs) : estimateKnown(runs.map((run) => run[name])),
    ),
    ledger: recordOf(LEDGER_LINES, (line) => mean(runs.map((run) => run.ledger[line]))),
    failedReplans: runs.reduce((sum, run) => sum + run.failedReplans, 0),
    releases: releases.outlooks(),
    runs,
  };
}

function recordOf<Key extends string, Value>(keys: readonly Key[], value: (key: Key) => Value): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, Value>;
}
