import type { Calendar } from '../../model/calendar.ts';
import { lengthPhrase, periodNoun } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { PolicyOptions } from '../../simulation/policy/options.ts';
import type { Policy, Trigger } from '../../simulation/policy/policy.ts';
import { DEFAULT_EVENT_THRESHOLD, parsePolicy } from '../../simulation/policy/policy.ts';
import { hasHedge } from '../../study/policies/traits.ts';
import { capitalised, formatList, formatPercent, inQuotes } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

// Policies as a planner would say them. A user's own policy goes by its name.

/** A name that is no built-in policy was a custom one's. */
export function policyNamed(name: string, calendar?: Calendar): Policy {
  try {
    return parsePolicy(name, calendar);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, trigger: { kind: 'custom', policy: { name, shouldReplan: () => false } } };
  }
}

interface OptionWords {
  /** In a label. */
  readonly short: string;
  /** After "with". */
  readonly noun: string;
  /** What the firm is to do. */
  readonly instruction: string;
}

export function optionWords(policy: PolicyOptions, calendar: Calendar | undefined): OptionWords[] {
  const { dispatch, hedge, safety, buffer, freeze, lookahead, method } = policy;
  const length = (periods = 0) => lengthPhrase(calendar, periods);
  const spare = formatPercent(buffer, 0);
  const all = [
    dispatch === 'pull' && {
      short: 'pull',
      noun: 'pull',
      instruction:
        'Let production follow demand (pull): with no new plan, make more of what sells and less of what does not.',
    },
    hedge && {
      short: hedge === 1 ? 'hedged' : `hedged × ${hedge}`,
      noun: hedge === 1 ? 'a hedge' : `a hedge for ${hedge} times the uncertainty`,
      instruction:
        `Plan for ${hedge === 1 ? 'risk' : `${hedge} times the stated uncertainty`} (hedge): hold spare stock where a lost ` +
        'sale costs more than a spare unit, and allow for delays in development.',
    },
    safety && {
      short: `safety stock ${safety}`,
      noun: `safety stock for ${length(safety)}`,
      instruction: `Keep safety stock for ${length(safety)} of demand.`,
    },
    buffer && {
      short: `${spare} spare time`,
      noun: `${spare} spare time in projects`,
      instruction: `Leave ${spare} spare time in each project.`,
    },
    freeze && {
      short: `${length(freeze)} frozen`,
      noun: `a freeze of ${length(freeze)}`,
      instruction: `Let no new plan change the next ${length(freeze)}.`,
    },
    lookahead && {
      short: `${length(lookahead)} ahead`,
      noun: `a lookahead of ${length(lookahead)}`,
      instruction: `Plan starts only ${length(lookahead)} ahead.`,
    },
    method && { short: method, noun: `the ${method} method`, instruction: `Plan by the ${method} method.` },
  ];
  return all.flatMap((words) => words || []);
}

/** "every 4 weeks" or "on events". Nothing for a policy that never replans, or that decides for itself. */
function whenOf(trigger: Trigger, calendar: Calendar | undefined): string | undefined {
  if (trigger.kind === 'calendar') return `every ${trigger.unit}`;
  if (trigger.kind === 'every') {
    return `every ${trigger.periods === 1 ? periodNoun(calendar) : lengthPhrase(calendar, trigger.periods)}`;
  }
  if (trigger.kind !== 'event') return undefined;
  return trigger.threshold === DEFAULT_EVENT_THRESHOLD
    ? 'on events'
    : `on events (${formatPercent(trigger.threshold, 0)})`;
}

interface Wording {
  /** For a row or a legend: "Every month, pull, hedged". */
  readonly label: string;
  /** Where the options are told apart in another way: "Every month". */
  readonly timing: string;
  /** For a sentence: "replanning every month with pull and a hedge". */
  readonly phrase: string;
  /** For a headline: "replan every month, follow demand and plan for risk". */
  readonly action: string;
  /** The same in whole sentences. */
  readonly instructions: string;
}

function wordingOf(policy: Policy, calendar: Calendar | undefined): Wording {
  const { trigger, name } = policy;
  if (trigger.kind === 'custom') return byName(name);
  const [when, options] = [whenOf(trigger, calendar), optionWords(policy, calendar)];
  const act = when ? `replan ${when}` : 'keep to the first plan';
  const events =
    trigger.kind === 'event'
      ? `: after a slip, an overrun, a respin or an outage, or once a forecast has moved by ${formatPercent(trigger.threshold, 0)}`
      : '';
  const habits = [
    ...(policy.dispatch === 'pull' ? ['follow demand'] : []),
    ...(hasHedge(policy) ? ['plan for risk'] : []),
  ];
  const others = options.length > 0 ? ` with ${formatList(options.map(({ noun }) => noun))}` : '';
  const timing = capitalised(when ?? 'never');
  return {
    timing,
    label: [timing, ...options.map(({ short }) => short)].join(', '),
    phrase: (when ? `replanning ${when}` : 'keeping to the first plan') + others,
    action: formatList(when || habits.length === 0 ? [act, ...habits] : [...habits, 'never replan']),
    instructions: [
      `${when ? capitalised(act) : 'Do not replan'}${events}.`,
      ...options.map(({ instruction }) => instruction),
    ].join(' '),
  };
}

const byName = (name: string): Wording => ({
  label: name,
  timing: name,
  phrase: inQuotes(name),
  action: `adopt ${inQuotes(name)}`,
  instructions: `Adopt ${inQuotes(name)}.`,
});

/** The words for some policies that are compared. Two that would read alike go by their names. */
export class PolicyWords {
  private readonly wordings = new Map<string, Wording>();

  constructor(
    private readonly compared: {
      readonly policies: readonly { policy: string; trigger?: string | null }[];
      readonly baseline?: string | null;
      readonly scenario: Scenario;
    },
  ) {
    const { calendar } = compared.scenario;
    const all = compared.policies.map(({ policy, trigger }) =>
      trigger === null ? byName(policy) : wordingOf(policyNamed(policy, calendar), calendar),
    );
    for (const [index, { policy }] of compared.policies.entries()) {
      const isAlone = all.every((other, at) => at === index || other.label !== all[index].label);
      this.wordings.set(policy, isAlone ? all[index] : { ...all[index], label: policy, phrase: inQuotes(policy) });
    }
  }

  of(policy: string): Wording {
    return this.wordings.get(policy) ?? byName(policy);
  }

  /** Today's practice is marked. */
  label(policy: string): string {
    return this.of(policy).label + (policy === this.compared.baseline ? ' (today)' : '');
  }

  phrase(policy: string): string {
    return this.of(policy).phrase;
  }

  /** For a title. */
  quoted(policy: string): string {
    return inQuotes(this.of(policy).label);
  }
}
