import { fits } from '../../agents/messages/vectors.ts';

/** The lines whose choice is varied in a period. Up to this many lines, every combination is tried. */
export const VARIED = 6;

/** What a stage takes: engineers, each fab stage and cash. */
export const LIMITS = 4;

/**
 * The ways to staff one period from one partial schedule: a small knapsack. It takes the greedy choice, and varies the
 * few lines that only just made it in or only just missed.
 */
export class PeriodChoices {
  /** Input, by line: what working gains over waiting (Infinity if it must, -Infinity if it cannot), and what it takes. */
  readonly gain: Float64Array;
  readonly takes: Float64Array;
  readonly limits = new Float64Array(LIMITS);
  /** Output: the lines that work in the greedy choice, and those that its variants flip. */
  readonly works: Uint8Array;
  readonly varied = new Int32Array(VARIED);
  variedCount = 0;
  private readonly order: Int32Array;
  private readonly density: Float64Array;
  /** By variant, a set of flips as a bit mask: its gain, and what it takes. */
  private readonly gains = new Float64Array(1 << VARIED);
  private readonly used = new Float64Array(LIMITS << VARIED);

  constructor(lines: number) {
    this.gain = new Float64Array(lines);
    this.takes = new Float64Array(lines * LIMITS);
    this.works = new Uint8Array(lines);
    this.order = new Int32Array(lines);
    this.density = new Float64Array(lines);
  }

  /** Returns the number of variants: 0 if the stages that must run do not fit. */
  choose(): number {
    const { gain, order, works } = this;
    for (let limit = 0; limit < LIMITS; limit++) this.used[limit] = 0;
    let free = 0;
    for (let line = 0; line < gain.length; line++) {
      works[line] = 0;
      if (gain[line] === Infinity) {
        if (!this.take(line)) return 0;
        works[line] = 1;
      } else if (gain[line] > -Infinity) this.insertByDensity(line, free++);
    }
    let taken = 0;
    this.gains[0] = 0;
    for (let rank = 0; rank < free; rank++) {
      const line = order[rank];
      if (gain[line] <= 0 || !this.take(line)) continue;
      works[line] = 1;
      this.gains[0] += gain[line];
      taken++;
    }
    this.pickVaried(free, taken);
    this.tabulate();
    return 1 << this.variedCount;
  }

  /** The variant's gain over the lines that had a choice. */
  gainOf(variant: number): number {
    return this.gains[variant];
  }

  allows(variant: number): boolean {
    const { used, limits } = this;
    for (let limit = 0; limit < LIMITS; limit++) if (!fits(used[variant * LIMITS + limit], limits[limit])) return false;
    return true;
  }

  private take(line: number): boolean {
    const { used, takes, limits } = this;
    for (let limit = 0; limit < LIMITS; limit++) {
      if (!fits(used[limit] + takes[line * LIMITS + limit], limits[limit])) return false;
    }
    for (let limit = 0; limit < LIMITS; limit++) used[limit] += takes[line * LIMITS + limit];
    return true;
  }

  private insertByDensity(line: number, count: number): void {
    const { order, density } = this;
    const engineers = this.takes[line * LIMITS];
    density[line] = this.gain[line] / Math.max(engineers, 1e-9);
    let rank = count;
    for (; rank > 0 && density[order[rank - 1]] < density[line]; rank--) order[rank] = order[rank - 1];
    order[rank] = line;
  }

  private pickVaried(free: number, taken: number): void {
    const { order, varied, works } = this;
    const fromTaken = Math.min(taken, Math.max(VARIED / 2, VARIED - (free - taken)));
    let count = 0;
    for (let rank = free - 1; count < fromTaken; rank--) if (works[order[rank]]) varied[count++] = order[rank];
    for (let rank = 0; rank < free && count < VARIED; rank++) if (!works[order[rank]]) varied[count++] = order[rank];
    this.variedCount = count;
  }

  private tabulate(): void {
    const { gains, used, takes, gain, varied, works } = this;
    for (let bit = 0; bit < this.variedCount; bit++) {
      const line = varied[bit];
      const sign = works[line] ? -1 : 1;
      const half = 1 << bit;
      for (let variant = 0; variant < half; variant++) {
        gains[half + variant] = gains[variant] + sign * gain[line];
        for (let limit = 0; limit < LIMITS; limit++) {
          used[(half + variant) * LIMITS + limit] =
            used[variant * LIMITS + limit] + sign * takes[line * LIMITS + limit];
        }
      }
    }
  }
}
