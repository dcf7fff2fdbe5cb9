import type { Calendar, TimeUnit } from '../../model/calendar.ts';
import { PERIOD_UNITS, periodsIn } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import { parsePolicy } from '../../simulation/policy/policy.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { StudyOptions } from '../options.ts';
import { intervalOf, respelt } from './traits.ts';

/** Each rung doubles the replans, so the whole ladder costs about twice its last rung. */
const INTERVALS = [16, 8, 4, 2, 1];

type Horizon = Pick<Scenario, 'periods' | 'calendar'>;

/** From `never` to every period, without the intervals that do not fit twice in the horizon. */
export function ladder({ periods, calendar }: Horizon, units: readonly TimeUnit[] = PERIOD_UNITS): string[] {
  const rungs = calendar
    ? units.toReversed().map((unit) => ({ name: unit, length: periodsIn(calendar, 1, unit) }))
    : INTERVALS.map((length) => ({ name: length, length }));
  const fitting = rungs.filter(({ length }) => length === 1 || (length > 1 && 2 * length <= periods));
  return ['never', ...fitting.map(({ name }) => `every:${name}`)];
}

/** A trigger with the best that the planner can do between its replans. Replans in every period leave pull no work. */
export function atItsBest(trigger: string, calendar: Calendar | undefined): string {
  const policy = parsePolicy(trigger, calendar);
  return respelt(policy, { dispatch: intervalOf(policy) === 1 ? 'push' : 'pull', hedge: 1 });
}

function defaultPolicies(horizon: Horizon): string[] {
  const triggers = [...ladder(horizon), 'event'];
  return [...triggers, 'never,dispatch=pull', ...triggers.map((trigger) => atItsBest(trigger, horizon.calendar))];
}

/** The policies of a study. The baseline is one of them. */
export interface Lineup {
  readonly policies: readonly Policy[];
  readonly baseline?: Policy;
}

export function lineupOf(chosen: Pick<StudyOptions, 'policies' | 'baseline'>, horizon: Horizon): Lineup {
  const given = chosen.policies ?? defaultPolicies(horizon);
  const policies = given.map((policy) => parsePolicy(policy, horizon.calendar));
  if (chosen.baseline === undefined) return { policies };
  const listed = policies.find(({ name }, index) => name === chosen.baseline || given[index] === chosen.baseline);
  if (listed) return { policies, baseline: listed };
  const baseline = parsePolicy(chosen.baseline, horizon.calendar);
  if (policies.some(({ name }) => name === baseline.name)) {
    throw new InputError(`options.baseline: another policy is already named ${quote(baseline.name)}`);
  }
  return { policies: [...policies, baseline], baseline };
}
