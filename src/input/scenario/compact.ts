import type { Scenario } from '../../model/scenario.ts';

/** A scenario as one would write it: a series that never changes is one number. */
export function compact(scenario: Scenario): unknown {
  const shortened = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shortened(part)]));
    if (typeof value[0] !== 'number') return value.map(shortened);
    return value.every((each) => each === value[0]) ? value[0] : value;
  };
  return shortened(scenario);
}
