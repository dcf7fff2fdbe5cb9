import type { FabStage, Series, SeriesBy } from '../../scenario/scenario.ts';
import type { CashWorth, Order, PriceBoard, Proposal, SlotPrices, TransferPrices } from './messages.ts';
import { ResourceOwner } from './resource-owner.ts';
import { fits, runningTotal, typed } from './vectors.ts';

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

interface Recipe {
  readonly usage: ByFabStage;
  readonly unitCost: Float64Array;
  /** The cost of holding a unit of WIP from the outset until each period opens. */
  readonly heldUntil: Float64Array;
  readonly prototypeLoad: ByFabStage | null;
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
  private readonly capacity: ByFabStage;
  private readonly recipes: Recipe[];

  constructor({ capacity, products }: ManufacturingData, board: PriceBoard) {
    const perPeriod = () => new Float64Array(capacity.metal.length);
    this.capacity = byFabStage(capacity);
    this.transistor = new ResourceOwner('transistor', this.capacity.transistor, board);
    this.metal = new ResourceOwner('metal', this.capacity.metal, board);
    this.recipes = products.map(({ usage, unitCost, wipHolding, prototypeLoad }) => ({
      usage: byFabStage(usage),
      unitCost: typed(unitCost),
      heldUntil: runningTotal(wipHolding),
      prototypeLoad: prototypeLoad ? byFabStage(prototypeLoad) : null,
    }));
    this.transferPrices = products.map(({ wip }, product) => ({
      start: perPeriod(),
      completion: perPeriod(),
      openingWip: wip,
      unfinishedCost: this.recipes[product].heldUntil[capacity.metal.length],
    }));
    this.slotPrices = products.map(() => ({ transistor: perPeriod(), metal: perPeriod() }));
  }

  announce(cash: CashWorth): void {
    const [transistor, metal] = [this.transistor.quote, this.metal.quote];
    for (let product = 0; product < this.recipes.length; product++) {
      const { usage, unitCost, heldUntil, prototypeLoad } = this.recipes[product];
      const { start, completion } = this.transferPrices[product];
      for (let t = 0; t < start.length; t++) {
        start[t] = transistor[t] * usage.transistor[t] - heldUntil[t];
        completion[t] = metal[t] * usage.metal[t] + cash.spent[t] * unitCost[t] + heldUntil[t];
      }
      if (!prototypeLoad) continue;
      const slots = this.slotPrices[product];
      priceSlots(slots.transistor, prototypeLoad.transistor, transistor, this.capacity.transistor);
      priceSlots(slots.metal, prototypeLoad.metal, metal, this.capacity.metal);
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
    const load = this.recipes[product].prototypeLoad;
    if (!load) return;
    if (stage === 'transistor') proposal.transistor[t] += load.transistor[t];
    else proposal.metal[t] += load.metal[t];
  }
}

function priceSlots(slots: Float64Array, load: Float64Array, price: Float64Array, capacity: Float64Array): void {
  for (let t = 0; t < slots.length; t++) slots[t] = fits(load[t], capacity[t]) ? load[t] * price[t] : Infinity;
}
