import { negated, withInterval } from '../../study/comparison/phrases.ts';
import type { TuneResult } from '../../study/results.ts';
import { formatCount, formatNumber } from '../../support/format.ts';
import type { ChartSpec } from '../charts/spec.ts';
import { moneyTitle } from '../charts/spec.ts';
import { COLOURS } from '../charts/theme.ts';
import { estimateText, pagesOf, strokeAcross } from '../common.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { bestOf, policyIn } from '../findings/standings.ts';
import type { Figure, Report } from '../report.ts';
import { estimateCells } from '../tables/cells.ts';
import { studyReport } from './study.ts';

export function tuneReport(result: TuneResult): Report {
  const { best, confirmation, search, gains } = result;
  const chosen = policyIn(confirmation, best) ?? bestOf(confirmation);
  const report = studyReport(confirmation, { chosen, gains });
  const [comparison, ...evidence] = report.sections;
  const words = new PolicyWords(confirmation);
  const candidates = {
    name: 'search',
    description: 'every policy that the search tried',
    records: () =>
      search.candidates.map(({ policy, replications, replans, profit, versusWinner }) => ({
        policy,
        replications,
        replans,
        ...estimateCells('profit', profit),
        ...estimateCells('versusWinner', versusWinner),
      })),
  };
  const isConfirmed = chosen === bestOf(confirmation) || chosen.tiedWithBest;
  const beaten = {
    headline: 'The search found no policy that held up on fresh futures',
    answer: `It chose ${words.phrase(best)}. On futures that it had not seen, ${words.phrase(confirmation.verdict.best)} earned ${withInterval(negated(chosen.judged.versusBest), confirmation.scenario.currency)} more. Search again with more replications.`,
  };
  return {
    ...report,
    subject: `Policy search · ${confirmation.scenario.name}`,
    ...(isConfirmed ? {} : beaten),
    sections: [
      { ...comparison, title: 'The winner on fresh futures' },
      { title: 'What the search tried', blocks: [searchFigure(result)] },
      ...evidence,
    ],
    tables: [...report.tables, candidates],
  };
}

function searchFigure({ best, search, confirmation: { scenario, baseline } }: TuneResult): Figure {
  const words = new PolicyWords({ policies: search.candidates, baseline, scenario });
  const finding = `The search tried ${formatCount(search.candidates.length, 'policy', 'policies')} in ${formatCount(search.runs, 'run')}, and ${words.quoted(best)} came out ahead.`;
  const views = pagesOf(search.candidates).map(({ name, items }) => {
    const notes = items.map(
      ({ policy, versusWinner, replications, replans }) =>
        `${policy}: ${estimateText(versusWinner, scenario.currency)} on ${formatCount(replications, 'future')}, ${formatNumber(replans)} replans a run`,
    );
    const strokes = items.flatMap(({ versusWinner }, row) => strokeAcross(versusWinner, row));
    const x = items.map(({ versusWinner }) => versusWinner.mean);
    const chart: ChartSpec = {
      title: 'Each candidate against the winner',
      finding,
      x: { title: moneyTitle('Profit less the winner', scenario.currency) },
      y: [{ title: 'When to replan, and how', categories: items.map(({ policy }) => words.label(policy)) }],
      series: [
        { mark: 'dots', name: 'Mean', colour: COLOURS.muted, x, y: [...items.keys()], notes },
        { mark: 'strokes', name: '95% interval', colour: COLOURS.other, strokes },
        { mark: 'rules', name: 'The winner', colour: COLOURS.lead, axis: 'x', at: [0] },
      ],
    };
    return { choice: [name], chart };
  });
  const guide =
    'The winner was chosen on these same futures, so they flatter it. Clear losers were dropped early and have wider intervals.';
  return { kind: 'figure', id: 'search', guide, pickers: ['Ranks'], views };
}
