import { ledgerOf } from '../../model/ledger.ts';
import type { ProductPlan } from '../../model/plan.ts';
import type { Resource, Scenario, Series } from '../../model/scenario.ts';
import { resourceUse } from '../../model/usage.ts';
import type { ResourcePrices } from '../planner.ts';

/** A plan as its explanations see it: cash is one more resource, with a limit and a use in each period. */
export interface Evidence {
  readonly scenario: Scenario;
  readonly products: readonly ProductPlan[];
  readonly prices: ResourcePrices | null;
  readonly limit: Record<Resource, Series>;
  readonly used: Record<Resource, Series>;
  readonly revenue: number;
  readonly profit: number;
  /** The most by which the plan may fall short of the best, where that is known. */
  readonly shortfall: number | null;
}

export function evidenceOf(
  scenario: Scenario,
  products: readonly ProductPlan[],
  prices: ResourcePrices | null,
  shortfall: number | null,
): Evidence {
  const { cash, spending, lines, profit } = ledgerOf(scenario, products);
  const limit = { ...scenario.capacity, cash };
  const used = { ...resourceUse(scenario, products), cash: spending };
  return { scenario, products, prices, limit, used, revenue: lines.revenue, profit, shortfall };
}
