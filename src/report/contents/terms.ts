import { lengthPhrase, periodNoun, periodsPhrase } from '../../model/calendar.ts';
import { startToSale } from '../../model/demand.ts';
import { developmentFigures, figuresOf, predecessorsOf } from '../../model/figures.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import type { StudyResult } from '../../study/results.ts';
import { range } from '../../support/collections.ts';
import { formatCount, formatFullMoney, formatNumber } from '../../support/format.ts';
import { largest, smallest } from '../common.ts';
import { lineNoun, namedLines } from '../findings/lines.ts';
import { settingPercent, uncertaintyText } from '../findings/uncertainty.ts';
import type { Block, Term } from '../report.ts';

/** "the 130 weeks from 4 Jan 2027 to 25 Jun 2029", or "12 periods". */
export const horizonPhrase = ({ calendar, periods }: Scenario): string =>
  calendar ? periodsPhrase(calendar, range(1, periods + 1)) : formatCount(periods, 'period');

/** The firm's size, and the times and habits that shape its transitions. */
export function firmTerms(scenario: Scenario): Term[] {
  const { divisions, cash, calendar, currency } = scenario;
  const products = productsOf(scenario);
  const lines = lineNoun(scenario) === 'line' ? `${formatCount(namedLines(scenario).length, 'line')} of ` : '';
  const size = `${formatCount(products.length, 'product')} in ${lines}${formatCount(divisions.length, 'division')}`;

  const span = (lengths: readonly number[]) => spanOf(lengths, formatNumber, (most) => lengthPhrase(calendar, most));
  const fab = products.map((product) => startToSale(figuresOf(product)) + 1);
  const stages = products.flatMap(({ development }) =>
    development ? Object.values(developmentFigures(development).duration) : [],
  );
  const times = [
    `A start spends ${span(fab)} in the fab.`,
    ...(stages.length > 0 ? [`A development stage takes ${span(stages)}.`] : []),
  ];
  return [
    ['Firm', `${size}, over ${horizonPhrase(scenario)}, with opening cash of ${formatFullMoney(cash, currency)}.`],
    ['Lead times', times.join(' ')],
    ['Unmet demand', unmetText(scenario)],
  ];
}

/** "4 to 8 weeks", or "8 weeks" where all are alike. */
function spanOf(values: readonly number[], least: (value: number) => string, most = least): string {
  const [low, high] = [smallest(values), largest(values)];
  return low === high ? most(high) : `${least(low)} to ${most(high)}`;
}

function unmetText(scenario: Scenario): string {
  const products = productsOf(scenario).map(figuresOf);
  const predecessors = predecessorsOf(scenario);
  const waits = products.map(({ backlog }) => backlog);
  const moves = products
    .filter((_, index) => predecessors[index] !== null && productsOf(scenario)[index].development)
    .map(({ substitution }) => substitution);
  const sentences = [
    ...(largest(moves) > 0
      ? [
          `Until a new product is on sale, ${spanOf(moves, settingPercent)} of its demand goes to the generation before.`,
        ]
      : []),
    ...(largest(waits) > 0
      ? [
          `Of the orders that go unmet, ${spanOf(waits, settingPercent)} wait for the next ${periodNoun(scenario.calendar)}.`,
        ]
      : []),
  ];
  return sentences.length > 0
    ? `${sentences.join(' ')} The rest is lost.`
    : 'It is lost: no customer waits, or moves to an older generation.';
}

/** What a study rests on. */
export function studyBasis(
  study: Pick<StudyResult, 'scenario' | 'method' | 'solver'> & Partial<Pick<StudyResult, 'suppliedDemand'>>,
  runs: string,
): Block {
  const { scenario, method, solver, suppliedDemand } = study;
  const { replanCost, currency } = scenario;
  const cost =
    replanCost > 0 ? `Each replan costs ${formatFullMoney(replanCost, currency)}.` : 'A replan costs nothing.';
  const terms: Term[] = [
    ...firmTerms(scenario),
    ['Uncertainty', uncertaintyText(scenario, suppliedDemand)],
    ['Runs', runs],
    ['Planning', `The ${method} method, with the ${solver} solver. ${cost}`],
  ];
  return { kind: 'terms', title: 'What was simulated', terms };
}

const POLICY_TERMS: readonly Term[] = [
  ['never', 'Follow the first plan to the end.'],
  ['every:K', 'Plan again every K periods, or in the first period of each week, month, quarter or year.'],
  [
    'event',
    'Plan again after a slip, an overrun, a respin or an outage, or once a forecast has moved by 20% (event:X sets that share).',
  ],
  [
    'dispatch=pull',
    'Pull: between replans, starts and completions follow demand. Without it, they stay as planned whatever sells.',
  ],
  [
    'hedge=auto',
    'Hedged: plans allow for the uncertainty of demand and of development. With hedge=X, for X times that uncertainty.',
  ],
  ['freeze=F', 'A new plan leaves the next F periods as they were.'],
  ['lookahead=H', 'Production is planned only H periods ahead.'],
  ['safety=S', 'Keep S periods of the forecast in stock.'],
  ['buffer=B', 'Leave spare time in each project, a share B of its remaining stages.'],
];

/** Explains the words in these policies' names, and the measures. */
export function studyGlossary(policies: readonly string[], { calendar }: Scenario): Block {
  const period = periodNoun(calendar);
  const words = new Set(policies.flatMap((policy) => policy.toLowerCase().split(/[^a-z]+/)));
  const terms: Term[] = [
    ...POLICY_TERMS.filter(([term]) => words.has(term.split(/[:=]/)[0])),
    ['Future', 'One draw of everything uncertain. A run is one policy facing one future.'],
    ['Hindsight bound', 'The most that a planner could earn who knew the whole future in advance.'],
    ['Share of hindsight', 'Mean profit, as a share of the mean hindsight bound.'],
    ['Too close to call', 'Within chance of the best, allowing for the number of policies compared.'],
    ['Release', 'The end of development. A product is on sale once its first starts have come through the fab.'],
    ['Fill rate', 'Units sold, as a share of units demanded.'],
    ['Nervousness', `How far replans moved the starts of the next six ${period}s, as a share of all units started.`],
    ['K, M, B, T', 'Thousands, millions, billions and trillions.'],
  ];
  return { kind: 'terms', title: 'Terms', terms };
}
