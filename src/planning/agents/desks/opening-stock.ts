import { zeroVector } from '../messages/vectors.ts';

/**
 * Shares out opening stock and opening WIP, two limited sources, over the periods' demand. It is a transportation
 * problem, solved exactly by augmenting paths: anything less and the Lagrangian would not be a bound.
 */
export class OpeningStock {
  /** Input: what a unit from each source gains in each period over the next best way to serve it. */
  readonly stockGain: Float64Array;
  readonly wipGain: Float64Array;
  /** Output: the units of each period's demand served from each source, and from neither. */
  readonly fromWip: Float64Array;
  readonly unserved: Float64Array;
  private readonly fromStock: Float64Array;

  constructor(private readonly demand: Float64Array) {
    const perPeriod = () => zeroVector(demand.length);
    this.stockGain = perPeriod();
    this.wipGain = perPeriod();
    this.fromWip = perPeriod();
    this.unserved = perPeriod();
    this.fromStock = perPeriod();
  }

  /** Returns the total gain. */
  allocate(stock: number, wip: number): number {
    this.fromStock.fill(0);
    this.fromWip.fill(0);
    this.unserved.set(this.demand);
    return this.allocateStock(stock) + this.allocateWip(wip);
  }

  private allocateStock(stock: number): number {
    let gain = 0;
    for (let left = stock; left > 0; ) {
      const t = this.bestUnserved(this.stockGain);
      if (t < 0) break;
      const units = Math.min(left, this.unserved[t]);
      this.serve(this.fromStock, t, units);
      gain += units * this.stockGain[t];
      left -= units;
    }
    return gain;
  }

  /** WIP either serves open demand, or takes over from stock, which then serves open demand or stays unsold. */
  private allocateWip(wip: number): number {
    const { stockGain, wipGain, fromStock, fromWip, unserved } = this;
    let gain = 0;
    for (let left = wip; left > 0; ) {
      const direct = this.bestUnserved(wipGain);
      const takenOver = this.bestTakeover();
      const movedTo = takenOver < 0 ? -1 : this.bestUnserved(stockGain);
      const directGain = direct < 0 ? 0 : wipGain[direct];
      const takeoverGain =
        takenOver < 0 ? 0 : wipGain[takenOver] - stockGain[takenOver] + (movedTo < 0 ? 0 : stockGain[movedTo]);
      let units: number;
      // A takeover within one period is the direct path in disguise, and would crawl in steps the size of the stock.
      if (takeoverGain > directGain && takenOver !== movedTo) {
        units = Math.min(left, fromStock[takenOver], movedTo < 0 ? Infinity : unserved[movedTo]);
        fromStock[takenOver] -= units;
        fromWip[takenOver] += units;
        if (movedTo >= 0) this.serve(fromStock, movedTo, units);
      } else if (direct >= 0) {
        units = Math.min(left, unserved[direct]);
        this.serve(fromWip, direct, units);
      } else break;
      gain += units * Math.max(directGain, takeoverGain);
      left -= units;
    }
    return gain;
  }

  private serve(source: Float64Array, t: number, units: number): void {
    source[t] += units;
    this.unserved[t] -= units;
  }

  private bestUnserved(gain: Float64Array): number {
    let best = -1;
    let bestGain = 0;
    for (let t = 0; t < gain.length; t++) {
      if (gain[t] > bestGain && this.unserved[t] > 0) {
        best = t;
        bestGain = gain[t];
      }
    }
    return best;
  }

  private bestTakeover(): number {
    let best = -1;
    let bestGain = -Infinity;
    for (let t = 0; t < this.fromStock.length; t++) {
      if (this.fromStock[t] > 0 && this.wipGain[t] - this.stockGain[t] > bestGain) {
        best = t;
        bestGain = this.wipGain[t] - this.stockGain[t];
      }
    }
    return best;
  }
}
