import type { TuneResult } from '../../study/results.ts';
import { formatCount, formatNumber, inQuotes } from '../../support/format.ts';
import { moneyTitle } from '../charts/spec.ts';
import { COLOURS } from '../charts/theme.ts';
import { estimateText, pagesOf } from '../figures/common.ts';
import { bestOf } from '../figures/policies.ts';
import type { Figure, Report } from '../report.ts';
import { estimateCells, studyTables } from '../tables/study.ts';
import { keyFigures, studySections } from './study.ts';
import { inWords } from './terms.ts';

export function tuneReport(result: TuneResult): Report {
  const { best, confirmation, search } = result;
  const winner = confirmation.policies.find(({ policy }) => policy === best) ?? bestOf(confirmation);
  const held = winner === bestOf(confirmation) || winner.tiedWithBest;
  const [comparison, ...evidence] = studySections(confirmation);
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
  return {
    subject: `Policy search · ${confirmation.scenario.name}`,
    headline: held
      ? `The search recommends ${inWords(winner)}`
      : `The search chose ${inQuotes(best)}, but ${inQuotes(confirmation.verdict.best)} beat it on fresh futures`,
    answer: result.summary,
    keyFigures: keyFigures(confirmation, winner),
    sections: [
      { ...comparison, title: 'The winner on fresh futures' },
      { title: 'What the search tried', blocks: [searchFigure(result)] },
      ...evidence,
    ],
    tables: [...studyTables(confirmation), candidates],
  };
}

function searchFigure({ best, search }: TuneResult): Figure {
  const finding = `The search tried ${formatCount(search.candidates.length, 'policy', 'policies')} in ${formatCount(search.runs, 'run')}, and ${inQuotes(best)} came out ahead.`;
  const views = pagesOf(search.candidates).map(({ name, items }) => {
    const notes = items.map(
      ({ policy, versusWinner, replications, replans }) =>
        `${policy}: ${estimateText(versusWinner)} on ${formatCount(replications, 'future')}, ${formatNumber(replans)} replans a run`,
    );
    const strokes = items.flatMap(({ versusWinner: { low, high } }, row) =>
      low === null || high === null ? [] : [[low, row, high, row] as const],
    );
    const chart = {
      title: 'Each candidate against the winner',
      finding,
      x: { title: moneyTitle('Mean profit less the winner') },
      y: [{ title: 'Policy', categories: items.map(({ policy }) => policy) }],
      series: [
        {
          mark: 'dots',
          name: 'Mean',
          colour: COLOURS.muted,
          x: items.map(({ versusWinner }) => versusWinner.mean),
          y: [...items.keys()],
          notes,
        },
        { mark: 'strokes', name: '95% interval', colour: COLOURS.other, strokes },
        { mark: 'rules', name: 'The winner', colour: COLOURS.lead, axis: 'x', at: [0] },
      ] as const,
    };
    return { choice: [name], chart };
  });
  const guide =
    'The winner was chosen on these same futures, so they flatter it. Clear losers were dropped early and have wider intervals.';
  return { kind: 'figure', id: 'search', guide, pickers: ['Ranks'], views };
}
