import { gainsOrLoses, isNil, toSettle } from '../../study/comparison/phrases.ts';
import { limitsOf } from '../../study/comparison/verdict.ts';
import type { SweepPoint, SweepResult } from '../../study/results.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import { capitalised, formatList, formatMoney, formatNumber } from '../../support/format.ts';
import { largest, smallest } from '../common.ts';
import type { Report, Term } from '../report.ts';
import { PolicyWords } from './policy-words.ts';
import { bestOf } from './standings.ts';

type Varied = SweepResult['vary'];

/** In full: a setting is the user's own number, and two of them must never read alike. */
export const settingValue = (value: number): string => (Number.isInteger(value) ? formatNumber(value, 0) : `${value}`);

/** "engineering capacity at 4 and cash at 1,000" */
export const settingText = ({ values }: SweepPoint, axes: Varied): string =>
  formatList(axes.map(({ path, label }) => `${label} at ${settingValue(values[path])}`));

/** Only what differs from the first setting. */
export function changeText({ vary, points: [first] }: SweepResult, point: SweepPoint): string {
  const changed = vary.filter(({ path }) => point.values[path] !== first.values[path]);
  return settingText(point, changed.length > 0 ? changed : vary);
}

export const sweptWords = ({ points: [first], scenario }: SweepResult): PolicyWords =>
  new PolicyWords({ ...first, scenario });

/** Every setting but the first, with what it is worth against that one. The most valuable comes first. */
export const gainsOf = ({ points }: SweepResult): { point: SweepPoint; judged: Judgement }[] =>
  points
    .flatMap((point) => (point.gain ? { point, judged: point.gain.judged } : []))
    .sort((a, b) => b.judged.mean - a.judged.mean);

/** Past this many, only the settings that gain the most and the least are told. */
const MOST_TOLD = 3;

export function sweepAnswer(sweep: SweepResult): Pick<Report, 'headline' | 'answer'> {
  const { points, vary, scenario } = sweep;
  const { currency } = scenario;
  const [first] = points;
  const earns = `With ${settingText(first, vary)}, the firm earns ${formatMoney(bestOf(first).profit.mean, currency)}`;
  const gains = gainsOf(sweep);
  const told = gains.length > MOST_TOLD ? [gains[0], gains[gains.length - 1]] : gains;
  const worth = told.map(
    ({ point, judged }) => `Against that, ${changeText(sweep, point)} ${gainsOrLoses(judged, currency)}.`,
  );
  const rest = told.length < gains.length ? ['The other settings lie between these two.'] : [];
  const open = told.flatMap(({ point, judged }) => toSettle(judged, changeText(sweep, point)));
  const sure =
    first.replications === 1
      ? 'One future gives no interval.'
      : 'All settings met the same futures, so their differences are known far more exactly than their profits.';
  const parts: Term[] = [
    ['What it is worth', [`${earns} under its best policy.`, ...worth, ...rest].join(' ')],
    ['How sure', gains.length > 0 ? [sure, ...open].join(' ') : ''],
    ['Which policy', policyText(sweep)],
    ['Left out', limitsOf(first).join(' ')],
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
  const tied = bestOrTied > best ? `, and is too close to call at ${bestOrTied - best} more` : '';
  const leads = `${capitalised(words.phrase(policy))} earns the most at ${where}${tied}.`;
  const gains = points.flatMap((point) => bestOf(point).judged.versusBaseline ?? []);
  if (baseline === null) return leads;
  const means = gains.map(({ mean }) => mean);
  const [least, most] = [smallest(means), largest(means)].map((mean) => formatMoney(mean, scenario.currency));
  const clear = gains.filter((gain) => gain.clear).length;
  return `${leads} Over today's practice of ${words.phrase(baseline)}, the best policy gains ${least === most ? most : `${least} to ${most}`}, beyond chance at ${clear || 'none'} of the settings.`;
}
