import { differences, halfWidth } from './estimates.ts';

/** Above this cost per replan, `slower` earns more than `faster`. */
export interface BreakEven {
  faster: string;
  slower: string;
  replanCost: number;
  /** Its interval, widened as the verdict's are. If it holds 0, the runs do not show that the extra replans gain. */
  low: number | null;
  high: number | null;
}

interface Contender {
  readonly policy: string;
  /** The mean before any cost of replanning. */
  readonly grossProfit: number;
  readonly replans: number;
  /** Both again, for each future. */
  readonly runs: readonly { readonly grossProfit: number; readonly replans: number }[];
}

/**
 * No decision depends on the cost of a replan, so a policy's mean profit is a straight line in it. This follows the
 * highest line from a cost of 0 upwards, and notes where each slower policy takes over. With the verdict's `claims`,
 * an interval does not rule out today's cost for two policies that the verdict calls tied.
 */
export function breakEvens(contenders: readonly Contender[], claims = 1): BreakEven[] {
  const changes: BreakEven[] = [];
  let [leader] = contenders.toSorted((a, b) => b.grossProfit - a.grossProfit || a.replans - b.replans);
  for (;;) {
    const { policy, grossProfit, replans } = leader;
    const [next] = contenders
      .filter((slower) => slower.replans < replans)
      .map((slower) => ({ slower, replanCost: (grossProfit - slower.grossProfit) / (replans - slower.replans) }))
      .sort((a, b) => a.replanCost - b.replanCost || a.slower.replans - b.slower.replans);
    if (!next) return changes;
    const { slower, replanCost } = next;
    changes.push({
      faster: policy,
      slower: slower.policy,
      replanCost,
      ...intervalOf(replanCost, leader, slower, claims),
    });
    leader = next.slower;
  }
}

/** A ratio estimator's: the cost is the mean gain ÷ the mean number of extra replans. */
function intervalOf(
  cost: number,
  faster: Contender,
  slower: Contender,
  claims: number,
): Pick<BreakEven, 'low' | 'high'> {
  const atThatCost = ({ runs }: Contender) => runs.map(({ grossProfit, replans }) => grossProfit - cost * replans);
  const margin =
    halfWidth(differences(atThatCost(faster), atThatCost(slower)), claims) / (faster.replans - slower.replans);
  return Number.isFinite(margin) ? { low: cost - margin, high: cost + margin } : { low: null, high: null };
}
