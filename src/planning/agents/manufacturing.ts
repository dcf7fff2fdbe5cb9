import type { FabStage, Series, SeriesBy } from '../../model/scenario.ts';
import type { CashWorth, Order, PriceBoard, Proposal, SlotPrices, TransferPrices } from './messages.ts';
import { ResourceOwner } from './resource-owner.ts';
import { barredWhereShort, runningTotal, typed } from './vectors.ts';

export interface ManufacturingData {
  readonly capacity: SeriesBy<FabStage>;
  readonly products: readonly {
    readonly usage: SeriesBy<FabStage>;
    readonly unitCost: Series;
    readonly wip: number;
    readonly wipHolding: Series;
    readonly prototypeLoad?: SeriesBy<FabStage>;
  }[];
}

type ByFabStage = Readonly<Record<FabStage, Float64Array>>;

interface Prototype {
  readonly load: Float64Array;
  /** 0, or Infinity in the periods where it cannot fit. */
  readonly surcharge: Float64Array;
}

interface Recipe {
  readonly usage: ByFabStage;
  readonly unitCost: Float64Array;
  /** The cost of holding a unit of WIP from the outset until each period opens. */
  readonly heldUntil: Float64Array;
  readonly prototypes: Readonly<Record<FabStage, Prototype>> | null;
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

  constructor({ capacity, products }: ManufacturingData, board: PriceBoard) {
    const perPeriod = () => new Float64Array(capacity.metal.length);
    const limits = byFabStage(capacity);
    this.transistor = new ResourceOwner('transistor', limits.transistor, board);
    this.metal = new ResourceOwner('metal', limits.metal, board);
    const prototype = (stage: FabStage, loads: SeriesBy<FabStage>): Prototype => {
      const load = typed(loads[stage]);
      return { load, surcharge: barredWhereShort(perPeriod(), load, limits[stage]) };
    };
    this.recipes = products.map(({ usage, unitCost, wipHolding, prototypeLoad }) => ({
      usage: byFabStage(usage),
      unitCost: typed(unitCost),
      heldUntil: runningTotal(wipHolding),
      prototypes: prototypeLoad
        ? { transistor: prototype('transistor', prototypeLoad), metal: prototype('metal', prototypeLoad) }
        : null,
    }));
    this.transferPrices = products.map(({ wip }, product) => ({
      start: perPeriod(),
      completion: perPeriod(),
      openingWip: wip,
      unfinishedCost: this.recipes[product].heldUntil[capacity.metal.length],
    }));
    this.slotPrices = products.map(() => ({ transistor: perPeriod(), metal: perPeriod() }));
  }

  /** Quotes each product only for the periods that its orders can reach. */
  announce({ spent }: CashWorth, orders: readonly Order[]): void {
    const transistor = this.transistor.quote;
    const metal = this.metal.quote;
    for (let product = 0; product < this.recipes.length; product++) {
      const { usage, unitCost, heldUntil, prototypes } = this.recipes[product];
      const { start, completion } = this.transferPrices[product];
      const { transistor: perStart, metal: perCompletion } = usage;
      const { until } = orders[product];
      for (let t = 0; t < until; t++) {
        start[t] = transistor[t] * perStart[t] - heldUntil[t];
        completion[t] = metal[t] * perCompletion[t] + spent[t] * unitCost[t] + heldUntil[t];
      }
      if (!prototypes) continue;
      const slots = this.slotPrices[product];
      priceSlots(slots.transistor, prototypes.transistor, transistor);
      priceSlots(slots.metal, prototypes.metal, metal);
    }
  }

  enterOrder(product: number, { starts, completions, until }: Order, proposal: Proposal): void {
    const { usage, unitCost } = this.recipes[product];
    const { transistor, metal, spending } = proposal;
    for (let t = 0; t < until; t++) {
      transistor[t] += usage.transistor[t] * starts[t];
      metal[t] += usage.metal[t] * completions[t];
      spending[t] += unitCost[t] * completions[t];
    }
  }

  enterPrototype(product: number, stage: FabStage, t: number, proposal: Proposal): void {
    const { prototypes } = this.recipes[product];
    if (!prototypes) return;
    if (stage === 'transistor') proposal.transistor[t] += prototypes.transistor.load[t];
    else proposal.metal[t] += prototypes.metal.load[t];
  }
}

function priceSlots(slots: Float64Array, { load, surcharge }: Prototype, price: Float64Array): void {
  for (let t = 0; t < slots.length; t++) slots[t] = load[t] * price[t] + surcharge[t];
}
