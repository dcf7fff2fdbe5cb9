import { onSaleFrom } from '../../model/demand.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import type { FabStage, Series } from '../../model/scenario.ts';
import { goodPerStart } from '../../model/transition.ts';
import { chancesOfDelay } from './delay.ts';
import type { DelayRisk, Risks } from './risks.ts';

// What may claim a product's stock besides its own orders.

export interface Claim {
  readonly mean: number;
  readonly variance: number;
}

export const NO_CLAIM: Claim = { mean: 0, variance: 0 };

/**
 * The demand that moves to a product if its successor is late. By period, from the one in which that is to be on sale:
 * what the period adds to the mean and the variance of all that has moved.
 */
export function movedIfLate(successor: ProblemProduct, released: number, risk: DelayRisk): Claim[] {
  const { demand, substitution, project } = successor;
  const from = onSaleFrom(successor, released);
  const late = chancesOfDelay(project?.steps ?? [], risk, Math.max(0, demand.length - from));
  let [most, mean] = [0, 0];
  return demand.map((units, t) => {
    if (t < from) return NO_CLAIM;
    const [moved, chance] = [substitution * units, late[t - from]];
    // If it is still late in this period, then it was in all those before.
    const variance = moved * chance * (moved * (1 - chance) + 2 * (most - mean));
    most += moved;
    mean += moved * chance;
    return { mean: moved * chance, variance };
  });
}

/** By period: the variance of the share of its demand that an outage keeps the fab from making. */
export function outageVariances(
  { products, capacity }: Problem,
  forecasts: readonly Series[],
  { outage }: Risks,
): number[] {
  const { chance, loss, duration } = outage;
  return capacity.metal.map((_, t) => {
    if (chance === 0 || loss === 0) return 0;
    const load = { transistor: 0, metal: 0 };
    for (let index = 0; index < products.length; index++) {
      const [product, units] = [products[index], forecasts[index][t]];
      if (units === 0) continue;
      const good = goodPerStart(product, null, t);
      load.transistor += good > 0 ? (units * product.usage.transistor[t]) / good : 0;
      load.metal += units * product.usage.metal[t];
    }
    const cut = (stage: FabStage) => (load[stage] > 0 ? 1 - ((1 - loss) * capacity[stage][t]) / load[stage] : 0);
    const share = Math.min(loss, Math.max(0, cut('transistor'), cut('metal')));
    return chance * (1 - chance) * (share * duration) ** 2;
  });
}
