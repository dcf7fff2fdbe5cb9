import type { Comparison, Estimate, StudyResult, SweepResult, TuneResult } from '../../study/results.ts';
import {
  formatCompact,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  inQuotes,
  printable,
} from '../../support/format.ts';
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

export function studyText(result: StudyResult): string {
  const notes = [lossNote(result), breakEvenNote(result), precisionNote(result), failureNote([result])];
  return [policyTable(result), ...[result.verdict.text, notes.flat().join(' ')].filter(Boolean).map(paragraph)].join(
    '\n\n',
  );
}

export function tuneText({ summary, confirmation }: TuneResult): string {
  const notes = [summary, ...precisionNote(confirmation), ...failureNote([confirmation])];
  return `${policyTable(confirmation)}\n\n${paragraph(notes.join(' '))}`;
}

export function sweepText({ vary, points, summary }: SweepResult): string {
  const rows = points.slice(0, MOST_SWEEP_ROWS).map(({ values, policies, verdict }) => {
    const best = policies.find(({ policy }) => policy === verdict.best) ?? policies[0];
    const setting = vary.map(({ path }) => String(values[path]));
    return [...setting, best.policy, plusMinus(best.profit), formatCompact(best.cvar), verdict.tied.join(' ')];
  });
  const header = [...vary.map(({ path }) => path), 'Best policy', 'Profit ± 95%', 'Worst tenth', 'Tied with'];
  const rest = points.length > rows.length ? `\n… and ${formatCount(points.length - rows.length, 'more setting')}` : '';
  const short = points.filter(({ precision }) => precision?.reached === false).length;
  const shortNote = short > 0 ? [`The precision was not reached at ${formatCount(short, 'setting')}.`] : [];
  return `${textTable(header, rows)}${rest}\n\n${paragraph([summary, ...shortNote, ...failureNote(points)].join(' '))}`;
}

function policyTable({ policies, verdict }: Comparison): string {
  const header = ['Policy', 'Profit ± 95%', 'Versus best', 'Worst tenth', 'Of hindsight', 'Fill rate', 'Replans'];
  const rows = policies.map(({ policy, profit, versusBest, tiedWithBest, cvar, measures }) => [
    policy,
    plusMinus(profit),
    policy === verdict.best
      ? 'best'
      : plusMinus(versusBest) + (tiedWithBest && versusBest.low !== null ? ' (tied)' : ''),
    formatCompact(cvar, 4),
    formatPercent(measures.shareOfHindsight?.mean),
    formatPercent(measures.fillRate?.mean),
    formatNumber(measures.replans?.mean, 1),
    formatNumber(measures.nervousness?.mean, 2),
  ]);
  return textTable([...header, 'Nervousness'], rows);
}

function lossNote({ losses: [loss] }: StudyResult): string[] {
  if (!loss) return [];
  const split = loss.sources.map(({ source, loss }) => `${source} ${plusMinus(loss)}`);
  const futures = formatCount(loss.replications, 'future');
  return [`Lost to uncertainty under ${inQuotes(loss.policy)}, on ${futures}: ${formatList(split)}.`];
}

function breakEvenNote({ breakEven: [first, ...rest] }: Comparison): string[] {
  if (!first) return [];
  const later = rest.map(({ slower, replanCost }) => `${inQuotes(slower)} leads from ${formatCompact(replanCost)}`);
  const overtakes = `${inQuotes(first.slower)} overtakes ${inQuotes(first.faster)}`;
  return [`${[`If a replan costs over ${formatCompact(first.replanCost)}, ${overtakes}`, ...later].join('; ')}.`];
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
