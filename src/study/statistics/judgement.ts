import { lastAtMost } from '../../support/collections.ts';
import { criticalValue, DUST, differences, type Estimate, mean, variance } from './estimates.ts';

/**
 * A paired difference, with the very interval by which the study judges it. Where the difference is one of several
 * that could have been picked, that interval is wider than a plain 95 % one: all of theirs hold together.
 */
export interface Judgement extends Estimate {
  /** The futures that it rests on. */
  replications: number;
  /** The interval leaves out 0. Otherwise the difference may be chance. */
  clear: boolean;
  /**
   * The futures in all at which it would become clear, if its mean and spread stayed as they are. Null if it is clear
   * already, rests on one future, or is too small for any study.
   */
  replicationsToSettle: number | null;
}

const MOST_TO_SETTLE = 1_000_000;

interface Sample {
  readonly centre: number;
  readonly deviation: number;
  readonly count: number;
}

/** The best is picked after the fact, so any pair could have been the one that is judged. */
export const pairsAmong = (policies: number): number => Math.max(1, (policies * (policies - 1)) / 2);

/** `values` minus `others`, on the futures that both cover, as one of `claims` such differences. */
export function judge(values: readonly number[], others: readonly number[], claims = 1): Judgement {
  const gaps = differences(values, others);
  const sample = { centre: mean(gaps), deviation: Math.sqrt(variance(gaps)), count: gaps.length };
  return judgeSample(sample, claims, DUST * Math.abs(mean(others)));
}

/** The same for a difference of which only the plain interval is known. `size` is that of the amounts compared. */
export function judgeEstimate({ mean: centre, high }: Estimate, count: number, claims = 1, size = 0): Judgement {
  const deviation = high === null ? 0 : ((high - centre) * Math.sqrt(count)) / criticalValue(count);
  return judgeSample({ centre, deviation, count }, claims, DUST * Math.abs(size));
}

export function clearlyBehind(profits: readonly number[], leader: readonly number[], claims = 1): boolean {
  const { clear, mean: gap } = judge(profits, leader, claims);
  return clear && gap < 0;
}

function judgeSample({ centre, deviation, count }: Sample, claims: number, dust: number): Judgement {
  const open = { mean: centre, low: null, high: null, replications: count, clear: false, replicationsToSettle: null };
  if (count < 2) return open;
  const marginAt = (futures: number) => (criticalValue(futures, claims) * deviation) / Math.sqrt(futures);
  const isOpenAt = (futures: number) => Math.abs(centre) <= marginAt(futures) + dust;
  const clear = !isOpenAt(count);
  const lastOpen = () => lastAtMost((futures) => Number(!isOpenAt(futures)), count, MOST_TO_SETTLE, 0);
  const replicationsToSettle = clear || isOpenAt(MOST_TO_SETTLE) ? null : lastOpen() + 1;
  return { ...open, low: centre - marginAt(count), high: centre + marginAt(count), clear, replicationsToSettle };
}
