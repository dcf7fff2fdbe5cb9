import type { LineSchedule, PriceBoard, Proposal, UseReport } from './messages/messages.ts';
import { indexVector, typed, zeroVector } from './messages/vectors.ts';

/** The most proposals that a division keeps. More settle the prices in fewer rounds, but make each round dearer. */
const MAX_KEPT = 24;

export interface KeptProposal {
  readonly use: Float64Array;
  readonly schedule: LineSchedule;
  profit: number;
  weight: number;
  /** Profit less the use at the board's prices, as last reckoned. */
  score: number;
}

/** Working space that all divisions' mixes share. */
export class MixScratch {
  readonly rows: Int32Array;
  readonly change: Float64Array;
  readonly prices: Float64Array;
  readonly contenders: KeptProposal[] = [];

  constructor(size: number) {
    this.rows = indexVector(size);
    this.change = zeroVector(size);
    this.prices = zeroVector(size);
  }
}

/** A division's past proposals and its weights on them, improved by pairwise Frank–Wolfe steps. */
export class Mix {
  kept: KeptProposal[] = [];

  constructor(
    private readonly board: PriceBoard,
    private readonly report: UseReport,
    private readonly scratch: MixScratch,
  ) {}

  /** Keeps a copy of a proposal, at no weight unless it is the first or takes the place of one that had some. */
  add({ use, schedule }: Proposal, profit: number): void {
    const { kept } = this;
    let weakest = kept[0];
    for (const other of kept) {
      if (other.profit === profit && sameUse(other.use, use)) return;
      if (other.weight < weakest.weight || (other.weight === weakest.weight && other.score < weakest.score)) {
        weakest = other;
      }
    }
    if (kept.length < MAX_KEPT) {
      kept.push({ use: typed(use), schedule: schedule.slice(), profit, weight: kept.length === 0 ? 1 : 0, score: 0 });
      return;
    }
    if (weakest.weight > 0) this.report(weakest.use, use, weakest.weight);
    weakest.use.set(use);
    weakest.schedule.set(schedule);
    weakest.profit = profit;
  }

  /** Forgets the proposals that a branch rules out. The board must be posted afresh afterwards. */
  retain(allowed: (schedule: LineSchedule) => boolean): void {
    this.kept = this.kept.filter((proposal) => allowed(proposal.schedule));
    const total = this.kept.reduce((sum, { weight }) => sum + weight, 0);
    for (const proposal of this.kept) proposal.weight = total > 0 ? proposal.weight / total : 1 / this.kept.length;
  }

  addUseTo(total: Float64Array): void {
    for (const { use, weight } of this.kept) {
      if (weight > 0) for (let row = 0; row < total.length; row++) total[row] += weight * use[row];
    }
  }

  profit(): number {
    let profit = 0;
    for (const proposal of this.kept) profit += proposal.weight * proposal.profit;
    return profit;
  }

  /** Moves weight from the worst proposal in use to the best, as far as pays at the board's rising prices. */
  improve(firstTurn: boolean): void {
    const { kept } = this;
    if (kept.length < 2) return;
    const { contenders } = this.scratch;
    let count = 0;
    // One that is out of use and was passed over in this round's first turn will hardly win a later one.
    for (const proposal of kept) if (firstTurn || proposal.weight !== 0) contenders[count++] = proposal;
    this.score(count);

    let best: KeptProposal | null = null;
    let worst: KeptProposal | null = null;
    for (let index = 0; index < count; index++) {
      const proposal = contenders[index];
      if (best === null || proposal.score > best.score) best = proposal;
      if (proposal.weight > 0 && (worst === null || proposal.score < worst.score)) worst = proposal;
    }
    if (best === null || worst === null || best.score <= worst.score) return;
    const step = this.bestStep(worst, best);
    worst.weight -= step;
    best.weight += step;
    this.report(worst.use, best.use, step);
  }

  /** Scores the first `count` contenders, four at a time: each sum alone would wait on its own last term. */
  private score(count: number): void {
    const { level } = this.board;
    const { rows, prices, contenders } = this.scratch;
    let priced = 0;
    for (let row = 0; row < level.length; row++) {
      if (!(level[row] > 0)) continue;
      rows[priced] = row;
      prices[priced++] = level[row];
    }
    for (let first = 0; first < count; first += 4) {
      const a = contenders[first];
      const b = contenders[Math.min(first + 1, count - 1)];
      const c = contenders[Math.min(first + 2, count - 1)];
      const d = contenders[Math.min(first + 3, count - 1)];
      const useA = a.use;
      const useB = b.use;
      const useC = c.use;
      const useD = d.use;
      let scoreA = a.profit;
      let scoreB = b.profit;
      let scoreC = c.profit;
      let scoreD = d.profit;
      for (let entry = 0; entry < priced; entry++) {
        const row = rows[entry];
        const price = prices[entry];
        scoreA -= price * useA[row];
        scoreB -= price * useB[row];
        scoreC -= price * useC[row];
        scoreD -= price * useD[row];
      }
      a.score = scoreA;
      b.score = scoreB;
      c.score = scoreC;
      d.score = scoreD;
    }
  }

  /** The gain per unit of weight moved is piecewise linear and falling; Newton's method finds where it ends. */
  private bestStep(from: KeptProposal, to: KeptProposal): number {
    const { level, slope } = this.board;
    const { rows, change } = this.scratch;
    const { use: before, weight } = from;
    const { use: after } = to;
    let count = 0;
    for (let row = 0; row < level.length; row++) {
      const delta = after[row] - before[row];
      if (delta !== 0 && (level[row] > 0 || level[row] + slope[row] * delta * weight > 0)) {
        rows[count] = row;
        change[count++] = delta;
      }
    }
    let low = 0;
    let high = Infinity;
    let step = 0;
    for (let attempt = 0; attempt < 8; attempt++) {
      let gain = to.profit - from.profit;
      let curvature = 0;
      for (let entry = 0; entry < count; entry++) {
        const rise = slope[rows[entry]] * change[entry];
        const price = level[rows[entry]] + rise * step;
        if (price <= 0) continue;
        gain -= price * change[entry];
        curvature += rise * change[entry];
      }
      if (Math.abs(gain) <= 0.01 * (to.score - from.score) || (gain > 0 && step === from.weight)) return step;
      if (gain > 0) low = step;
      else high = step;
      step = Math.min(step + gain / curvature, from.weight);
      if (!(step > low && step < high)) step = (low + Math.min(high, from.weight)) / 2;
    }
    return low;
  }
}

function sameUse(a: Float64Array, b: Float64Array): boolean {
  for (let row = 0; row < a.length; row++) if (a[row] !== b[row]) return false;
  return true;
}
