import type { Comparison, PolicySummary, StudyRun } from '../../study/results.ts';
import { shareOfHindsight } from '../../study/statistics/hindsight-share.ts';

/** A saved result may hold a mean of the runs' shares of hindsight, so a report takes that share from the runs. */
export function withSharesFromRuns<Compared extends Comparison<PolicySummary & { runs: StudyRun[] }>>(
  comparison: Compared,
): Compared {
  const policies = comparison.policies.map((policy) => ({
    ...policy,
    measures: { ...policy.measures, shareOfHindsight: shareOfHindsight(policy.runs) },
  }));
  return { ...comparison, policies };
}
