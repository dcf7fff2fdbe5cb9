import type { Estimate, PolicySummary, SweepAxis, SweepPoint, SweepResult } from '../../study/results.ts';
import { formatCompact, formatNumber, inQuotes } from '../../support/format.ts';
import { type ChartSeries, type ChartSpec, moneyTitle } from '../charts/spec.ts';
import { COLOURS, namedColour, namedDash, tint } from '../charts/theme.ts';
import type { Figure } from '../report.ts';
import { estimateText, highestBy, largest, smallest } from './common.ts';
import { bestOf } from './policies.ts';

/** A pick list longer than this is no way to find anything, and each entry is a chart in the page. */
const MOST_SLICES = 100;
/** With more policies, intervals hide the lines. */
const MOST_BANDS = 3;
const BEST = 'The best at each point';

/** In full: a setting is the user's own number, and two of them must never read alike. */
export const valueText = (value: number): string => (Number.isInteger(value) ? formatNumber(value, 0) : `${value}`);

export const settingText = (values: SweepPoint['values'], paths = Object.keys(values)): string =>
  paths.map((path) => `${path} = ${valueText(values[path])}`).join(', ');

/** The points that differ only in the paths `free`, by the setting of the others. */
function slicesOf({ vary, points }: SweepResult, free: readonly string[]): [setting: string, points: SweepPoint[]][] {
  const fixed = vary.map(({ path }) => path).filter((path) => !free.includes(path));
  const slices = new Map<string, SweepPoint[]>();
  for (const point of points) {
    const setting = settingText(point.values, fixed);
    slices.set(setting, [...(slices.get(setting) ?? []), point]);
  }
  return [...slices].slice(0, MOST_SLICES);
}

export function sweepLines(sweep: SweepResult): Figure {
  const { path } = highestBy(sweep.vary, ({ values }) => values.length);
  const views = slicesOf(sweep, [path]).map(([setting, points]) => {
    const sorted = points.toSorted((a, b) => a.values[path] - b.values[path]);
    return { choice: [setting], chart: lineChart(path, sorted, setting) };
  });
  const banded = sweep.points[0].policies.length <= MOST_BANDS;
  return {
    kind: 'figure',
    id: 'sweep',
    guide: banded ? 'Shaded bands are 95% intervals.' : undefined,
    pickers: ['At'],
    views,
  };
}

function lineChart(path: string, points: readonly SweepPoint[], setting: string): ChartSpec {
  const x = points.map(({ values }) => values[path]);
  const { policies } = points[0];
  const lines = (panel: number, pick: (policy: PolicySummary) => Estimate) =>
    policies.flatMap(({ policy: name }, index): ChartSeries[] => {
      const estimates = points.map((point) => pick(point.policies[index]));
      const shared = { name, colour: namedColour(index), panel, x };
      const line: ChartSeries = {
        mark: 'line',
        ...shared,
        dash: namedDash(index),
        shape: 'circle',
        y: estimates.map(({ mean }) => mean),
      };
      if (policies.length > MOST_BANDS) return [line];
      return [
        line,
        { mark: 'band', ...shared, y: estimates.map(({ low }) => low), high: estimates.map(({ high }) => high) },
      ];
    });
  const end = (point: SweepPoint) =>
    `${formatCompact(bestOf(point).profit.mean)} at ${valueText(point.values[path])} (${inQuotes(point.verdict.best)})`;
  const compared = policies.length > 1;
  const margin = 0.03 * (x[x.length - 1] - x[0] || Math.abs(x[0]) || 1);
  return {
    title: `Profit against ${path}${setting ? `, at ${setting}` : ''}`,
    finding: `The best policy earns ${[...new Set([points[0], points[points.length - 1]])].map(end).join(' and ')}.`,
    x: {
      title: path,
      ticks: x.map((value) => [value, valueText(value)] as const),
      min: x[0] - margin,
      max: x[x.length - 1] + margin,
    },
    y: [
      { title: 'Mean profit\n(currency units)', weight: 1.6 },
      ...(compared ? [{ title: 'Less the best\n(currency units)' }] : []),
    ],
    series: [...lines(0, ({ profit }) => profit), ...(compared ? lines(1, ({ versusBest }) => versusBest) : [])],
  };
}

export function sweepHeatMap(sweep: SweepResult): Figure | null {
  const [across, down] = sweep.vary.toSorted((a, b) => b.values.length - a.values.length);
  if (!down) return null;
  const choices = [BEST, ...sweep.points[0].policies.map(({ policy }) => policy)];
  const views = slicesOf(sweep, [across.path, down.path]).flatMap(([setting, points]) =>
    choices.map((choice, index) => {
      const cells = points.map((point) => ({ point, policy: index === 0 ? bestOf(point) : point.policies[index - 1] }));
      return { choice: [choice, setting], chart: heatMap(across, down, cells, index === 0 ? null : choice) };
    }),
  );
  return {
    kind: 'figure',
    id: 'sweep-map',
    guide: 'A darker cell is a higher profit.',
    pickers: ['Policy', 'At'],
    views,
  };
}

function heatMap(
  across: SweepAxis,
  down: SweepAxis,
  cells: { point: SweepPoint; policy: PolicySummary }[],
  policy: string | null,
): ChartSpec {
  const [columns, rows] = [across.values.toSorted((a, b) => a - b), down.values.toSorted((a, b) => b - a)];
  const profits = cells.map((cell) => cell.policy.profit.mean);
  const [low, high] = [smallest(profits), largest(profits)];
  const at = (profit: number) =>
    `${formatCompact(profit)} at ${settingText(cells[profits.indexOf(profit)].point.values)}`;
  const boxes = cells.map(({ point: { values } }) => {
    const [x, y] = [columns.indexOf(values[across.path]), rows.indexOf(values[down.path])];
    return [x - 0.49, x + 0.49, y - 0.48, y + 0.48] as const;
  });
  return {
    title: `Mean profit of ${policy === null ? 'the best policy' : inQuotes(policy)} across the grid`,
    finding: `Profit runs from ${at(low)} to ${at(high)}.`,
    x: { title: across.path, categories: columns.map(valueText) },
    y: [{ title: down.path, categories: rows.map(valueText), weight: 2 }],
    series: [
      {
        mark: 'boxes',
        name: moneyTitle('Mean profit'),
        colour: COLOURS.lead,
        boxes,
        colours: profits.map((profit) => tint(COLOURS.lead, 0.08 + (0.92 * (profit - low)) / (high - low || 1))),
        labels: cells.map((cell) => formatCompact(cell.policy.profit.mean) + (policy ? '' : `\n${cell.policy.policy}`)),
        notes: cells.map(
          (cell) =>
            `${settingText(cell.point.values)}: ${cell.policy.policy} earns ${estimateText(cell.policy.profit)}`,
        ),
      },
    ],
  };
}
