import type { Policy } from '../../simulation/policy/policy.ts';
import { recordOf } from '../../support/collections.ts';
import { hasHedge, intervalOf, isCustom, isUnhedged, neverReplans, respelt } from '../policies/traits.ts';
import type { Comparison, Lever } from '../results.ts';
import { LEVERS } from '../results.ts';
import type { PolicyRuns } from '../runs/replicate.ts';
import { bestOf, profitsOf } from '../runs/replicate.ts';
import { differences, estimate, estimateBeside, indexOfHighest } from '../statistics/estimates.ts';
import { judge, pairsAmong } from '../statistics/judgement.ts';

type Entry = Pick<PolicyRuns, 'policy' | 'runs'>;

/** Two policies to set against each other. */
interface Pair {
  readonly own: Entry;
  readonly reference: Entry;
}

/** The first of the highest. Policies are ranked against the best of all, which has met every future of theirs. */
export function bestAmong<Each extends Entry>(some: readonly Each[], all: readonly Entry[]): Each | undefined {
  const leader = profitsOf(bestOf(all));
  return some[indexOfHighest(some.map((each) => estimateBeside(profitsOf(each), leader).mean))];
}

export const bestHedged = (all: readonly Entry[]): Entry | undefined =>
  bestAmong(
    all.filter(({ policy }) => hasHedge(policy)),
    all,
  );

export const unhedgedTwin = (all: readonly Entry[], hedged: Entry): Entry | undefined =>
  all.find(({ policy }) => isUnhedged(policy, hedged.policy));

const PAIRS: Record<Lever, (all: readonly Entry[]) => Partial<Pair>> = {
  execution(all) {
    const spelt = (text: string) => all.find(({ policy }) => respelt(policy, {}) === text);
    return { own: spelt('never,dispatch=pull'), reference: spelt('never') };
  },
  hedging(all) {
    const own = bestHedged(all);
    return { own, reference: own && unhedgedTwin(all, own) };
  },
  replanning(all) {
    const fixed = all.filter(({ policy, runs }) =>
      isCustom(policy) ? runs.every(({ replans }) => replans === 0) : neverReplans(policy),
    );
    const others = all.filter((each) => !fixed.includes(each));
    return { own: bestAmong(others, all), reference: bestAmong(fixed, all) };
  },
};

/**
 * What following demand, hedging and replanning are each worth. A contrast is judged as any other pair of policies is,
 * or a lever could be clear between two that the verdict calls tied.
 */
export function leversOf(all: readonly Entry[], looks: number): Pick<Comparison, 'levers' | 'leverContrasts'> {
  const found = recordOf(LEVERS, (lever) => {
    const { own, reference } = PAIRS[lever](all);
    if (!own || !reference) return null;
    const [profits, others] = [profitsOf(own), profitsOf(reference)];
    const judged = judge(profits, others, pairsAmong(all.length) * looks);
    const contrast = { policy: own.policy.name, reference: reference.policy.name, judged };
    return { plain: estimate(differences(profits, others)), contrast };
  });
  return {
    levers: recordOf(LEVERS, (lever) => found[lever]?.plain ?? null),
    leverContrasts: recordOf(LEVERS, (lever) => found[lever]?.contrast ?? null),
  };
}

/** Without uncertainty neither would change a thing, and neither does pull where every period has a replan. */
export function leftOutOf(policies: readonly Policy[], uncertain: boolean): Comparison['leftOut'] {
  const missing = {
    hedge: !policies.some(hasHedge),
    pull: policies.every(({ dispatch }) => dispatch !== 'pull') && policies.some((policy) => intervalOf(policy) !== 1),
  };
  return (['hedge', 'pull'] as const).filter((option) => uncertain && missing[option]);
}
