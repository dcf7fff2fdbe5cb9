import { gainsOrLoses, isNil, negated, toSettle, withInterval } from '../../study/comparison/phrases.ts';
import { limitsOf, replanningCaveat, replansOf } from '../../study/comparison/verdict.ts';
import type { Comparison, Contrast, Lever, PolicyResult, StudyResult } from '../../study/results.ts';
import { profitsOf } from '../../study/runs/replicate.ts';
import { differences } from '../../study/statistics/estimates.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import { capitalised, formatCount, formatMoney, formatNumber } from '../../support/format.ts';
import type { Report, Term } from '../report.ts';
import { PolicyWords } from './policy-words.ts';
import { launchText, lossFinding, worstText } from './risks.ts';
import { bestOf, leversTold, policyIn, ranked } from './standings.ts';

const LEVER_SUBJECTS: Record<Lever, string> = {
  execution: 'Following demand, with no replan at all,',
  hedging: 'Planning for risk',
  replanning: 'Replanning, over the best policy here that never does,',
};

/** A policy to put forward, and what it gains over the policies that a reader would measure it by. */
export interface Proposal {
  readonly chosen: PolicyResult;
  readonly gains: readonly Contrast[];
}

/** The best policy, against today's practice. Without one, against keeping to the first plan, or else the weakest. */
export function proposalOf(study: StudyResult): Proposal {
  const [chosen, ...rivals] = ranked(study);
  const reference =
    study.baseline === null
      ? (rivals.find(({ trigger, family }) => trigger === 'never' && family === '') ?? rivals.at(-1))
      : rivals.find(({ policy }) => policy === study.baseline);
  if (!reference) return { chosen, gains: [] };
  const judged = chosen.judged.versusBaseline ?? negated(reference.judged.versusBest);
  return { chosen, gains: [{ policy: chosen.policy, reference: reference.policy, judged }] };
}

/** What a page opens with: what to do, what it gains, how sure that is and the largest risk. */
export function decisionOf(study: StudyResult, proposal: Proposal): Pick<Report, 'headline' | 'answer'> {
  const words = new PolicyWords(study);
  const parts: [string, string[]][] = [
    ['What to do', whatToDo(study, proposal, words)],
    ['What it gains', whatItGains(study, proposal, words)],
    ['How sure', howSure(study, proposal, words)],
    ['Largest risk', largestRisk(study, proposal.chosen)],
    ['Left out', limitsOf(study, study.scenario)],
  ];
  return {
    headline: headlineOf(study, proposal, words),
    answer: parts
      .map(([name, sentences]): Term => [name, sentences.filter(Boolean).join(' ')])
      .filter(([, text]) => text),
  };
}

export const gainOverToday = ({ baseline }: Comparison, { gains }: Proposal): Judgement | undefined =>
  gains.find(({ reference }) => reference === baseline)?.judged;

const isGain = ({ clear, mean }: Judgement) => clear && mean > 0;

/** The policies that may be as good as the chosen one, the strongest first. */
const openRivals = (study: StudyResult, chosen: PolicyResult) =>
  ranked(study).filter((each) => each !== chosen && (each.tiedWithBest || each === bestOf(study)));

function headlineOf(study: StudyResult, proposal: Proposal, words: PolicyWords): string {
  const { policies, replications, baseline, leftOut, scenario } = study;
  const { policy, profit } = proposal.chosen;
  const { phrase, action } = words.of(policy);
  if (policies.length === 1)
    return `${capitalised(phrase)} earns ${formatMoney(profit.mean, scenario.currency)} on average`;
  if (replications === 1) return 'One future is too few to choose a policy';
  if (policy === baseline) return "Keep today's practice: no other policy here earned more";

  const gain = gainOverToday(study, proposal);
  if (gain && !isGain(gain)) return "No policy here is clearly better than today's practice";
  if (gain)
    return `${capitalised(action)}, for ${formatMoney(gain.mean, scenario.currency)} more than today's practice`;
  const rivals = openRivals(study, proposal.chosen);
  if (rivals.length === policies.length - 1) return 'No policy is clearly ahead of the others';
  const advice = leftOut.length > 0 ? `Of the policies tried, ${phrase} earns the most` : capitalised(action);
  const open = rivals.filter(({ versusBest }) => !isNil(versusBest));
  if (open.length === 0) return advice;
  const isOnlyTiming = open.every(({ trigger, family }) => trigger !== null && family === proposal.chosen.family);
  return `${advice}, though ${isOnlyTiming ? 'when to replan' : 'it'} is a close call`;
}

