import seedrandom from 'seedrandom';

/** Uniform on (0, 1]. */
export type Stream = () => number;
export type Streams = (...name: string[]) => Stream;

/** A replication's random streams, by name. One that is never drawn from costs nothing. */
export function streamsOf(seed: number, replication: number): Streams {
  return (...name) => {
    let random: seedrandom.PRNG | undefined;
    return () => {
      random ??= seedrandom(asBytes(JSON.stringify([seed, replication, ...name])));
      return 1 - random();
    };
  };
}

/** seedrandom keeps only each character's low byte, so it is given the UTF-8 bytes. ASCII is unchanged. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

/**
 * `chances` are those of failing at the first, second, … try, and the last repeats. It is one draw whatever they are,
 * by inversion, so that a higher chance only ever adds failures.
 */
export function failuresBeforeSuccess(stream: Stream, chances: readonly number[]): number {
  if (chances[0] === 0) return 0;
  const last = chances.length - 1;
  let logDraw = Math.log(stream());
  for (let tries = 0; tries < last; tries++) {
    logDraw -= Math.log(chances[tries]);
    if (logDraw > 0) return tries;
  }
  return chances[last] === 1 ? Infinity : last + Math.floor(logDraw / Math.log(chances[last]));
}

/** Factors with mean 1, by the Box–Muller transform. */
export function lognormalFactors(stream: Stream, logDeviation: number, count: number): number[] {
  return Array.from({ length: count }, () => {
    if (logDeviation === 0) return 1;
    const normal = Math.sqrt(-2 * Math.log(stream())) * Math.cos(2 * Math.PI * stream());
    return Math.exp(logDeviation * (normal - logDeviation / 2));
  });
}
