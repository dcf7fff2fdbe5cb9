import { type Calendar, TIME_UNITS, type TimeUnit } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { InputError } from '../../support/input-error.ts';
import { quote, suggest } from '../../support/wording.ts';
import type { Observation } from './observation.ts';
import { numberUpTo, OPTION_NAMES, type PolicyOptions, type Reading, readOptions, readPeriods } from './options.ts';

export type { PolicyOptions };

/** What `plan` returns, or anything else with its `products`. */
export interface OwnPlan {
  readonly products: readonly object[];
}

/** Plans `remaining`: the rest of the horizon, from the observed state and on the revised forecast. */
export type OwnPlanner = (remaining: Scenario, observation: Observation) => OwnPlan | Promise<OwnPlan>;

/** A library user's own policy. It takes any option by its name. */
export interface CustomPolicy extends Omit<PolicyOptions, 'freeze' | 'lookahead' | 'hedge'> {
  readonly name: string;
  /** It is asked once in each period from the second on. */
  shouldReplan(observation: Observation): boolean;
  /** Makes the first plan and each replan, in place of a method. */
  readonly plan?: OwnPlanner;
  /** Periods or, with a calendar, a duration such as `4 weeks`. */
  readonly freeze?: number | string;
  readonly lookahead?: number | string;
  readonly hedge?: 'auto' | number;
}

export type Trigger =
  | { readonly kind: 'never' }
  | { readonly kind: 'every'; readonly periods: number }
  | { readonly kind: 'calendar'; readonly unit: TimeUnit; readonly calendar: Calendar }
  | { readonly kind: 'event'; readonly threshold: number }
  | { readonly kind: 'custom'; readonly policy: Pick<CustomPolicy, 'name' | 'shouldReplan'> };

/** When to replan, and how. */
export interface Policy extends PolicyOptions {
  /** As the user typed it. */
  readonly name: string;
  readonly trigger: Trigger;
  readonly ownPlanner?: OwnPlanner;
}

export const DEFAULT_EVENT_THRESHOLD = 0.2;
const CUSTOM_KEYS = ['name', 'shouldReplan', 'plan', ...OPTION_NAMES];

/** Reads a policy such as `event:0.15,freeze=2`, or checks a custom one. Dates and durations need the calendar. */
export function parsePolicy(policy: string | CustomPolicy, calendar?: Calendar): Policy {
  if (typeof policy !== 'string') return customPolicy(policy, calendar);
  const reading = readingOf(policy, calendar);
  const [head, ...rest] = policyParts(policy);
  const trigger = parseTrigger(head, reading);
  const given = rest.map((part) => splitAt(part, '='));
  return { name: policy, trigger, ...readOptions(given, reading) };
}

/** A policy's trigger and then its options, in lower case. PowerShell turns the commas between them into spaces. */
export const policyParts = (policy: string): string[] =>
  policy
    .toLowerCase()
    .split(',')
    .flatMap((part) =>
      part
        .trim()
        .replace(/\s+/g, ' ')
        .split(/ (?=[a-z]+ ?=)/),
    );

function readingOf(name: string, calendar: Calendar | undefined): Reading {
  return {
    calendar,
    refuse(cause) {
      throw new InputError(`policy ${quote(name)}: ${cause}`);
    },
  };
}

function customPolicy(policy: CustomPolicy, calendar: Calendar | undefined): Policy {
  if (typeof policy?.name !== 'string' || policy.name === '' || typeof policy.shouldReplan !== 'function') {
    throw new InputError('a policy is text such as "every:4", or an object with a name and a shouldReplan function');
  }
  const { name, plan } = policy;
  const reading = readingOf(name, calendar);
  const unknown = Object.keys(policy).find((key) => !CUSTOM_KEYS.includes(key));
  if (unknown !== undefined) reading.refuse(`unknown key ${quote(unknown)}.${suggest(unknown, CUSTOM_KEYS)}`);
  if (plan !== undefined && typeof plan !== 'function') reading.refuse('plan must be a function');
  const given = OPTION_NAMES.filter((key) => policy[key] !== undefined).map((key) => {
    const value: unknown = policy[key];
    return [key, typeof value === 'string' || typeof value === 'number' ? String(value).toLowerCase() : ''] as const;
  });
  const ownPlanner = plan && { ownPlanner: plan.bind(policy) };
  return { name, trigger: { kind: 'custom', policy }, ...readOptions(given, reading), ...ownPlanner };
}

function parseTrigger(text: string, reading: Reading): Trigger {
  const { calendar, refuse } = reading;
  const [kind, value] = splitAt(text, ':');
  if (kind === 'never' && value === undefined) return { kind };
  if (kind === 'every') {
    const unit = TIME_UNITS.find((each) => each === value);
    if (!unit) return { kind, periods: readPeriods('K in every:K', value ?? '', 1, reading) };
    return calendar ? { kind: 'calendar', unit, calendar } : refuse(`every:${unit} needs a scenario with a calendar`);
  }
  if (kind !== 'event') return refuse('it must begin with a trigger: never, every:K, every:month, event or event:X');
  const threshold = value === undefined ? DEFAULT_EVENT_THRESHOLD : numberUpTo(Infinity, value);
  return { kind, threshold: threshold ?? refuse('X in event:X must be a share such as 0.2, 0 or more') };
}

function splitAt(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}
