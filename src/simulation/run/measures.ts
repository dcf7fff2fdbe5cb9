import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { resourceUse, tightPeriods } from '../../model/usage.ts';
import { sum } from '../../support/collections.ts';
import type { Measures, Trace } from '../run-result.ts';

/** What a run counts as it goes, or learns from its ledger. */
interface Tally {
  readonly profit: number;
  readonly hindsightBound: number | null;
  readonly startsMoved: number;
  readonly idleBreaches: number;
}

export function measure(scenario: Scenario, { capacity, products, firstPlan, epochs }: Trace, tally: Tally): Measures {
  const total = (series: 'starts' | 'sales' | 'demand') => sum(products.map((product) => sum(product[series])));
  const delays = launchDelays(firstPlan, products);
  return {
    profit: tally.profit,
    shareOfHindsight: ratio(tally.profit, tally.hindsightBound ?? 0),
    fillRate: ratio(total('sales'), total('demand')),
    launchDelay: ratio(sum(delays), delays.length),
    notIntroduced: products.filter(({ released }) => released === null).length,
    nervousness: ratio(tally.startsMoved, total('starts')),
    replans: epochs.length,
    idleBreaches: tally.idleBreaches,
    ...tightPeriods(resourceUse(scenario, products), capacity),
  };
}

/** A product that was on sale from the outset has no launch. */
function launchDelays(planned: readonly ProductPlan[], actual: readonly ProductPlan[]): number[] {
  return actual.flatMap(({ released }, index) => {
    const promised = planned[index].released;
    return released && promised ? [released - promised] : [];
  });
}

const ratio = (amount: number, divisor: number): number | null => (divisor > 0 ? amount / divisor : null);
