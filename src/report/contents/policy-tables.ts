import { periodNoun } from '../../model/calendar.ts';
import type { StudyResult } from '../../study/results.ts';
import { capitalised, formatCompact, formatNumber, formatPercent } from '../../support/format.ts';
import { judgedText, rangeText } from '../common.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { ranked, worstHeading } from '../findings/standings.ts';
import type { PageTable } from '../report.ts';

// The page's tables that have a row for each policy.

const ofCurrency = (title: string, currency?: string) => (currency ? `${title}, in ${currency}` : title);

/** Each difference has the interval that the verdict judges it by, so the two cannot disagree. */
export function profitTable(study: StudyResult): PageTable {
  const words = new PolicyWords(study);
  const policies = ranked(study);
  const isUneven = policies.some(({ replications }) => replications < study.replications);
  const rows = policies.map(({ policy, profit, judged, replications }, rank) => [
    words.label(policy),
    formatCompact(profit.mean, 4),
    ...(rank === 0 ? ['best', ''] : [judgedText(judged.versusBest), rangeText(judged.versusBest)]),
    ...(judged.versusBaseline ? [policy === study.baseline ? '' : judgedText(judged.versusBaseline)] : []),
    ...(isUneven ? [formatNumber(replications)] : []),
    policy,
  ]);
  const header = [
    'Policy',
    'Mean profit',
    'Against the best',
    '95% interval',
    ...(study.baseline === null ? [] : ['Against today']),
    ...(isUneven ? ['Futures'] : []),
    'As typed',
  ];
  const notes = [
    rows.some((row) => row.slice(1, -1).some((cell) => cell.endsWith('*'))) && '* It may be chance.',
    policies.length > 2 && 'The intervals allow for the number of policies compared.',
    policies.some((each, rank) => rank > 1 && each.tiedWithBest && !policies[rank - 1].tiedWithBest) &&
      'A large gap can be less sure than a small one, if it varies more from one future to the next.',
    isUneven &&
      "A policy with fewer futures was stopped early. Its mean is the best policy's, less their difference on those.",
  ];
  const note = notes.filter(Boolean).join(' ') || undefined;
  return {
    kind: 'table',
    title: ofCurrency('Profit by policy', study.scenario.currency),
    header,
    rows,
    endsInCode: true,
    highlight: 0,
    note,
  };
}

export function outlookTable(study: StudyResult): PageTable {
  const words = new PolicyWords(study);
  const heading = worstHeading(study.policies);
  const rows = ranked(study).map((each) => [
    words.label(each.policy),
    ...[each.promisedProfit, each.profit.mean].map((amount) => formatCompact(amount, 4)),
    // The worst of a few futures is no match for the worst of many.
    each.replications < study.replications ? 'n/a' : formatCompact(each.cvar, 4),
    formatPercent(each.measures.shareOfHindsight?.mean),
  ]);
  const header = ['Policy', 'First plan promised', 'Mean profit', heading, 'Share of hindsight'];
  return {
    kind: 'table',
    title: ofCurrency('Promise and outcome', study.scenario.currency),
    header,
    rows,
    highlight: 0,
  };
}

export function measureTable(study: StudyResult): PageTable {
  const words = new PolicyWords(study);
  const rows = ranked(study).map(({ policy, measures, replications }) => [
    words.label(policy) + (replications < study.replications ? ' †' : ''),
    formatNumber(measures.replans?.mean, 1),
    formatPercent(measures.nervousness?.mean),
    formatPercent(measures.fillRate?.mean),
    ...[measures.launchDelay, measures.notIntroduced, measures.idleBreaches].map((measure) =>
      formatNumber(measure?.mean, 1),
    ),
  ]);
  const header = [
    'Policy',
    'Replans',
    'Nervousness',
    'Fill rate',
    `${capitalised(periodNoun(study.scenario.calendar))}s behind the first plan`,
    'Products not released',
    'Overlong pauses',
  ];
  const notes = [
    'Overlong pauses count the times that a project waited for longer than it may, or had a stage broken off.',
    study.allocation?.stopped.length && '† Stopped early, so its figures carry the luck of its fewer futures.',
  ];
  const note = notes.filter(Boolean).join(' ');
  return { kind: 'table', title: 'Service and stability, in an average run', header, rows, highlight: 0, note };
}
