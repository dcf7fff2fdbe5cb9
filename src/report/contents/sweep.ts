import type { SweepPoint, SweepResult } from '../../study/results.ts';
import { formatCompact, formatCount, formatList, formatPercent } from '../../support/format.ts';
import { highestBy, largest, rangeText } from '../figures/common.ts';
import { bestOf } from '../figures/policies.ts';
import { settingText, sweepHeatMap, sweepLines, valueText } from '../figures/sweep.ts';
import type { PageTable, Report } from '../report.ts';
import { sweepTables } from '../tables/study.ts';
import { studyBasis, studyGlossary } from './terms.ts';

const profitAt = (point: SweepPoint) => bestOf(point).profit.mean;

export function sweepReport(sweep: SweepResult): Report {
  const { points, vary, scenario } = sweep;
  const [top, bottom] = [highestBy(points, profitAt), highestBy(points, (point) => -profitAt(point))];
  const policies = points[0].policies.map(({ policy }) => policy);
  const holds = (policy: string) =>
    points.filter(({ verdict }) => verdict.best === policy || verdict.tied.includes(policy)).length;
  const steadiest = highestBy(policies, holds);
  const paths = formatList(
    vary.map(({ path }) => path),
    2,
  );
  const [low, high] = [formatCompact(profitAt(bottom)), formatCompact(profitAt(top))];
  const futures = `Up to ${formatCount(largest(points.map(({ replications }) => replications)), 'future')} at each setting`;
  return {
    subject: `Sweep · ${scenario.name}`,
    headline:
      low === high ? `Profit stays at ${high} across ${paths}` : `Profit runs from ${low} to ${high} across ${paths}`,
    answer: sweep.summary,
    keyFigures: [
      { label: 'Highest profit', value: high, detail: settingText(top.values) },
      { label: 'Lowest profit', value: low, detail: settingText(bottom.values) },
      {
        label: 'Best or tied most often',
        value: steadiest,
        detail: `at ${holds(steadiest)} of ${formatCount(points.length, 'setting')}`,
      },
    ],
    sections: [
      { title: 'How profit responds', blocks: [sweepHeatMap(sweep), sweepLines(sweep)] },
      { title: 'Which policy wins where', blocks: [pointTable(sweep)] },
      { title: 'Basis and terms', blocks: [studyBasis(sweep, futures), studyGlossary(policies)] },
    ],
    tables: sweepTables(sweep),
  };
}

function pointTable({ vary, points }: SweepResult): PageTable {
  const paths = vary.map(({ path }) => path);
  const rows = points.map((point) => {
    const { policy, profit, cvar, measures } = bestOf(point);
    return [
      ...paths.map((path) => valueText(point.values[path])),
      policy,
      formatList(point.verdict.tied, 3) || 'none',
      formatCompact(profit.mean, 4),
      rangeText(profit),
      formatCompact(cvar, 4),
      formatPercent(measures.fillRate?.mean),
    ];
  });
  const header = [
    ...paths,
    'Best policy',
    'Too close to call',
    'Mean profit',
    '95% interval',
    'Worst tenth',
    'Fill rate',
  ];
  return { kind: 'table', title: 'The best policy at each setting', header, rows, textColumns: paths.length + 2 };
}
