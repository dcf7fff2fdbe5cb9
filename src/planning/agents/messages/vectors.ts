import type { Series } from '../../../model/scenario.ts';

/** Short arrays are cut from slabs of this many bytes: one with a buffer of its own takes far longer to make and free. */
const SLAB = 1 << 17;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** Returns the place in `slab` of that many fresh bytes. */
function reserve(bytes: number): number {
  if (slabUsed + bytes > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB), 0];
  const offset = slabUsed;
  slabUsed += 8 * Math.ceil(bytes / 8);
  return offset;
}

export function zeroVector(length: number): Float64Array {
  if (8 * length > SLAB / 8) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function indexVector(length: number): Int32Array {
  if (4 * length > SLAB / 8) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function typed(series: ArrayLike<number>): Float64Array {
  const vector = zeroVector(series.length);
  vector.set(series);
  return vector;
}

/** Entry t is the sum of the series before t, so there is one more entry than the series has. */
export function runningTotal(series: Series): Float64Array {
  const totals = zeroVector(series.length + 1);
  for (let t = 0; t < series.length; t++) totals[t + 1] = totals[t] + series[t];
  return totals;
}

/** Allows for rounding, so that needs of 0.1 and 0.2 fit a capacity of 0.3. */
export const fits = (need: number, capacity: number): boolean => need <= capacity * (1 + 1e-9);

/** A copy of `cost` that is Infinity wherever the need alone exceeds the capacity. */
export function barredWhereShort(cost: Float64Array, need: Float64Array, capacity: Float64Array): Float64Array {
  const barred = typed(cost);
  for (let t = 0; t < cost.length; t++) if (!fits(need[t], capacity[t])) barred[t] = Infinity;
  return barred;
}
