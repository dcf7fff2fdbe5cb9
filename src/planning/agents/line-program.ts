import type { Stage } from '../../model/problem.ts';
import { type LineSchedule, NEVER, type ReleaseValues } from './messages.ts';

/** A stage along a division's line of generations, with the numbers that the current prices give it. */
export interface LineStage extends Stage {
  /** The index of its product in the firm. */
  readonly product: number;
  /** The engineers that it needs, what it pays, and its whole price, by period. */
  readonly need: Float64Array;
  readonly bill: Float64Array;
  readonly price: Float64Array;
  /** On a project's last stage only. */
  readonly releaseValues: ReleaseValues | null;
}

/** A side of a branch: a stage is worked by `period` (from 0), or it is not. */
export interface Restriction {
  readonly line: number;
  readonly stage: number;
  readonly period: number;
  readonly doneBy: boolean;
}

/** The dynamic program over (stage, period) that finds one division's best development schedule. */
export class LineProgram {
  /** Each stage's window, in periods from 0. */
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  /** The idle periods allowed before each stage, at most the horizon. One more entry stands for "all done". */
  private readonly maxPause: Int32Array;
  /** By stage and period: the best value from here on if the stage is worked now, and if it may wait. */
  private readonly worked: Float64Array;
  private readonly pending: Float64Array;
  private readonly stride: number;

  constructor(
    readonly stages: readonly LineStage[],
    readonly periods: number,
  ) {
    this.stride = periods + 1;
    this.earliest = new Int32Array(stages.length);
    this.latest = new Int32Array(stages.length);
    this.maxPause = new Int32Array(stages.length + 1).fill(periods);
    for (let k = 1; k < stages.length; k++) this.maxPause[k] = Math.min(stages[k].maxPause, periods);
    this.worked = new Float64Array((stages.length + 1) * this.stride).fill(-Infinity);
    this.pending = new Float64Array((stages.length + 1) * this.stride);
    this.restrict([]);
  }

  /** Narrows the problem's own windows, in place of any earlier restrictions. */
  restrict(restrictions: readonly Restriction[]): void {
    const { stages, earliest, latest, periods } = this;
    for (let k = 0; k < stages.length; k++) {
      earliest[k] = Math.min(stages[k].earliest - 1, periods);
      latest[k] = Math.min(stages[k].latest - 1, periods);
    }
    for (const { stage, period, doneBy } of restrictions) {
      if (doneBy) latest[stage] = Math.min(latest[stage], period);
      else earliest[stage] = Math.max(earliest[stage], period + 1);
    }
    for (let k = 1; k < stages.length; k++) earliest[k] = Math.min(Math.max(earliest[k], earliest[k - 1] + 1), periods);
    this.worked.fill(-Infinity);
  }

  allows(schedule: LineSchedule): boolean {
    return schedule.every((t, k) => t >= this.earliest[k] && Math.min(t, this.periods) <= this.latest[k]);
  }

  /** Fills the tables from the last stage back. Returns the line's value, -Infinity if no schedule is allowed. */
  solve(): number {
    const { stages, periods, stride, worked, pending } = this;
    let stopping = 0;
    for (let k = stages.length - 1; k >= 0; k--) {
      if (this.latest[k] < periods) stopping = -Infinity;
      const { price, releaseValues } = stages[k];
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

  /** The value from period t on if stage k is worked in t. */
  valueWorking(k: number, t: number): number {
    return this.worked[k * this.stride + t];
  }

  /** The value from period t on if stage k is next and rule 2 wants it by `deadline`. */
  valueFrom(k: number, t: number, deadline: number): number {
    const row = k * this.stride;
    if (deadline >= this.periods) return this.pending[row + t];
    let best = -Infinity;
    for (let u = t; u <= deadline; u++) if (this.worked[row + u] > best) best = this.worked[row + u];
    return best;
  }

  /** The period by which rule 2 wants the next stage if stage k is worked in t, or the horizon. */
  deadlineAfter(k: number, t: number): number {
    return Math.min(t + 1 + this.maxPause[k + 1], this.periods);
  }

  /** The first stage of the cycle that stage k is in. */
  cycleStart(k: number): number {
    let first = k;
    while (this.maxPause[first] < this.periods) first--;
    return first;
  }

  /** Reads the best schedule off the tables. Among equals it stops if it may, or else works early. */
  trace(schedule: LineSchedule): void {
    const { periods, stride, worked } = this;
    schedule.fill(NEVER);
    let t = 0;
    let deadline = periods;
    for (let k = 0; k < this.stages.length; k++) {
      const best = this.valueFrom(k, t, deadline);
      if (best === -Infinity || (deadline >= periods && best === this.pending[k * stride + periods])) return;
      while (worked[k * stride + t] !== best) t++;
      schedule[k] = t;
      deadline = this.deadlineAfter(k, t++);
    }
  }
}
