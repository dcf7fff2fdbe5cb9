import { type Policy, parsePolicy } from '../../simulation/policy/policy.ts';
import type { StudyOptions } from '../options.ts';

/** Each rung doubles the replans, so the whole ladder costs about twice its last rung. */
const INTERVALS = [16, 8, 4, 2, 1];

/** From `never` to `every:1`, without the intervals that the horizon is too short for. */
export function ladder(periods: number): string[] {
  const intervals = INTERVALS.filter((interval) => interval === 1 || 2 * interval <= periods);
  return ['never', ...intervals.map((interval) => `every:${interval}`)];
}

export function policiesToCompare(chosen: StudyOptions['policies'], periods: number): Policy[] {
  return (chosen ?? [...ladder(periods), 'event']).map((policy) => parsePolicy(policy));
}
