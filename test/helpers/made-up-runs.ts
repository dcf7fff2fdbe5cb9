import { LEDGER_LINES } from '../../src/model/ledger.ts';
import { parsePolicy } from '../../src/simulation/policy/policy.ts';
import type { Contender } from '../../src/study/comparison/compare.ts';
import { recordOf } from '../../src/support/collections.ts';

/** A policy with these profits, for statistics that need no simulation. `replans` is the count in each run. */
export function madeUpRuns(name: string, profits: readonly number[], replans = 0): Contender {
  const runs = profits.map((profit, index) => ({
    replication: index + 1,
    profit,
    promisedProfit: 0,
    hindsightBound: 10_000,
    shareOfHindsight: null,
    fillRate: null,
    launchDelay: null,
    nervousness: null,
    notIntroduced: 0,
    idleBreaches: 0,
    fabTight: 0,
    engineeringTight: 0,
    failedReplans: 0,
    replans,
    ledger: recordOf(LEDGER_LINES, (line) => (line === 'revenue' ? profit : 0)),
  }));
  return { policy: parsePolicy(name), runs, launches: [] };
}
