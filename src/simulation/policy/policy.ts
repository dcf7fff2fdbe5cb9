import { METHOD_NAMES, type MethodName } from '../../planning/planner.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { Observation } from './observation.ts';

/** A library user's own trigger. It is asked once in each period from the second on. */
export interface CustomPolicy {
  readonly name: string;
  shouldReplan(observation: Observation): boolean;
}

export type Trigger =
  | { readonly kind: 'never' }
  | { readonly kind: 'every'; readonly periods: number }
  | { readonly kind: 'event'; readonly threshold: number }
  | { readonly kind: 'custom'; readonly policy: CustomPolicy };

export interface PolicyOptions {
  readonly freeze?: number;
  readonly lookahead?: number;
  readonly safety?: number;
  readonly buffer?: number;
  readonly method?: MethodName;
}

/** When to replan, and how. */
export interface Policy extends PolicyOptions {
  /** As the user typed it. */
  readonly name: string;
  readonly trigger: Trigger;
}

const DEFAULT_EVENT_THRESHOLD = 0.2;
/** Spare stages lengthen every plan; ten for each real one is already far past any use. */
const LARGEST_BUFFER = 10;

type Refuse = (cause: string) => never;

/** Reads a policy such as `event:0.15,freeze=2`, or wraps a custom one. */
export function parsePolicy(policy: string | CustomPolicy): Policy {
  if (typeof policy !== 'string') return customPolicy(policy);
  const refuse: Refuse = (cause) => {
    throw new InputError(`policy ${quote(policy)}: ${cause}`);
  };
  const [head, ...rest] = policy.toLowerCase().split(',');
  const trigger = parseTrigger(head, refuse);
  const options: PolicyOptions = {};
  for (const part of rest) {
    const [key, value] = splitAt(part, '=');
    if (Object.hasOwn(options, key)) refuse(`${key} is given twice`);
    Object.assign(options, parseOption(key, value, refuse));
  }
  return { name: policy, trigger, ...options };
}

function customPolicy(policy: CustomPolicy): Policy {
  if (typeof policy?.name !== 'string' || policy.name === '' || typeof policy.shouldReplan !== 'function') {
    throw new InputError('a policy is text such as "every:4", or an object with a name and a shouldReplan function');
  }
  return { name: policy.name, trigger: { kind: 'custom', policy } };
}

function parseTrigger(text: string, refuse: Refuse): Trigger {
  const [kind, value] = splitAt(text, ':');
  if (kind === 'never' && value === undefined) return { kind };
  if (kind === 'every') return { kind, periods: wholeNumber('K in every:K', value, 1, refuse) };
  if (kind !== 'event') refuse('it must begin with a trigger: never, every:K, event or event:X');
  const threshold = value === undefined ? DEFAULT_EVENT_THRESHOLD : share('X in event:X', value, Infinity, refuse);
  return { kind, threshold };
}

function parseOption(key: string, value: string | undefined, refuse: Refuse): PolicyOptions {
  switch (key) {
    case 'freeze':
      return { freeze: wholeNumber(key, value, 0, refuse) };
    case 'lookahead':
      return { lookahead: wholeNumber(key, value, 2, refuse) };
    case 'safety':
      return { safety: share(key, value, 1, refuse) };
    case 'buffer':
      return { buffer: share(key, value, LARGEST_BUFFER, refuse) };
    case 'method': {
      const method = METHOD_NAMES.find((name) => name === value);
      return method ? { method } : refuse(`method must be one of ${METHOD_NAMES.join(', ')}`);
    }
    default:
      return refuse(`unknown option ${quote(key)}; the options are freeze, lookahead, safety, buffer and method`);
  }
}

function splitAt(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text.trim()] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function wholeNumber(what: string, text: string | undefined, least: number, refuse: Refuse): number {
  const value = /^\d+$/.test(text ?? '') ? Number(text) : Number.NaN;
  return Number.isSafeInteger(value) && value >= least
    ? value
    : refuse(`${what} must be a whole number, ${least} or more`);
}

function share(what: string, text: string | undefined, most: number, refuse: Refuse): number {
  const value = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(text ?? '') ? Number(text) : Number.NaN;
  if (Number.isFinite(value) && value <= most) return value;
  return refuse(`${what} must be a share such as 0.2, ${most === Infinity ? '0 or more' : `from 0 to ${most}`}`);
}
