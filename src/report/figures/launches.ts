import { periodPhrase } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { PolicySummary, StudyResult } from '../../study/results.ts';
import { formatPercent } from '../../support/format.ts';
import type { Boxes, Dots } from '../charts/spec.ts';
import { periodAxis } from '../charts/spec.ts';
import { COLOURS } from '../charts/theme.ts';
import { largest, pagesOf } from '../common.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import type { Launch } from '../findings/risks.ts';
import { launchesByRisk, launchText } from '../findings/risks.ts';
import { hasWorstTenth, ranked } from '../findings/standings.ts';
import type { Figure } from '../report.ts';
import type { MarkStyle } from './marks.ts';
import { LAUNCH_MARK, periodMarks } from './marks.ts';

/** From a row's centre line, downwards: its columns stand on the first, and its markers lie on the second. */
const [FLOOR, MARKERS] = [0, 0.17];
const TALLEST = 0.46;

export function launchFigure(study: StudyResult, chosen: PolicySummary): Figure {
  const { scenario } = study;
  const words = new PolicyWords(study);
  const views = [chosen, ...ranked(study).filter((each) => each !== chosen)].flatMap(
    ({ policy, releases, replications }, rank) =>
      pagesOf(launchesByRisk(scenario, releases)).map(({ name, items }) => ({
        choice: [words.label(policy), name],
        slide: rank === 0 ? name : undefined,
        chart: {
          title: `When each product goes on sale under ${words.quoted(policy)}`,
          finding: launchText(scenario, releases),
          x: periodAxis(scenario),
          y: [{ title: 'Product', categories: items.map(rowName), weight: 1.4 }],
          series: [...spreadColumns(scenario, items), ...markers(scenario, items, hasWorstTenth({ replications }))],
        },
      })),
  );
  const guide =
    'Products are ranked by revenue at risk. The taller a column, the more runs went on sale then. Runs that never do so within the horizon have no column.';
  return { kind: 'figure', id: 'releases', guide, pickers: ['Policy', 'Products'], views };
}

function rowName({ label, inTime, spread, planned }: Launch): string {
  if (spread.every(({ period }) => period === null))
    return `${label} (${planned === null ? 'dropped' : 'never on sale'})`;
  return inTime ? `${label} (${formatPercent(inTime.mean, 0)} in time)` : label;
}

function spreadColumns({ calendar }: Scenario, launches: readonly Launch[]): Boxes[] {
  const columns = launches.flatMap(({ label, launch, spread }, row) => {
    const most = largest(spread.map(({ period, share }) => (period === null ? 0 : share)));
    return spread.flatMap(({ period, share }) => {
      if (period === null) return [];
      return {
        late: period > (launch ?? Infinity),
        box: [period - 0.45, period + 0.45, row + FLOOR - (TALLEST * share) / most, row + FLOOR] as const,
        note: `${label}: on sale from ${periodPhrase(calendar, period)} in ${formatPercent(share, 0)} of runs`,
      };
    });
  });
  return [false, true].map((late) => {
    const own = columns.filter((column) => column.late === late);
    const style = late ? { name: 'Late', colour: COLOURS.bad } : { name: 'In time', colour: COLOURS.tied };
    return { mark: 'boxes', ...style, boxes: own.map(({ box }) => box), notes: own.map(({ note }) => note) };
  });
}

function markers(scenario: Scenario, launches: readonly Launch[], hasPercentile: boolean): Dots[] {
  const marks = (name: string, periodOf: (launch: Launch) => number | null, style: MarkStyle) =>
    periodMarks(
      scenario,
      name,
      style,
      launches.map((each, row) => ({ label: each.label, y: row + MARKERS, period: periodOf(each) })),
    );
  return [
    marks('Median', ({ onSale }) => onSale.median, { shape: 'rectRot', radius: 4.5, colour: COLOURS.ink }),
    marks(hasPercentile ? '9 runs in 10' : 'Latest run', ({ onSale }) => onSale.percentile90, {
      shape: 'triangle',
      radius: 4.5,
      colour: COLOURS.muted,
    }),
    marks('Meant to launch', ({ launch }) => launch, LAUNCH_MARK),
  ];
}
