import type { Series } from '../../model/scenario.ts';

export const typed = (series: Series): Float64Array => new Float64Array(series);

/** Entry t is the sum of the series before t, so there is one more entry than the series has. */
export function runningTotal(series: Series): Float64Array {
  const totals = new Float64Array(series.length + 1);
  for (let t = 0; t < series.length; t++) totals[t + 1] = totals[t] + series[t];
  return totals;
}

/** Allows for rounding, so that needs of 0.1 and 0.2 fit a capacity of 0.3. */
export const fits = (need: number, capacity: number): boolean => need <= capacity * (1 + 1e-9);

/** A copy of `cost` that is Infinity wherever the need alone exceeds the capacity. */
export function barredWhereShort(cost: Float64Array, need: Float64Array, capacity: Float64Array): Float64Array {
  const barred = cost.slice();
  for (let t = 0; t < cost.length; t++) if (!fits(need[t], capacity[t])) barred[t] = Infinity;
  return barred;
}

/** Hands out arrays that share one buffer, since a typed array of its own is slow to allocate. */
export function realArrays(total: number): (length: number) => Float64Array {
  const whole = new Float64Array(total);
  let used = 0;
  return (length) => {
    used += length;
    return whole.subarray(used - length, used);
  };
}

export function wholeArrays(total: number): (length: number) => Int32Array {
  const whole = new Int32Array(total);
  let used = 0;
  return (length) => {
    used += length;
    return whole.subarray(used - length, used);
  };
}
