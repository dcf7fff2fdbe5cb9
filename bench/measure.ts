import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatNumber } from '../src/support/format.ts';
import type { Probe } from './probe.ts';

/** A process of its own, since a peak of memory never comes down, and a solver cannot be interrupted. */
export function inNewProcess<Result>(probe: Probe, seconds?: number): Result {
  const script = fileURLToPath(new URL('probe.ts', import.meta.url));
  const flags = [...process.execArgv, '--expose-gc'];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, JSON.stringify(probe)], {
      encoding: 'utf8',
      timeout: seconds && 1000 * seconds,
    }),
  );
}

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

export const ratio = (value: number): string =>
  Number.isFinite(value) ? `${formatNumber(value, value < 100 ? 1 : 0)}×` : 'no ratio';
