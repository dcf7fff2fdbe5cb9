import type { Scenario } from '../../model/scenario.ts';
import { highest } from '../../support/collections.ts';
import { formatCount, formatList, formatMoney, inQuotes } from '../../support/format.ts';
import { gainsOrLoses, toSettle } from '../comparison/phrases.ts';
import { limitsOf } from '../comparison/verdict.ts';
import type { ComparedPolicy, Comparison, Contrast, SweepAxis, SweepPoint, SweepResult } from '../results.ts';
import { profitsOf } from '../runs/replicate.ts';
import { differences, estimate } from '../statistics/estimates.ts';
import { judge } from '../statistics/judgement.ts';
import { pathInWords } from './path-words.ts';

export type SettingStudy = Comparison<ComparedPolicy> & Pick<SweepPoint, 'values'>;

type Answer = Pick<SweepResult, 'vary' | 'summary' | 'steadiest' | 'points'>;

/** Past this many, the summary gives only the settings that gain the most and the least. */
const MOST_TOLD = 3;

/** What the settings are worth against the first, on the same futures, and which policy holds up across them. */
export function acrossSettings(axes: readonly SweepAxis[], studies: readonly SettingStudy[], firm: Scenario): Answer {
  const [first] = studies;
  const points = studies.map((study) => ({
    ...study,
    gain: study === first ? null : gainOver(first, study, studies.length - 1),
    policies: study.policies.map((policy, index) => ({
      ...policy,
      versusFirst: estimate(differences(profitsOf(policy), profitsOf(first.policies[index]))),
    })),
  }));
  const vary = axes.map((axis) => ({ ...axis, label: pathInWords(axis.path) }));
  const answer = { vary, steadiest: steadiestOf(points), points };
  return { summary: summaryOf(answer, firm.currency), ...answer };
}

const bestAt = ({ policies, verdict }: SettingStudy): ComparedPolicy =>
  policies.find(({ policy }) => policy === verdict.best) ?? policies[0];

/** At either setting, any policy that is tied with the best could have been picked. */
function gainOver(first: SettingStudy, study: SettingStudy, settings: number): Contrast {
  const [own, reference] = [bestAt(study), bestAt(first)];
  const picks = settings * (1 + study.verdict.tied.length) * (1 + first.verdict.tied.length);
  return {
    policy: own.policy,
    reference: reference.policy,
    judged: judge(profitsOf(own), profitsOf(reference), picks),
  };
}

function steadiestOf(points: readonly SweepPoint[]): SweepResult['steadiest'] {
  const records = [...new Set(points.map(({ verdict }) => verdict.best))].map((policy) => ({
    policy,
    best: points.filter(({ verdict }) => verdict.best === policy).length,
    bestOrTied: points.filter(({ verdict }) => verdict.best === policy || verdict.tied.includes(policy)).length,
  }));
  return highest(records, ({ best, bestOrTied }) => [bestOrTied, best])[0];
}

function summaryOf(answer: Omit<Answer, 'summary'>, currency?: string): string {
  const [first, ...others] = answer.points;
  if (others.length === 0) return first.verdict.text;
  const inWords = ({ values }: SweepPoint, axes = answer.vary) =>
    formatList(axes.map(({ path, label }) => `${label} at ${values[path]}`));
  const gains = others.flatMap((point) => (point.gain ? { point, judged: point.gain.judged } : []));
  const ranked = gains.toSorted((a, b) => b.judged.mean - a.judged.mean);
  const told = gains.length > MOST_TOLD ? [ranked[0], ranked[ranked.length - 1]] : gains;
  const sentences = told.flatMap(({ point, judged }) => {
    const changed = answer.vary.filter(({ path }) => point.values[path] !== first.values[path]);
    return [`Against that, ${inWords(point, changed)} ${gainsOrLoses(judged, currency)}.`, ...toSettle(judged)];
  });
  return [
    `Over ${answer.points.length} settings, each under its best policy:`,
    `with ${inWords(first)}, the firm earns ${formatMoney(bestAt(first).profit.mean, currency)}.`,
    ...sentences,
    ...(told.length < gains.length ? ['The other settings lie between these two.'] : []),
    ...steadiness(answer),
    ...againstBaseline(answer.points, currency),
    ...limitsOf(first),
  ].join(' ');
}

function steadiness({ steadiest: { policy, best, bestOrTied }, points }: Omit<Answer, 'summary'>): string[] {
  if (points[0].policies.length < 2 || points[0].replications < 2) return [];
  if (best === points.length) return [`Policy ${inQuotes(policy)} is the best at every setting.`];
  const tied = bestOrTied > best ? `, and cannot be told apart from the best at ${bestOrTied - best} more` : '';
  return [`Policy ${inQuotes(policy)} is the best at ${formatCount(best, 'setting')}${tied}.`];
}

function againstBaseline(points: readonly SweepPoint[], currency?: string): string[] {
  const { baseline } = points[0];
  if (baseline === null) return [];
  const gains = points.flatMap((point) => bestAt(point).judged.versusBaseline ?? []).sort((a, b) => a.mean - b.mean);
  const [least, most] = [gains[0], gains[gains.length - 1]].map(({ mean }) => formatMoney(mean, currency));
  const clear = `${gains.filter((gain) => gain.clear).length} of the ${points.length} settings`;
  return [
    `Against today's practice, ${inQuotes(baseline)}, the best policy gains from ${least} to ${most}, beyond chance at ${clear}.`,
  ];
}
