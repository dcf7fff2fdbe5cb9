import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { formatMoney } from '../../support/format.ts';
import type { ResourcePrices } from '../planner.ts';
import { type Evidence, evidenceOf } from './evidence.ts';
import type { Explanation } from './explanation.ts';
import { explainProducts } from './products.ts';
import { explainResources } from './resources.ts';

/** Reads a plan beside the prices that its agents agreed. It solves nothing, so it adds no time to speak of. */
export function explainPlan(
  scenario: Scenario,
  products: readonly ProductPlan[],
  prices: ResourcePrices | null,
  shortfall: number | null = null,
): Explanation {
  const evidence = evidenceOf(scenario, products, prices, shortfall);
  const { products: explained, holdUps } = explainProducts(evidence);
  return { resources: explainResources(evidence, holdUps), products: explained, gap: explainGap(evidence) };
}

/** A gap above this share of the bound is too wide to pass over in silence. */
const WIDE_GAP = 0.05;

function explainGap({ profit, shortfall, scenario }: Evidence): string | null {
  if (shortfall === null || shortfall <= WIDE_GAP * Math.abs(profit + shortfall) + 1e-6) return null;
  return (
    `This plan keeps every rule, but it is not proved to be near the best: another may earn up to ${formatMoney(shortfall, scenario.currency)} more. ` +
    'To search further, try --gap 0.01 with a --time-limit, or --method centralized.'
  );
}
