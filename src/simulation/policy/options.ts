import { type Calendar, parseDuration, periodsIn } from '../../model/calendar.ts';
import { LIMITS } from '../../model/limits.ts';
import { LARGEST_HEDGE } from '../../planning/hedge/risks.ts';
import { METHOD_NAMES, type MethodName } from '../../planning/planner.ts';
import { formatList } from '../../support/format.ts';
import { quote } from '../../support/wording.ts';

export const DISPATCH_RULES = ['push', 'pull'] as const;
export type DispatchRule = (typeof DISPATCH_RULES)[number];

export interface PolicyOptions {
  readonly freeze?: number;
  readonly lookahead?: number;
  readonly safety?: number;
  readonly buffer?: number;
  readonly method?: MethodName;
  /** Default `push`. */
  readonly dispatch?: DispatchRule;
  /** The planner believes that the uncertainty is this many times what it is. `auto` is 1. */
  readonly hedge?: number;
}

/** What the parts of one policy are read with. */
export interface Reading {
  readonly calendar: Calendar | undefined;
  refuse(cause: string): never;
}

/** Spare stages lengthen every plan; ten for each real one is already far past any use. */
const LARGEST_BUFFER = 10;
const READERS: { [Key in keyof Required<PolicyOptions>]: (text: string, reading: Reading) => PolicyOptions[Key] } = {
  freeze: (text, reading) => readPeriods('freeze', text, 0, reading),
  lookahead: (text, reading) => readPeriods('lookahead', text, 2, reading),
  safety: (text, { refuse }) =>
    numberUpTo(LIMITS.duration, text) ??
    refuse(`safety must be periods of cover such as 0.2, from 0 to ${LIMITS.duration}`),
  buffer: (text, { refuse }) =>
    numberUpTo(LARGEST_BUFFER, text) ?? refuse(`buffer must be a share such as 0.2, from 0 to ${LARGEST_BUFFER}`),
  method: (text, { refuse }) =>
    METHOD_NAMES.find((name) => name === text) ?? refuse(`method must be one of ${METHOD_NAMES.join(', ')}`),
  dispatch: (text, { refuse }) =>
    DISPATCH_RULES.find((rule) => rule === text) ?? refuse('dispatch must be push or pull'),
  hedge: (text, { refuse }) =>
    (text === 'auto' ? 1 : numberUpTo(LARGEST_HEDGE, text)) ??
    refuse(`hedge must be auto, or a multiple of the uncertainty from 0 to ${LARGEST_HEDGE}`),
};

export const OPTION_NAMES = Object.keys(READERS) as (keyof PolicyOptions)[];

/** Reads options from their names and values, both in lower case. */
export function readOptions(given: readonly (readonly [string, string?])[], reading: Reading): PolicyOptions {
  const options: PolicyOptions = {};
  for (const [key, text = ''] of given) {
    const name = OPTION_NAMES.find((each) => each === key);
    if (!name) return reading.refuse(`unknown option ${quote(key)}; the options are ${formatList(OPTION_NAMES)}`);
    if (name in options) reading.refuse(`${name} is given twice`);
    Object.assign(options, { [name]: READERS[name](text, reading) });
  }
  if ('hedge' in options && ('safety' in options || 'buffer' in options)) {
    reading.refuse('hedge sets the stock and the spare time itself, so it cannot go with safety or buffer');
  }
  return options;
}

/** A whole number of periods or, with a calendar, a duration, which is rounded to the nearest. */
export function readPeriods(what: string, text: string, least: number, { calendar, refuse }: Reading): number {
  const duration = parseDuration(text);
  if (!duration) {
    const count = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(count) && count >= least) return count;
    return refuse(
      `${what} must be a whole number, ${least} or more${calendar ? ', or a duration such as 3 months' : ''}`,
    );
  }
  if (!calendar) return refuse(`${what} can be a duration only if the scenario has a calendar`);
  const count = Math.round(periodsIn(calendar, duration.count, duration.unit));
  const fewest = duration.count > 0 ? Math.max(1, least) : least;
  if (count < fewest) refuse(`${what} must be at least ${fewest} of the calendar's ${calendar.period}s`);
  return Math.min(count, Number.MAX_SAFE_INTEGER);
}

/** A number from 0 to `most`, if the text is one. */
export function numberUpTo(most: number, text: string): number | undefined {
  const value = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) && value <= most ? value : undefined;
}
