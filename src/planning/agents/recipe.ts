import { startToSale } from '../../model/demand.ts';
import type { ProductFigures } from '../../model/figures.ts';
import type { Series } from '../../model/scenario.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { Order, Proposal, TransferPrices } from './messages/messages.ts';
import { runningTotal, typed, zeroVector } from './messages/vectors.ts';

export interface RecipeData
  extends Pick<
    ProductFigures,
    'usage' | 'unitCost' | 'startCost' | 'diePerWafer' | 'yield' | 'ramp' | 'leadTime' | 'underWay'
  > {
  readonly wip: number;
  readonly wipHolding: Series;
}

/** How Manufacturing makes one product. It turns the fab's prices into transfer prices, and orders into loads. */
export class Recipe {
  readonly prices: TransferPrices;
  /** For one good unit once the ramp is over, by the period in which it enters the stage. */
  private readonly startLoad: Float64Array;
  private readonly startCost: Float64Array;
  private readonly metalLoad: Float64Array;
  private readonly unitCost: Float64Array;
  /** The cost of holding a unit of WIP from the outset until each period opens. */
  private readonly heldUntil: Float64Array;
  /** What a start is spared of that: -Infinity where it gives no good units. */
  private readonly spared: Float64Array;
  /** The periods by which the index of a price is later than the entry into its stage. */
  private readonly startShift: number;
  private readonly metalShift: number;

  constructor(data: RecipeData) {
    const { usage, leadTime, underWay, wipHolding } = data;
    const periods = wipHolding.length;
    this.heldUntil = runningTotal(wipHolding);
    this.startLoad = zeroVector(periods);
    this.startCost = zeroVector(periods);
    this.spared = zeroVector(periods).fill(-Infinity);
    for (let t = 0; t < periods; t++) {
      const good = goodPerStart(data, null, t);
      if (good === 0) continue;
      this.startLoad[t] = usage.transistor[t] / good;
      this.startCost[t] = data.startCost[t] / good;
      this.spared[t] = this.heldUntil[t];
    }
    this.metalLoad = typed(usage.metal);
    this.unitCost = typed(data.unitCost);
    this.startShift = startToSale(data) - 1;
    this.metalShift = leadTime.metal - 1;

    const ready = [data.wip + (underWay.wip[0] ?? 0), ...underWay.wip.slice(1)];
    const wip = [...new Array<number>(this.metalShift).fill(0), ...ready];
    const held = (units: number, t: number) => units * this.heldUntil[Math.min(t, periods)];
    const withinHorizon = (list: readonly number[]) =>
      list.slice(0, list.findLastIndex((units, t) => units > 0 && t < periods) + 1);
    this.prices = {
      start: zeroVector(periods).fill(Infinity),
      completion: zeroVector(periods).fill(Infinity),
      lead: startToSale(data),
      rampExtra: data.ramp.map((factor) => 1 / factor - 1),
      startCharge: zeroVector(periods),
      openingWip: withinHorizon(wip),
      unfinishedCost: this.heldUntil[periods],
      deliveries: withinHorizon(underWay.finished),
      fixedCost:
        underWay.finished.reduce((sum, units, t) => sum + held(units, t), 0) +
        wip.slice(periods).reduce((sum, units) => sum + held(units, periods), 0),
    };
  }

  quote(transistor: Float64Array, metal: Float64Array, spent: Float64Array, until: number): void {
    const { startLoad, startCost, metalLoad, unitCost, heldUntil, spared, startShift, metalShift } = this;
    const { start, startCharge, completion } = this.prices;
    for (let t = 0; t + startShift < until; t++) {
      const charge = transistor[t] * startLoad[t] + spent[t] * startCost[t];
      startCharge[t + startShift] = charge;
      start[t + startShift] = charge - spared[t];
    }
    for (let t = 0; t + metalShift < until; t++) {
      completion[t + metalShift] = metal[t] * metalLoad[t] + spent[t] * unitCost[t] + heldUntil[t + metalShift];
    }
  }

  enter({ starts, completions, until }: Order, { transistor, metal, spending }: Proposal): void {
    const { startLoad, startCost, metalLoad, unitCost, startShift, metalShift } = this;
    for (let t = 0; t + startShift < until; t++) {
      transistor[t] += startLoad[t] * starts[t + startShift];
      spending[t] += startCost[t] * starts[t + startShift];
    }
    for (let t = 0; t + metalShift < until; t++) {
      metal[t] += metalLoad[t] * completions[t + metalShift];
      spending[t] += unitCost[t] * completions[t + metalShift];
    }
  }
}
