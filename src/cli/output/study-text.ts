import { amountHeading, mayBeChance } from '../../report/common.ts';
import { breakEvenSentences, harmfulReplansText, nearestBreakEvens } from '../../report/findings/replan-costs.ts';
import { launchText, lossText } from '../../report/findings/risks.ts';
import { bestOf, worstHeading } from '../../report/findings/standings.ts';
import { verdictParagraphs } from '../../study/comparison/verdict.ts';
import type { Comparison, Estimate, PolicySummary, StudyResult, SweepResult, TuneResult } from '../../study/results.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import { formatCompact, formatCount, formatNumber, formatPercent, inQuotes, printable } from '../../support/format.ts';
import { textTable } from './text-table.ts';

const LINE_WIDTH = 110;
/** Where a terminal is too narrow for the table of policies, these columns give way in turn. */
const SPARE_COLUMNS = ['Nervousness', 'Fill rate', 'Worst tenth', 'Worst run', 'Of hindsight'];
/** The terminal shows the start of a large grid; the report has all of it. */
const MOST_SWEEP_ROWS = 40;

/** A file or a pipe takes lines of any length. */
const terminalWidth = (): number => process.stdout.columns || Infinity;

/** Breaks prose between words. */
const paragraph = (text: string): string =>
  printable(text)
    .replace(new RegExp(`(.{1,${Math.min(LINE_WIDTH, terminalWidth())}})(?: +|$)`, 'gu'), '$1\n')
    .trimEnd();

const plusMinus = ({ mean, high }: Estimate, digits: number, marginDigits = digits): string =>
  formatCompact(mean, digits) + (high === null ? '' : ` ± ${formatCompact(high - mean, marginDigits)}`);

/** Both are rounded alike, so that the margin of a tie never looks smaller than its difference. */
const differenceText = (judged: Judgement): string =>
  plusMinus(judged, 3) + (mayBeChance(judged) && judged.low !== null ? ' (tied)' : '');

export function studyText(result: StudyResult, width = terminalWidth()): string {
  const { losses, scenario } = result;
  const best = bestOf(result);
  const risks = [
    launchText(scenario, best.releases),
    ...losses.slice(0, 1).map((loss) => {
      const whose = loss.policy === best.policy ? '' : `Losses were split under ${inQuotes(loss.policy)}. `;
      return whose + lossText(loss, scenario.currency);
    }),
  ];
  const costs = [
    harmfulReplansText(result, inQuotes),
    ...breakEvenSentences({ scenario, breakEven: nearestBreakEvens(result) }, inQuotes),
  ];
  const notes = [...precisionNote(result), ...failureNote([result])];
  const paragraphs = [...verdictParagraphs(result, best, scenario), risks, costs, notes];
  const prose = paragraphs.map((sentences) => sentences.filter(Boolean).join(' ')).filter(Boolean);
  return [policyTable(result, width), ...prose.map(paragraph)].join('\n\n');
}

export function tuneText({ summary, confirmation }: TuneResult): string {
  const notes = [summary, ...precisionNote(confirmation), ...failureNote([confirmation])];
  return `${policyTable(confirmation, terminalWidth())}\n\n${paragraph(notes.join(' '))}`;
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

/** The differences have the intervals that the verdict uses. */
function policyTable({ policies, verdict, baseline, replications, scenario }: StudyResult, width: number): string {
  const isWhole = (each: PolicySummary) => each.replications === replications;
  const columns: [heading: string, cell: (each: PolicySummary) => string, shown?: boolean][] = [
    ['Policy', ({ policy }) => policy],
    [amountHeading('Profit ± 95%', scenario.currency), ({ profit }) => plusMinus(profit, 4, 2)],
    ['Versus best', ({ policy, judged }) => (policy === verdict.best ? 'best' : differenceText(judged.versusBest))],
    [
      'Versus today',
      ({ policy, judged }) =>
        judged.versusBaseline && policy !== baseline ? differenceText(judged.versusBaseline) : 'today',
      baseline !== null,
    ],
    [worstHeading(policies), (each) => formatCompact(isWhole(each) ? each.cvar : null, 4), baseline === null],
    ['Of hindsight', ({ measures }) => formatPercent(measures.shareOfHindsight?.mean)],
    ['Fill rate', (each) => formatPercent(isWhole(each) ? each.measures.fillRate?.mean : null)],
    ['Replans', ({ measures }) => formatNumber(measures.replans?.mean, 1)],
    ['Nervousness', ({ measures }) => formatNumber(measures.nervousness?.mean, 2), policies.every(isWhole)],
    ['Futures', (each) => formatNumber(each.replications), !policies.every(isWhole)],
  ];
  const without = (spared: readonly string[]) => {
    const shown = columns.filter(([heading, , isShown = true]) => isShown && !spared.includes(heading));
    return textTable(
      shown.map(([heading]) => heading),
      policies.map((each) => shown.map(([, cell]) => cell(each))),
    );
  };
  // The rule under the headings is as long as the longest line.
  const fits = (table: string) => table.split('\n')[1].length <= width;
  return SPARE_COLUMNS.map((_, count) => without(SPARE_COLUMNS.slice(0, count))).find(fits) ?? without(SPARE_COLUMNS);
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
