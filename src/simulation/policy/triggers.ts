import { opensUnit } from '../../model/calendar.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { StandingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { Situation } from '../state.ts';
import type { LastReplan, Observation } from './observation.ts';
import { observationOf } from './observation.ts';
import type { CustomPolicy, Trigger } from './policy.ts';

/** Whether a trigger calls for a replan in a period after the first. */
export function fires(trigger: Trigger, firm: Firm, now: Situation, plan: StandingPlan, last: LastReplan): boolean {
  switch (trigger.kind) {
    case 'never':
      return false;
    case 'every':
      return now.state.t % trigger.periods === 0;
    case 'calendar':
      return opensUnit(trigger.calendar, now.state.t, trigger.unit);
    case 'event':
      return last.events.length > 0 || levelHasMoved(firm, now, last, trigger.threshold);
    case 'custom':
      return ask(trigger.policy, observationOf(firm, now, plan, last));
  }
}

/** The periods from t to the trigger's next replan. Infinity where that depends on what happens. */
export function periodsToNextReplan(trigger: Trigger, t: number): number {
  if (trigger.kind === 'every') return trigger.periods - (t % trigger.periods);
  if (trigger.kind !== 'calendar') return Infinity;
  let next = t + 1;
  while (!opensUnit(trigger.calendar, next, trigger.unit)) next++;
  return next - t;
}

/** Anything else would be a silent yes or no in every period. */
function ask(policy: Pick<CustomPolicy, 'name' | 'shouldReplan'>, observation: Observation): boolean {
  const answer: unknown = policy.shouldReplan(observation);
  if (typeof answer === 'boolean') return answer;
  const given = answer instanceof Promise ? 'a promise' : answer == null ? answer : `a value of type ${typeof answer}`;
  throw new InputError(`policy ${quote(policy.name)}: shouldReplan must return true or false, not ${given}`);
}

function levelHasMoved(firm: Firm, { state, levels }: Situation, last: LastReplan, share: number): boolean {
  return firm.products.some(
    ({ demand }, index) =>
      Math.abs(levels[index] - last.levels[index]) > share * last.levels[index] &&
      demand.findLastIndex((units) => units > 0) >= state.t,
  );
}
