import type { Scenario } from '../../model/scenario.ts';
import { highest } from '../../support/collections.ts';
import { formatCount, formatMoney, inQuotes } from '../../support/format.ts';
import { limitsOf } from '../comparison/verdict.ts';
import type { ComparedPolicy, Comparison, Contrast, SweepAxis, SweepPoint, SweepResult } from '../results.ts';
import { profitsOf } from '../runs/replicate.ts';
import { differences, estimate } from '../statistics/estimates.ts';
import { judge } from '../statistics/judgement.ts';
import { pathInWords } from './path-words.ts';
import { gainOverBaseline, settingText, worthSentences } from './setting-words.ts';

export type SettingStudy = Comparison<ComparedPolicy> & Pick<SweepPoint, 'values'>;

type Answer = Pick<SweepResult, 'vary' | 'summary' | 'steadiest' | 'points'>;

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
  return { summary: summaryOf(answer, firm), ...answer };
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

function summaryOf(answer: Omit<Answer, 'summary'>, firm: Scenario): string {
  const { currency } = firm;
  const [first, ...others] = answer.points;
  if (others.length === 0) return first.verdict.text;
  const { worth, open } = worthSentences(answer, currency);
  const { baseline } = first;
  return [
    `Over ${answer.points.length} settings, each under its best policy:`,
    `with ${settingText(first, answer.vary)}, the firm earns ${formatMoney(bestAt(first).profit.mean, currency)}.`,
    ...worth,
    ...open,
    ...steadiness(answer),
    ...(baseline === null
      ? []
      : [`Against today's practice, ${inQuotes(baseline)}, the best policy ${gainOverBaseline(answer, currency)}.`]),
    ...limitsOf(first, firm),
  ].join(' ');
}

function steadiness({ steadiest: { policy, best, bestOrTied }, points }: Omit<Answer, 'summary'>): string[] {
  if (points[0].policies.length < 2 || points[0].replications < 2) return [];
  if (best === points.length) return [`Policy ${inQuotes(policy)} earns the most at every setting.`];
  const tied = bestOrTied > best ? `, and cannot be told apart from the best at ${bestOrTied - best} more` : '';
  return [`Policy ${inQuotes(policy)} earns the most at ${formatCount(best, 'setting')}${tied}.`];
}
