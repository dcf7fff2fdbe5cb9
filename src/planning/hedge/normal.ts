/** The chance that a standard normal exceeds z, to 10⁻⁷: Abramowitz and Stegun, 26.2.17. */
export function normalTail(z: number): number {
  const k = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = k * (0.31938153 + k * (-0.356563782 + k * (1.781477937 + k * (-1.821255978 + k * 1.330274429))));
  const tail = (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  return z < 0 ? 1 - tail : tail;
}

/** The z that a standard normal exceeds with this chance, to 5 × 10⁻⁴: Abramowitz and Stegun, 26.2.23. */
export function normalScore(tail: number): number {
  const k = Math.sqrt(-2 * Math.log(Math.min(tail, 1 - tail)));
  const z = k - (2.515517 + k * (0.802853 + k * 0.010328)) / (1 + k * (1.432788 + k * (0.189269 + k * 0.001308)));
  return tail > 0.5 ? -z : z;
}

/** A lognormal quantity with a positive mean and variance. Amounts are given as their excess over the mean. */
export class Lognormal {
  private readonly spread: number;

  constructor(
    readonly mean: number,
    readonly variance: number,
  ) {
    this.spread = Math.sqrt(Math.log1p(variance / mean / mean));
  }

  chanceAbove(excess: number): number {
    return normalTail(this.score(excess));
  }

  /** The excess that it passes with this chance. */
  passedWith(chance: number): number {
    return this.mean * Math.expm1(this.spread * (normalScore(chance) - this.spread / 2));
  }

  /** The mean, and the mean square, of what it has beyond this excess. */
  beyond(excess: number): { mean: number; square: number } {
    const { mean, variance, spread } = this;
    const [z, edge] = [this.score(excess), mean + excess];
    const [chance, weighted, squared] = [normalTail(z), normalTail(z - spread), normalTail(z - 2 * spread)];
    return {
      mean: Math.max(0, mean * weighted - edge * chance),
      square: Math.max(0, (mean * mean + variance) * squared - 2 * edge * mean * weighted + edge * edge * chance),
    };
  }

  private score(excess: number): number {
    return excess <= -this.mean ? -Infinity : Math.log1p(excess / this.mean) / this.spread + this.spread / 2;
  }
}
