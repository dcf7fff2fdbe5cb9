/** The candidates for the next beam. Of those that reach the same state only the best is kept. */
export class Shortlist {
  readonly score: Float64Array;
  readonly parent: Int32Array;
  readonly variant: Int32Array;
  /** No candidate that scores below this can get into the beam. */
  threshold = -Infinity;
  private count = 0;
  private readonly state: Int32Array;
  /** An open-addressed table from a state's hash to its candidate, plus 1. */
  private readonly slots: Int32Array;
  private readonly sorted: Float64Array;

  constructor(private readonly width: number) {
    const capacity = 3 * width;
    this.score = new Float64Array(capacity);
    this.sorted = new Float64Array(capacity);
    this.parent = new Int32Array(capacity);
    this.variant = new Int32Array(capacity);
    this.state = new Int32Array(capacity);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity)));
  }

  clear(threshold: number): void {
    this.count = 0;
    this.threshold = threshold;
    this.slots.fill(0);
  }

  offer(score: number, state: number, parent: number, variant: number): void {
    if (this.count === this.score.length) this.cut();
    const slot = this.slotOf(state);
    if (this.slots[slot] === 0) this.slots[slot] = ++this.count;
    else if (score <= this.score[this.slots[slot] - 1]) return;
    this.put(this.slots[slot] - 1, score, state, parent, variant);
  }

  /** Keeps the best `width` candidates, at the front, and returns their number. */
  cut(): number {
    const { score, width, count } = this;
    if (count <= width) return count;
    const sorted = this.sorted.subarray(0, count);
    sorted.set(score.subarray(0, count));
    const threshold = sorted.sort()[count - width];
    let ties = sorted.lastIndexOf(threshold) - (count - width) + 1;
    this.clear(threshold);
    for (let index = 0; index < count; index++) {
      if (score[index] < threshold || (score[index] === threshold && ties-- <= 0)) continue;
      this.put(this.count, score[index], this.state[index], this.parent[index], this.variant[index]);
      this.slots[this.slotOf(this.state[index])] = ++this.count;
    }
    return this.count;
  }

  private put(index: number, score: number, state: number, parent: number, variant: number): void {
    this.score[index] = score;
    this.state[index] = state;
    this.parent[index] = parent;
    this.variant[index] = variant;
  }

  private slotOf(state: number): number {
    const { slots } = this;
    let slot = state & (slots.length - 1);
    while (slots[slot] !== 0 && this.state[slots[slot] - 1] !== state) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