function whatToDo(study: StudyResult, proposal: Proposal, words: PolicyWords): string[] {
  const { policies, replications, baseline, verdict } = study;
  const { chosen } = proposal;
  const { phrase, instructions } = words.of(chosen.policy);
  if (policies.length === 1) return ['Only one policy was run. To choose one, compare it with others.'];
  if (replications === 1) return [`Run more futures. On this one, ${phrase} earns the most.`];

  const gain = gainOverToday(study, proposal);
  if (baseline !== null && gain && !isGain(gain)) {
    return [`These runs give no firm reason to stop ${words.phrase(baseline)}. The best alternative is ${phrase}.`];
  }
  if (!gain && chosen.policy !== baseline && openRivals(study, chosen).length === policies.length - 1) {
    return [`These runs favour no policy beyond chance. The highest mean is that of ${words.phrase(verdict.best)}.`];
  }
  const calmer = chosen === bestOf(study) ? policyIn(study, verdict.calmer) : undefined;
  if (!calmer) return [instructions];
  const [few, many] = [calmer, chosen].map((each) => formatNumber(replansOf(each)));
  const cost = isNil(calmer.versusBest)
    ? 'the same'
    : `${formatMoney(-calmer.versusBest.mean, study.scenario.currency)} less, which may be chance`;
  return [
    instructions,
    `A calmer choice is ${words.phrase(calmer.policy)}: with ${few} replans instead of ${many}, it earns ${cost}.`,
  ];
}

function whatItGains(study: StudyResult, { chosen, gains }: Proposal, words: PolicyWords): string[] {
  const { currency } = study.scenario;
  const against = gains.map(({ reference, judged }) => {
    const yardstick =
      reference === study.baseline ? `today's practice of ${words.phrase(reference)}` : words.phrase(reference);
    return `Against ${yardstick}, it ${gainsOrLoses(judged, currency)}.`;
  });
  const levers = leversTold(study).map(({ lever, judged }) => {
    if (isNil(judged)) return `${LEVER_SUBJECTS[lever]} changes nothing.`;
    const amount = `${judged.mean < 0 ? 'loses' : 'is worth'} ${formatMoney(Math.abs(judged.mean), currency)}`;
    return `${LEVER_SUBJECTS[lever]} ${amount}${judged.clear ? '' : ', which may be chance'}.`;
  });
  const earns = `It earns ${withInterval(chosen.profit, currency)}.`;
  const unnamed =
    study.baseline === null && gains.length > 0 ? ["Today's practice was not named; --baseline does that."] : [];
  return [
    ...(against.length > 0 ? against : [earns]),
    ...levers,
    ...(levers.length > 0 ? replanningCaveat(study) : []),
    ...unnamed,
  ];
}

function howSure(study: StudyResult, { chosen, gains }: Proposal, words: PolicyWords): string[] {
  if (study.replications === 1) return ['One future gives no interval, so any difference may be chance.'];
  const [gain] = gains;
  const other = gain && policyIn(study, gain.reference);
  const record =
    other && !isNil(gain.judged)
      ? [
          recordText(chosen, other, other.policy === study.baseline ? "today's practice" : words.phrase(other.policy)),
          ...toSettle(gain.judged, 'the gain'),
        ]
      : [`It was run on ${formatCount(chosen.replications, 'future')}.`];

  const open = openRivals(study, chosen);
  if (open.length === 0)
    return [...record, study.policies.length > 2 ? 'Every other policy that met these futures is clearly behind.' : ''];
  const rivals = open.filter((each) => each !== other || isNil(gain.judged));
  if (rivals.length === 0) return record;
  if (chosen !== bestOf(study))
    return [...record, `On these futures, ${words.phrase(study.verdict.best)} earned more.`];
  const differing = rivals.filter(({ versusBest }) => !isNil(versusBest));
  const [closest] = differing.length > 0 ? differing : rivals;
  const name = words.phrase(closest.policy);
  const names = rivals.length === 1 ? name : `${rivals.length} other policies, such as ${name}`;
  if (differing.length === 0) return [...record, `In every run it earned the same as ${names}.`];
  return [
    ...record,
    `The runs cannot tell it apart from ${names}.`,
    ...toSettle(closest.judged.versusBest, 'that pair'),
  ];
}

function recordText(chosen: PolicyResult, other: PolicyResult, name: string): string {
  const gaps = differences(profitsOf(chosen), profitsOf(other));
  const won = gaps.filter((gap) => gap > 0).length;
  return `It earned more than ${name} in ${won === gaps.length ? 'all' : `${won} of`} ${gaps.length} futures.`;
}

function largestRisk({ losses, scenario }: StudyResult, chosen: PolicyResult): string[] {
  const loss = losses.find(({ policy }) => policy === chosen.policy);
  const isShown = loss?.sources.some(({ judged }) => isGain(judged));
  return [
    launchText(scenario, chosen.releases),
    loss && isShown ? lossFinding(loss, scenario.currency).text : '',
    worstText(chosen, scenario.currency),
  ];
}
