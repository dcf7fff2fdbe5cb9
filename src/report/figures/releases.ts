import type { Scenario } from '../../model/scenario.ts';
import { productLabels } from '../../planning/explain/products.ts';
import type { ReleaseOutlook, StudyResult } from '../../study/results.ts';
import { sum } from '../../support/collections.ts';
import { formatNumber, formatPercent, inQuotes } from '../../support/format.ts';
import { type ChartSpec, type Dots, periodAxis } from '../charts/spec.ts';
import { COLOURS } from '../charts/theme.ts';
import type { Figure } from '../report.ts';
import { highestBy, pagesOf } from './common.ts';
import { ranked } from './policies.ts';

export type LabelledRelease = ReleaseOutlook & { label: string };

function labelled(scenario: Scenario, releases: readonly ReleaseOutlook[]): LabelledRelease[] {
  const labels = productLabels(scenario);
  const keys = scenario.divisions.flatMap(({ name, products }) =>
    products.map((product) => JSON.stringify([name, product.name])),
  );
  const labelOf = new Map(keys.map((key, index) => [key, labels[index]]));
  return releases.map((outlook) => ({
    ...outlook,
    label: labelOf.get(JSON.stringify([outlook.division, outlook.name])) ?? outlook.name,
  }));
}

export function releaseFigure(study: StudyResult): Figure {
  const views = ranked(study).flatMap(({ policy, releases }, rank) => {
    const outlooks = labelled(study.scenario, releases);
    const finding = releaseFinding(outlooks);
    return pagesOf(outlooks).map(({ name, items }) => ({
      choice: [policy, name],
      slide: rank === 0 ? name : undefined,
      chart: releaseChart(study.scenario, policy, items, finding),
    }));
  });
  const guide = 'Beside each product is its chance of release by the planned period.';
  return { kind: 'figure', id: 'releases', guide, pickers: ['Policy', 'Products'], views };
}

function releaseFinding(outlooks: readonly LabelledRelease[]): string {
  const planned = outlooks.filter(({ onTime }) => onTime !== null);
  if (planned.length === 0) return 'The first plan releases no new product.';
  const chance = ({ onTime }: LabelledRelease) => onTime?.mean ?? 0;
  const overall = sum(planned.map(chance)) / planned.length;
  if (overall === 1) return 'Every planned release kept its date in every run.';
  const riskiest = highestBy(planned, (outlook) => -chance(outlook));
  return `Across all runs, ${formatPercent(overall, 0)} of planned releases kept their date. The least dependable is ${riskiest.label}, on time in ${formatPercent(chance(riskiest), 0)} of runs.`;
}

function releaseChart(
  scenario: Scenario,
  policy: string,
  outlooks: readonly LabelledRelease[],
  finding: string,
): ChartSpec {
  const rows = outlooks.map((outlook, row) => ({ ...outlook, row }));
  const planned = rows.filter((outlook) => outlook.planned !== null);
  const actual = rows.filter(({ meanPeriod }) => meanPeriod !== null);
  const plannedDots: Dots = {
    mark: 'dots',
    name: 'Planned',
    colour: COLOURS.other,
    hollow: true,
    radius: 6,
    x: planned.map((outlook) => outlook.planned ?? 0),
    y: planned.map(({ row }) => row),
    notes: planned.map((outlook) => `${outlook.label}: planned for period ${outlook.planned}`),
  };
  const actualDots: Dots = {
    mark: 'dots',
    name: 'Actual, on average',
    colour: COLOURS.lead,
    x: actual.map(({ meanPeriod }) => meanPeriod ?? 0),
    y: actual.map(({ row }) => row),
    labels: actual.map(({ onTime, released }) =>
      onTime ? `${formatPercent(onTime.mean, 0)} on time` : `added in ${formatPercent(released, 0)} of runs`,
    ),
    notes: actual.map(
      ({ label, meanPeriod, released }) =>
        `${label}: released in ${formatPercent(released, 0)} of runs, on average in period ${formatNumber(meanPeriod, 1)}`,
    ),
  };
  const strokes = rows.flatMap(({ planned, meanPeriod, row }) =>
    planned === null || meanPeriod === null ? [] : [[planned, row, meanPeriod, row] as const],
  );
  const categories = rows.map(({ label, planned, meanPeriod }) =>
    planned === null && meanPeriod === null ? `${label} (dropped)` : label,
  );
  return {
    title: `Planned against actual releases under ${inQuotes(policy)}`,
    finding,
    x: periodAxis(scenario.periods, 'Period of release'),
    y: [{ title: 'Product', categories }],
    series: [actualDots, plannedDots, { mark: 'strokes', name: 'Planned', colour: COLOURS.other, strokes }],
  };
}
