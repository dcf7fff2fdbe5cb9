import { periodsIn } from '../../model/calendar.ts';
import type { PolicyOptions } from '../../simulation/policy/options.ts';
import { OPTION_NAMES } from '../../simulation/policy/options.ts';
import type { CustomPolicy, Policy } from '../../simulation/policy/policy.ts';
import { DEFAULT_EVENT_THRESHOLD } from '../../simulation/policy/policy.ts';

// What a study needs to know about a policy, however it was spelt.

export const isCustom = ({ trigger }: Policy): boolean => trigger.kind === 'custom';

export const hasHedge = ({ hedge, safety, buffer }: Policy): boolean => Boolean(hedge || safety || buffer);

/** A `lookahead` has to be renewed, whatever the trigger. */
export const neverReplans = ({ trigger, lookahead }: Policy): boolean =>
  trigger.kind === 'never' && lookahead === undefined;

/** The mean number of periods between the replans of a trigger that goes by the clock. */
export function intervalOf({ trigger }: Policy): number | null {
  if (trigger.kind === 'calendar') return Math.max(1, periodsIn(trigger.calendar, 1, trigger.unit));
  return trigger.kind === 'every' ? trigger.periods : null;
}

export function triggerText({ trigger }: Policy): string | null {
  switch (trigger.kind) {
    case 'never':
      return 'never';
    case 'every':
      return `every:${trigger.periods}`;
    case 'calendar':
      return `every:${trigger.unit}`;
    case 'event':
      return trigger.threshold === DEFAULT_EVENT_THRESHOLD ? 'event' : `event:${trigger.threshold}`;
    case 'custom':
      return null;
  }
}

/** The options that change anything, in one order. */
export function optionsText(policy: PolicyOptions): string {
  return OPTION_NAMES.filter((key) => policy[key] && policy[key] !== 'push')
    .map((key) => `${key}=${key === 'hedge' && policy.hedge === 1 ? 'auto' : policy[key]}`)
    .join(',');
}

/** A built-in policy with some of its options changed, as one would type it. */
export const respelt = (policy: Policy, changes: PolicyOptions, trigger = triggerText(policy)): string =>
  [trigger, optionsText({ ...policy, ...changes })].filter(Boolean).join(',');

export const NO_HEDGE: PolicyOptions = { hedge: undefined, safety: undefined, buffer: undefined };

/** Whether `other` is `policy` without its hedge. Custom policies are the same if they share their functions. */
export function isUnhedged(other: Policy, policy: Policy): boolean {
  const own = ({ trigger }: Policy) => (trigger.kind === 'custom' ? (trigger.policy as CustomPolicy) : undefined);
  return (
    respelt(other, {}) === respelt(policy, NO_HEDGE) &&
    own(other)?.shouldReplan === own(policy)?.shouldReplan &&
    own(other)?.plan === own(policy)?.plan
  );
}

/** With a replan in every period the dispatch rule hardly matters, so such a policy completes the family that pulls. */
export function familyOf(policy: Policy, all: readonly Policy[]): string {
  const pulled = optionsText({ ...policy, dispatch: 'pull' });
  const family = all.filter((other) => optionsText(other) === pulled);
  const isAlone = all.every((other) => other === policy || optionsText(other) !== optionsText(policy));
  const completes = isAlone && family.length > 0 && family.every((other) => intervalOf(other) !== 1);
  return intervalOf(policy) === 1 && completes ? pulled : optionsText(policy);
}
