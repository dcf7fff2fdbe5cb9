import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { ResourcePrices } from '../planner.ts';
import { situationOf } from './evidence.ts';
import type { Explanation } from './explanation.ts';
import { explainProducts } from './products.ts';
import { explainResources } from './resources.ts';

/** Reads a plan beside the prices that its agents agreed. It solves nothing, so it adds no time to speak of. */
export function explainPlan(
  scenario: Scenario,
  products: readonly ProductPlan[],
  prices: ResourcePrices | null,
): Explanation {
  const situation = situationOf(scenario, products, prices);
  return { resources: explainResources(situation), products: explainProducts(situation) };
}
