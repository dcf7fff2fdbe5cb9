import type { FabStage, SeriesBy } from '../../model/scenario.ts';
import type { CashWorth, Order, PriceBoard, Proposal, SlotPrices, TransferPrices } from './messages/messages.ts';
import { barredWhereShort, typed, zeroVector } from './messages/vectors.ts';

import type { RecipeData } from './recipe.ts';
import { Recipe } from './recipe.ts';
import { ResourceOwner } from './resource-owner.ts';

export interface ManufacturingData {
  readonly capacity: SeriesBy<FabStage>;
  readonly products: readonly (RecipeData & { readonly prototypeLoad?: SeriesBy<FabStage> })[];
}

type ByFabStage = Readonly<Record<FabStage, Float64Array>>;

interface Prototype {
  readonly load: Float64Array;
  /** 0, or Infinity in the periods where it cannot fit. */
  readonly surcharge: Float64Array;
}

const byFabStage = (series: SeriesBy<FabStage>): ByFabStage => ({
  transistor: typed(series.transistor),
  metal: typed(series.metal),
});

/** Runs the fab: prices its two stages, and passes those prices on per product and per prototype run. */
export class Manufacturing {
  readonly transistor: ResourceOwner;
  readonly metal: ResourceOwner;
  readonly transferPrices: TransferPrices[];
  readonly slotPrices: SlotPrices[];
  private readonly recipes: Recipe[];
  private readonly prototypes: (Readonly<Record<FabStage, Prototype>> | null)[];

  constructor({ capacity, products }: ManufacturingData, board: PriceBoard) {
    const perPeriod = () => zeroVector(capacity.metal.length);
    const limits = byFabStage(capacity);
    this.transistor = new ResourceOwner('transistor', limits.transistor, board);
    this.metal = new ResourceOwner('metal', limits.metal, board);
    const prototype = (stage: FabStage, loads: SeriesBy<FabStage>): Prototype => {
      const load = typed(loads[stage]);
      return { load, surcharge: barredWhereShort(perPeriod(), load, limits[stage]) };
    };
    this.recipes = products.map((data) => new Recipe(data));
    this.prototypes = products.map(({ prototypeLoad: loads }) =>
      loads ? { transistor: prototype('transistor', loads), metal: prototype('metal', loads) } : null,
    );
    this.transferPrices = this.recipes.map(({ prices }) => prices);
    this.slotPrices = products.map(() => ({ transistor: perPeriod(), metal: perPeriod() }));
  }

  /** Quotes each product only for the periods that its orders can reach. */
  announce({ spent }: CashWorth, orders: readonly Order[]): void {
    const transistor = this.transistor.quote;
    const metal = this.metal.quote;
    for (let product = 0; product < this.recipes.length; product++) {
      this.recipes[product].quote(transistor, metal, spent, orders[product].until);
      const prototypes = this.prototypes[product];
      if (!prototypes) continue;
      const slots = this.slotPrices[product];
      priceSlots(slots.transistor, prototypes.transistor, transistor);
      priceSlots(slots.metal, prototypes.metal, metal);
    }
  }

  enterOrder(product: number, order: Order, proposal: Proposal): void {
    this.recipes[product].enter(order, proposal);
  }

  enterPrototype(product: number, stage: FabStage, t: number, proposal: Proposal): void {
    const prototypes = this.prototypes[product];
    if (!prototypes) return;
    if (stage === 'transistor') proposal.transistor[t] += prototypes.transistor.load[t];
    else proposal.metal[t] += prototypes.metal.load[t];
  }
}

function priceSlots(slots: Float64Array, { load, surcharge }: Prototype, price: Float64Array): void {
  for (let t = 0; t < slots.length; t++) slots[t] = load[t] * price[t] + surcharge[t];
}
