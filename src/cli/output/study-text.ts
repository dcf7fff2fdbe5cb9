import { amountHeading, mayBeChance } from '../../report/common.ts';
import { breakEvenSentences, harmfulReplansText } from '../../report/findings/replan-costs.ts';
import { launchText, lossText } from '../../report/findings/risks.ts';
import { bestOf, worstHeading } from '../../report/findings/standings.ts';
import type { Comparison, Estimate, PolicySummary, StudyResult, SweepResult, TuneResult } from '../../study/results.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import { formatCompact, formatCount, formatNumber, formatPercent, inQuotes, printable } from '../../support/format.ts';
import { textTable } from './text-table.ts';

const LINE_WIDTH = 110;
/** The terminal shows the start of a large grid; the report has all of it. */
const MOST_SWEEP_ROWS = 40;

/** Breaks prose between words. */
const paragraph = (text: string): string =>
  printable(text)
    .replace(new RegExp(`(.{1,${LINE_WIDTH}})(?: +|$)`, 'gu'), '$1\n')
    .trimEnd();

const plusMinus = ({ mean, high }: Estimate): string =>
  formatCompact(mean, 4) + (high === null ? '' : ` ± ${formatCompact(high - mean, 2)}`);

const differenceText = (judged: Judgement): string =>
  plusMinus(judged) + (mayBeChance(judged) && judged.low !== null ? ' (tied)' : '');

export function studyText(result: StudyResult): string {
  const { losses, scenario, verdict } = result;
  const risks = [
    launchText(scenario, bestOf(result).releases),
    ...losses.slice(0, 1).map((loss) => `Under ${inQuotes(loss.policy)}: ${lossText(loss, scenario.currency)}`),
  ];
  const costs = [harmfulReplansText(result, inQuotes), ...breakEvenSentences(result, inQuotes).slice(0, 2)];
  const paragraphs = [[verdict.text], risks, [...costs, ...precisionNote(result), ...failureNote([result])]];
  const prose = paragraphs.map((sentences) => sentences.filter(Boolean).join(' ')).filter(Boolean);
  return [policyTable(result), ...prose.map(paragraph)].join('\n\n');
}

export function tuneText({ summary, confirmation }: TuneResult): string {
  const notes = [summary, ...precisionNote(confirmation), ...failureNote([confirmation])];
  return `${policyTable(confirmation)}\n\n${paragraph(notes.join(' '))}`;
}

export function sweepText({ vary, points, summary, scenario }: SweepResult): string {
  const rows = points.slice(0, MOST_SWEEP_ROWS).map((point) => {
    const { policy, profit } = bestOf(point);
    const setting = vary.map(({ path }) => String(point.values[path]));
    const gain = point.gain ? differenceText(point.gain.judged) : '';
    return [...setting, policy, formatCompact(profit.mean, 4), gain, point.verdict.tied.length];
  });
  const profit = amountHeading('Profit', scenario.currency);
  const header = [...vary.map(({ path }) => path), 'Best policy', profit, 'Versus first ± 95%', 'Policies tied'];
  const rest = points.length > rows.length ? `\n… and ${formatCount(points.length - rows.length, 'more setting')}` : '';
  const short = points.filter(({ precision }) => precision?.reached === false).length;
  const shortNote = short > 0 ? [`The precision was not reached at ${formatCount(short, 'setting')}.`] : [];
  return `${textTable(header, rows)}${rest}\n\n${paragraph([summary, ...shortNote, ...failureNote(points)].join(' '))}`;
}

/** The differences have the intervals that the verdict uses. To fit a terminal, two columns give way to others. */
function policyTable({ policies, verdict, baseline, replications, scenario }: StudyResult): string {
  const isWhole = (each: PolicySummary) => each.replications === replications;
  const columns: [heading: string, cell: (each: PolicySummary) => string, shown?: boolean][] = [
    ['Policy', ({ policy }) => policy],
    [amountHeading('Profit ± 95%', scenario.currency), ({ profit }) => plusMinus(profit)],
    ['Versus best', ({ policy, judged }) => (policy === verdict.best ? 'best' : differenceText(judged.versusBest))],
    [
      'Versus today',
      ({ policy, judged }) =>
        judged.versusBaseline && policy !== baseline ? differenceText(judged.versusBaseline) : 'today',
      baseline !== null,
    ],
    [worstHeading(policies), (each) => formatCompact(isWhole(each) ? each.cvar : null, 4), baseline === null],
    ['Of hindsight', ({ measures }) => formatPercent(measures.shareOfHindsight?.mean)],
    ['Fill rate', ({ measures }) => formatPercent(measures.fillRate?.mean)],
    ['Replans', ({ measures }) => formatNumber(measures.replans?.mean, 1)],
    ['Nervousness', ({ measures }) => formatNumber(measures.nervousness?.mean, 2), policies.every(isWhole)],
    ['Futures', (each) => formatNumber(each.replications), !policies.every(isWhole)],
  ];
  const shown = columns.filter(([, , isShown = true]) => isShown);
  return textTable(
    shown.map(([heading]) => heading),
    policies.map((each) => shown.map(([, cell]) => cell(each))),
  );
}

function precisionNote({ precision, replications }: Comparison): string[] {
  if (!precision) return [];
  const { target, achieved, reached } = precision;
  const state = `after ${formatCount(replications, 'replication')}`;
  if (reached) return [`A precision of ${target} was reached ${state}.`];
  if (achieved === null) return [`A precision of ${target} was not reached ${state}.`];
  const needed = formatNumber(Math.ceil(replications * (achieved / target) ** 2));
  return [
    `The precision is ${formatNumber(achieved)} ${state}; ${target} would take --replications of about ${needed}.`,
  ];
}

function failureNote(comparisons: readonly Comparison[]): string[] {
  const failed = comparisons.flatMap(({ policies }) => policies).reduce((sum, each) => sum + each.failedReplans, 0);
  return failed > 0 ? [`The planner failed in ${formatCount(failed, 'replan')}, where the run kept its plan.`] : [];
}
