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
  private readonly scratch: Float64Array;

  constructor(private readonly width: number) {
    const capacity = 3 * width;
    this.score = new Float64Array(capacity);
    this.scratch = new Float64Array(capacity);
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
    this.scratch.set(score);
    const threshold = selected(this.scratch, count, count - width);
    let ties = width;
    for (let index = 0; index < count; index++) if (score[index] > threshold) ties--;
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

/** The value that would stand at `rank` if the first `count` were sorted, by Hoare's selection. It reorders them. */
function selected(values: Float64Array, count: number, rank: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[rank];
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const moved = values[up];
      values[up++] = values[down];
      values[down--] = moved;
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
  return values[rank];
}
