import type { Step } from '../../model/stages.ts';
import type { LineSchedule, ReleaseValues } from './messages/messages.ts';
import { NEVER } from './messages/messages.ts';
import { indexVector, zeroVector } from './messages/vectors.ts';

/** A step along a division's line of generations, with the numbers that the current prices give it. */
export interface LineStep extends Step {
  /** The index of its product in the firm. */
  readonly product: number;
  /** The engineers that it needs, what it pays, and its whole price, by period. */
  readonly need: Float64Array;
  readonly bill: Float64Array;
  readonly price: Float64Array;
  /** On a project's last step only. */
  readonly releaseValues: ReleaseValues | null;
}

/** A side of a branch: a step is worked by `period`, or it is not. */
export interface Restriction {
  readonly line: number;
  readonly step: number;
  readonly period: number;
  readonly doneBy: boolean;
}

/** The dynamic program over (step, period) that finds one division's best development schedule. */
export class LineProgram {
  /** Each step's window. */
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  /** The idle periods allowed before each step, at most the horizon. One more entry stands for "all done". */
  private readonly maxPause: Int32Array;
  /** By step and period: the best value from here on if the step is worked now, and if it may wait. */
  private readonly worked: Float64Array;
  private readonly pending: Float64Array;
  private readonly stride: number;

  constructor(
    readonly steps: readonly LineStep[],
    readonly periods: number,
  ) {
    this.stride = periods + 1;
    this.earliest = indexVector(steps.length);
    this.latest = indexVector(steps.length);
    this.maxPause = indexVector(steps.length + 1).fill(periods);
    for (let k = 1; k < steps.length; k++) this.maxPause[k] = Math.min(steps[k].maxPause, periods);
    this.worked = zeroVector((steps.length + 1) * this.stride).fill(-Infinity);
    this.pending = zeroVector((steps.length + 1) * this.stride);
    this.restrict([]);
  }

  /** Narrows the problem's own windows, in place of any earlier restrictions. */
  restrict(restrictions: readonly Restriction[]): void {
    const { steps, earliest, latest, periods } = this;
    for (let k = 0; k < steps.length; k++) {
      earliest[k] = Math.min(steps[k].earliest, periods);
      latest[k] = Math.min(steps[k].latest, periods);
    }
    for (const { step, period, doneBy } of restrictions) {
      if (doneBy) latest[step] = Math.min(latest[step], period);
      else earliest[step] = Math.max(earliest[step], period + 1);
    }
    for (let k = 1; k < steps.length; k++) earliest[k] = Math.min(Math.max(earliest[k], earliest[k - 1] + 1), periods);
    this.worked.fill(-Infinity);
  }

  allows(schedule: LineSchedule): boolean {
    return schedule.every((t, k) => t >= this.earliest[k] && Math.min(t, this.periods) <= this.latest[k]);
  }

  /** Fills the tables from the last step back. Returns the line's value, -Infinity if no schedule is allowed. */
  solve(): number {
    const { steps, periods, stride, worked, pending } = this;
    let stopping = 0;
    for (let k = steps.length - 1; k >= 0; k--) {
      if (this.latest[k] < periods) stopping = -Infinity;
      const { price, releaseValues } = steps[k];
      const row = k * stride;
      const next = row + stride;
      const pause = this.maxPause[k + 1];
      const first = this.earliest[k];
      const last = Math.min(this.latest[k], periods - 1);
      let best = stopping;
      for (let t = periods; t > last; t--) pending[row + t] = best;
      for (let t = last; t >= first; t--) {
        let value = pending[next + t + 1];
        if (t + 1 + pause < periods) {
          value = worked[next + t + 1];
          for (let u = t + 2; u <= t + 1 + pause; u++) if (worked[next + u] > value) value = worked[next + u];
        }
        value -= price[t];
        if (releaseValues !== null) value += releaseValues[t];
        worked[row + t] = value;
        if (value > best) best = value;
        pending[row + t] = best;
      }
      for (let t = Math.min(first - 1, last); t >= 0; t--) pending[row + t] = best;
    }
    return pending[0];
  }

  /** The value from period t on if step k is worked in t. */
  valueWorking(k: number, t: number): number {
    return this.worked[k * this.stride + t];
  }

  /** The value from period t on if step k is next and rule 2 wants it by `deadline`. */
  valueFrom(k: number, t: number, deadline: number): number {
    const row = k * this.stride;
    if (deadline >= this.periods) return this.pending[row + t];
    let best = -Infinity;
    for (let u = t; u <= deadline; u++) if (this.worked[row + u] > best) best = this.worked[row + u];
    return best;
  }

  /** The period by which rule 2 wants the next step if step k is worked in t, or the horizon. */
  deadlineAfter(k: number, t: number): number {
    return Math.min(t + 1 + this.maxPause[k + 1], this.periods);
  }

  /** The first step of the cycle that step k is in. */
  cycleStart(k: number): number {
    let first = k;
    while (this.maxPause[first] < this.periods) first--;
    return first;
  }

  /** What working the first steps in these periods is worth at the current prices. */
  valueOf(worked: ArrayLike<number>): number {
    let value = 0;
    for (let k = 0; k < worked.length && worked[k] !== NEVER; k++) {
      const { price, releaseValues } = this.steps[k];
      value = value - price[worked[k]] + (releaseValues?.[worked[k]] ?? 0);
    }
    return value;
  }

  /** The best schedule that works each step only where it has room. The steps must be priced afresh afterwards. */
  bestWithin(hasRoom: (k: number, t: number) => boolean): number[] {
    const barred = new Set<Float64Array>();
    for (const [k, { price }] of this.steps.entries()) {
      if (barred.has(price)) continue;
      barred.add(price);
      for (let t = 0; t < this.periods; t++) if (!hasRoom(k, t)) price[t] = Infinity;
    }
    this.solve();
    const schedule = new Int16Array(this.steps.length);
    this.trace(schedule);
    return [...schedule].filter((t) => t !== NEVER);
  }

  /** Reads the best schedule off the tables. Among equals it stops if it may, or else works early. */
  trace(schedule: LineSchedule): void {
    const { periods, stride, worked } = this;
    schedule.fill(NEVER);
    let t = 0;
    let deadline = periods;
    for (let k = 0; k < this.steps.length; k++) {
      const best = this.valueFrom(k, t, deadline);
      if (best === -Infinity || (deadline >= periods && best === this.pending[k * stride + periods])) return;
      while (worked[k * stride + t] !== best) t++;
      schedule[k] = t;
      deadline = this.deadlineAfter(k, t++);
    }
  }
}
