import { productsOf, type Scenario } from '../../model/scenario.ts';
import type { UncertaintySource } from '../../model/sources.ts';
import { activeSources } from '../../model/sources.ts';

import { policyParts } from '../../simulation/policy/policy.ts';
import type { PolicySummary } from '../../study/results.ts';
import { capitalised, formatCount, formatList, formatNumber, formatPercent, inQuotes } from '../../support/format.ts';

import { SOURCE_NAMES } from '../figures/risk.ts';
import type { Block } from '../report.ts';

type Term = readonly [string, string];

export function firmTerm(scenario: Scenario): Term {
  const { divisions, periods, cash } = scenario;
  const size = `${formatCount(productsOf(scenario).length, 'product')} in ${formatCount(divisions.length, 'division')}`;
  return ['Firm', `${size}, over ${formatCount(periods, 'period')}, with opening cash of ${formatNumber(cash)}.`];
}

/** What a study rests on. */
export function studyBasis(
  study: { scenario: Scenario; seed: number; method: string; solver: string },
  futures: string,
): Block {
  const { scenario, seed, method, solver } = study;
  const cost =
    scenario.replanCost > 0 ? `Each replan costs ${formatNumber(scenario.replanCost)}.` : 'A replan costs nothing.';
  const terms: Term[] = [
    firmTerm(scenario),
    ['Uncertainty', uncertaintyText(scenario)],
    ['Runs', `${futures}, from seed ${seed}. Every policy faced the same ones.`],
    ['Planning', `The ${method} method, with the ${solver} solver. ${cost}`],
    ['Limit', 'Demand that a late product misses is lost. It does not move to an older generation.'],
  ];
  return { kind: 'terms', title: 'What was simulated', terms };
}

function uncertaintyText(scenario: Scenario): string {
  const { demand, development, capacity } = scenario.uncertainty;
  const percent = (share: number) => formatPercent(share, Number.isInteger(Number((share * 100).toFixed(6))) ? 0 : 1);
  const sizes: Record<UncertaintySource, string> = {
    noise: `of ${percent(demand.noise)}`,
    drift: `of ${percent(demand.drift)} a period`,
    market: `of ${percent(demand.market)} a period`,
    orders: 'against recorded orders (a back-test)',
    slip: `in ${percent(development.slip)} of attempts`,
    overrun: `of ${percent(development.overrun ?? 0)} of a stage's duration on average`,
    respin: `after ${[development.respin].flat().map(percent).join(', then ')} of final debug stages`,
    outage: `in ${percent(capacity.outage)} of periods, each taking ${percent(capacity.loss)} of capacity`,
  };
  const sources = activeSources(scenario).map((source) => `${SOURCE_NAMES[source]} ${sizes[source]}`);
  return sources.length > 0 ? `${capitalised(formatList(sources))}.` : 'None: every future is the forecast.';
}

const POLICY_TERMS: readonly Term[] = [
  ['never', 'Follow the first plan to the end.'],
  ['every:K', 'Plan again every K periods.'],
  [
    'event',
    'Plan again after a slip, a respin or an outage, or once a forecast has moved by 20% (event:X sets that share).',
  ],
  ['freeze=F', 'A new plan leaves the next F periods as they were.'],
  ['lookahead=H', 'Production is planned only H periods ahead.'],
  ['safety=S', "Keep a share S of the next period's forecast in stock."],
  ['buffer=B', 'Leave spare time in each project, a share B of its remaining stages.'],
];

/** Explains the words in these policies' names, and the measures. */
export function studyGlossary(policies: readonly string[]): Block {
  const words = new Set(policies.flatMap((policy) => policy.toLowerCase().split(/[^a-z]+/)));
  const terms: Term[] = [
    ...POLICY_TERMS.filter(([term]) => words.has(term.split(/[:=]/)[0])),
    ['Future', 'One draw of everything uncertain. A run is one policy facing one future.'],
    ['Hindsight bound', 'The most that a planner could earn who knew the whole future in advance.'],
    ['Share of hindsight', 'Mean profit, as a share of the mean hindsight bound.'],
    ['Too close to call', 'Within chance of the best, allowing for the number of policies compared.'],
    ['Fill rate', 'Units sold, as a share of units demanded.'],
    ['Nervousness', 'How far replans moved the starts of the next six periods, as a share of all units started.'],
    ['K, M, B, T', 'Thousands, millions, billions and trillions.'],
  ];
  return { kind: 'terms', title: 'Terms', terms };
}

const OPTION_WORDS = {
  freeze: 'a freeze',
  lookahead: 'a short lookahead',
  safety: 'safety stock',
  buffer: 'schedule buffers',
};

/** A policy as one would say it in a meeting, or just its name where that would mislead. */
export function inWords({ policy, interval }: Pick<PolicySummary, 'policy' | 'interval'>): string {
  const [trigger, ...options] = policyParts(policy).map((part) => part.replaceAll(' ', ''));
  const hedges = Object.entries(OPTION_WORDS).filter(([key]) => options.some((option) => option.startsWith(`${key}=`)));
  const every =
    interval === 1 ? 'replanning every period' : interval !== null && `replanning every ${interval} periods`;
  const when =
    trigger === 'never' ? 'keeping to the first plan' : /^event(:|$)/.test(trigger) ? 'replanning on events' : every;
  if (!when || hedges.length < options.length) return inQuotes(policy);
  return hedges.length > 0 ? `${when} with ${formatList(hedges.map(([, words]) => words))}` : when;
}
