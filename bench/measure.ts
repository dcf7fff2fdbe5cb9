import { formatNumber } from '../src/format.ts';

export async function timed<Result>(
  work: () => Result | Promise<Result>,
): Promise<{ result: Result; seconds: number }> {
  const started = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - started) / 1000 };
}

/** The median of a few runs, for work too short to time once. */
export async function timedMedian<Result>(work: () => Result | Promise<Result>, runs = 5) {
  const timings = [];
  for (let run = 0; run < runs; run++) timings.push(await timed(work));
  return timings.sort((one, other) => one.seconds - other.seconds)[Math.floor(runs / 2)];
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const ratio = (value: number): string => `${formatNumber(value, value < 100 ? 1 : 0)}×`;
