import { RUNS_FOR_A_TENTH } from '../../study/comparison/verdict.ts';
import type { Comparison, Contrast, Lever, PolicySummary } from '../../study/results.ts';
import { LEVERS } from '../../study/results.ts';

export const policyIn = <Policy extends PolicySummary>({ policies }: Comparison<Policy>, name: string | null) =>
  policies.find(({ policy }) => policy === name);

export const bestOf = <Policy extends PolicySummary>(comparison: Comparison<Policy>): Policy =>
  policyIn(comparison, comparison.verdict.best) ?? comparison.policies[0];

/** The best first. */
export function ranked<Policy extends PolicySummary>(comparison: Comparison<Policy>): Policy[] {
  const best = bestOf(comparison);
  const rivals = comparison.policies.filter((policy) => policy !== best);
  return [best, ...rivals.sort((a, b) => b.profit.mean - a.profit.mean)];
}

/** Alone, the last lever would credit to replans what the other two can do without them. */
export function leversTold({ leverContrasts }: Comparison): (Contrast & { lever: Lever })[] {
  if (!leverContrasts.execution && !leverContrasts.hedging) return [];
  return LEVERS.flatMap((lever) => {
    const contrast = leverContrasts[lever];
    return contrast ? { ...contrast, lever } : [];
  });
}

export const hasWorstTenth = ({ replications }: Pick<PolicySummary, 'replications'>): boolean =>
  replications >= RUNS_FOR_A_TENTH;

/** What `cvar` is for these policies, as a heading. */
export const worstHeading = (policies: readonly PolicySummary[]): string =>
  policies.some(hasWorstTenth) ? 'Worst tenth' : 'Worst run';
