import { isNil } from '../../study/comparison/phrases.ts';
import { limitsOf } from '../../study/comparison/verdict.ts';
import type { SweepResult } from '../../study/results.ts';
import {
  changeText,
  gainOverBaseline,
  gainsOf,
  settingText,
  settingValue,
  worthSentences,
} from '../../study/sweep/setting-words.ts';
import { capitalised, formatCount, formatList, formatMoney } from '../../support/format.ts';
import type { Report, Term } from '../report.ts';
import { PolicyWords } from './policy-words.ts';
import { bestOf } from './standings.ts';

export const sweptWords = ({ points: [first], scenario }: SweepResult): PolicyWords =>
  new PolicyWords({ ...first, scenario });

export function sweepAnswer(sweep: SweepResult): Pick<Report, 'headline' | 'answer'> {
  const { points, vary, scenario } = sweep;
  const { currency } = scenario;
  const [first] = points;
  const earns = `With ${settingText(first, vary)}, the firm earns ${formatMoney(bestOf(first).profit.mean, currency)}`;
  const gains = gainsOf(sweep);
  const { worth, open } = worthSentences(sweep, currency);
  const clear = gains.filter(({ judged }) => judged.clear).length;
  const sure =
    first.replications === 1
      ? 'One future gives no interval.'
      : `Each setting is set against the first on the same futures. Beyond chance: ${clear || 'none'} of ${formatCount(gains.length, 'difference')}.`;
  const parts: Term[] = [
    ['What it is worth', [`${earns} under its best policy.`, ...worth].join(' ')],
    ['How sure', gains.length > 0 ? [sure, ...open].join(' ') : ''],
    ['Which policy', policyText(sweep)],
    ['Left out', limitsOf(first, scenario).join(' ')],
  ];
  return { headline: gains.length > 0 ? headlineOf(sweep) : earns, answer: parts.filter(([, text]) => text) };
}

/** The largest clear gain or, without one, the largest clear loss. */
function headlineOf(sweep: SweepResult): string {
  const { points, vary, scenario } = sweep;
  const gains = gainsOf(sweep);
  const clear = gains.filter(({ judged }) => judged.clear);
  const told = clear[0]?.judged.mean > 0 ? clear[0] : clear.at(-1);
  if (!told) {
    const what = formatList(
      vary.map(({ label }) => label),
      2,
    );
    return gains.every(({ judged }) => isNil(judged))
      ? `Profit does not depend on ${what} here`
      : `The runs show no clear gain or loss from changing ${what}`;
  }
  const { point, judged } = told;
  const from = vary
    .filter(({ path }) => point.values[path] !== points[0].values[path])
    .map(({ path }) => settingValue(points[0].values[path]));
  const amount = formatMoney(Math.abs(judged.mean), scenario.currency);
  return `${capitalised(changeText(sweep, point))}, instead of ${formatList(from)}, ${judged.mean > 0 ? 'gains' : 'loses'} ${amount}`;
}

function policyText(sweep: SweepResult): string {
  const { points, steadiest, scenario } = sweep;
  const [{ policies, baseline }] = points;
  if (policies.length < 2) return '';
  const words = sweptWords(sweep);
  const { policy, best, bestOrTied } = steadiest;
  const where = best === points.length ? 'every setting' : `${best} of the ${points.length} settings`;
  const tied = bestOrTied > best ? `, and cannot be told apart from the best at ${bestOrTied - best} more` : '';
  const leads = `${capitalised(words.phrase(policy))} earns the most at ${where}${tied}.`;
  if (baseline === null) return leads;
  return `${leads} Over today's practice of ${words.phrase(baseline)}, the best policy ${gainOverBaseline(sweep, scenario.currency)}.`;
}
