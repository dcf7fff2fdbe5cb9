/** Above this cost per replan, `slower` earns more than `faster`. */
export interface BreakEven {
  faster: string;
  slower: string;
  replanCost: number;
}

interface Contender {
  readonly policy: string;
  /** The mean before any cost of replanning. */
  readonly grossProfit: number;
  readonly replans: number;
}

/**
 * No decision depends on the cost of a replan, so a policy's mean profit is a straight line in it. This follows the
 * highest line from a cost of 0 upwards, and notes where each slower policy takes over.
 */
export function breakEvens(contenders: readonly Contender[]): BreakEven[] {
  const changes: BreakEven[] = [];
  let [leader] = contenders.toSorted((a, b) => b.grossProfit - a.grossProfit || a.replans - b.replans);
  for (;;) {
    const { policy, grossProfit, replans } = leader;
    const [next] = contenders
      .filter((slower) => slower.replans < replans)
      .map((slower) => ({ slower, replanCost: (grossProfit - slower.grossProfit) / (replans - slower.replans) }))
      .sort((a, b) => a.replanCost - b.replanCost || a.slower.replans - b.slower.replans);
    if (!next) return changes;
    changes.push({ faster: policy, slower: next.slower.policy, replanCost: next.replanCost });
    leader = next.slower;
  }
}
