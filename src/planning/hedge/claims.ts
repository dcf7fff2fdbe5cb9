import { onSaleFrom } from '../../model/demand.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import type { FabStage, Series } from '../../model/scenario.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { DemandRisk, Risks } from './risks.ts';

/** What a product's stock has to cover. */
export interface Cover {
  /** Its own demand under the releases that are expected, from the period in which it is on sale. */
  readonly forecast: Series;
  readonly released: number;
  readonly risk: DemandRisk;
  /** By k: the chance that its release comes more than k periods late. */
  readonly late: readonly number[];
  readonly successor?: LateSuccessor;
  /** As `outageVariances` gives them. */
  readonly outages: Series;
}

/** What a claim on the stock adds, in one period, to the mean and the variance of all that it has claimed. */
interface Claim {
  readonly mean: number;
  readonly variance: number;
}

/** A successor whose buyers take the generation before for as long as it is late. */
export interface LateSuccessor {
  readonly released: number;
  readonly onSale: number;
  readonly late: readonly number[];
  /** By period: the demand that moves if it is not on sale then, beyond what the plan moves. */
  readonly movable: Series;
  readonly claims: readonly Claim[];
}

const NO_CLAIM: Claim = { mean: 0, variance: 0 };

export function lateSuccessor(successor: ProblemProduct, released: number, late: readonly number[]): LateSuccessor {
  const onSale = onSaleFrom(successor, released);
  const movable = successor.demand.map((units, t) => (t < onSale ? 0 : successor.substitution * units));
  let [most, mean] = [0, 0];
  const claims = movable.map((moved, t) => {
    if (t < onSale) return NO_CLAIM;
    const chance = late[t - onSale];
    // If it is still late in this period, then it was in all those before.
    const variance = moved * chance * (moved * (1 - chance) + 2 * (most - mean));
    most += moved;
    mean += moved * chance;
    return { mean: moved * chance, variance };
  });
  return { released, onSale, late, movable, claims };
}

/** What may claim the stock of period t besides the product's own orders, as a decision in period `decided` sees it. */
export function claimOn({ successor, outages, forecast }: Cover, decided: number, t: number): Claim {
  // Once the successor's release has come or failed to, the next decision knows.
  const { mean, variance } = successor && decided < successor.released ? successor.claims[t] : NO_CLAIM;
  return { mean, variance: variance + (t > decided ? outages[t] * forecast[t] ** 2 : 0) };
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
