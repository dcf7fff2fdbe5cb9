import type { SweepResult } from '../../study/results.ts';
import { changeText, gainsOf, settingText, settingValue } from '../../study/sweep/setting-words.ts';
import { capitalised, formatCompact, formatCount, formatMoney, formatPercent } from '../../support/format.ts';
import { amountHeading, judgedText, largest, mayBeChance, rangeText, smallest } from '../common.ts';
import { gainFigure, sweepHeatMap, sweepLines } from '../figures/sweep.ts';
import { sweepAnswer, sweptWords } from '../findings/settings.ts';
import { bestOf } from '../findings/standings.ts';
import type { KeyFigure, PageTable, Report } from '../report.ts';
import { sweepTables } from '../tables/comparisons.ts';
import { studyBasis, studyGlossary } from './terms.ts';

export function sweepReport(sweep: SweepResult): Report {
  const { points, scenario, seed } = sweep;
  const policies = points[0].policies.map(({ policy }) => policy);
  const counts = points.map(({ replications }) => replications);
  const futures = `${smallest(counts) < largest(counts) ? 'Up to ' : ''}${formatCount(largest(counts), 'future')} at each setting`;
  const runs = `${futures}, from seed ${seed}. Every setting and policy faced the same ones.`;
  return {
    subject: `Sweep · ${scenario.name}`,
    ...sweepAnswer(sweep),
    keyFigures: keyFigures(sweep),
    sections: [
      { title: 'What each setting is worth', blocks: [gainFigure(sweep), sweepHeatMap(sweep), pointTable(sweep)] },
      { title: 'Which policy wins where', blocks: [sweepLines(sweep)] },
      { title: 'Basis and terms', blocks: [studyBasis(sweep, runs), studyGlossary(policies, scenario)] },
    ],
    tables: sweepTables(sweep),
  };
}

function keyFigures(sweep: SweepResult): KeyFigure[] {
  const { points, vary, steadiest, scenario } = sweep;
  const gains = gainsOf(sweep);
  const extremes = [...new Set([gains[0], gains.at(-1)])].flatMap((gain): KeyFigure[] => {
    if (!gain) return [];
    const { point, judged } = gain;
    const value = `${judged.mean > 0 ? '+' : ''}${formatMoney(judged.mean, scenario.currency)}`;
    const detail =
      judged.low === null
        ? 'from one run'
        : `95% interval ${rangeText(judged)}${mayBeChance(judged) ? ', so it may be chance' : ''}`;
    return [{ label: capitalised(changeText(sweep, point)), value, detail }];
  });
  return [
    {
      label: capitalised(settingText(points[0], vary)),
      value: formatMoney(bestOf(points[0]).profit.mean, scenario.currency),
      detail: 'mean profit at the first setting',
    },
    ...extremes,
    {
      label: 'The steadiest policy leads at',
      value: `${steadiest.best} of ${points.length}`,
      detail: `settings: ${sweptWords(sweep).quoted(steadiest.policy)}`,
    },
  ];
}

function pointTable(sweep: SweepResult): PageTable {
  const { vary, points, scenario } = sweep;
  const paths = vary.map(({ path }) => path);
  const rows = points.map((point) => {
    const { policy, profit, measures } = bestOf(point);
    const judged = point.gain?.judged;
    return [
      ...paths.map((path) => settingValue(point.values[path])),
      policy,
      `${point.verdict.tied.length || 'none'}`,
      formatCompact(profit.mean, 4),
      ...(judged ? [judgedText(judged), rangeText(judged)] : ['', '']),
      formatPercent(measures.fillRate?.mean),
    ];
  });
  const header = [
    ...paths,
    'Best policy',
    'Policies tied with it',
    amountHeading('Mean profit', scenario.currency),
    'Against the first setting',
    '95% interval',
    'Fill rate',
  ];
  const note = gainsOf(sweep).some(({ judged }) => mayBeChance(judged)) ? '* It may be chance.' : undefined;
  return { kind: 'table', title: 'The best policy at each setting', header, rows, textColumns: paths.length + 1, note };
}
