import { gainsOrLoses } from '../../study/comparison/phrases.ts';
import type { SweepPoint, SweepResult, SweptPolicy } from '../../study/results.ts';
import type { Estimate } from '../../study/statistics/estimates.ts';
import { changeText, gainsOf, settingText, settingValue } from '../../study/sweep/setting-words.ts';
import { groupedBy } from '../../support/collections.ts';
import { capitalised, formatCompact, formatMoney } from '../../support/format.ts';
import type { ChartSeries, ChartSpec } from '../charts/spec.ts';
import { moneyTitle } from '../charts/spec.ts';
import { COLOURS, namedColour, namedDash, tint } from '../charts/theme.ts';
import { estimateText, highestBy, judgedText, largest, pagesOf } from '../common.ts';
import type { PolicyWords } from '../findings/policy-words.ts';
import { sweptWords } from '../findings/settings.ts';
import { bestOf, ranked } from '../findings/standings.ts';
import type { Figure } from '../report.ts';
import { JUDGED_GUIDE, judgedBars } from './marks.ts';

/** A pick list longer than this is no way to find anything, and each entry is a chart in the page. */
const MOST_SLICES = 100;
/** With more policies, intervals hide the lines. */
const MOST_BANDS = 3;
/** More lines than this are a tangle, so only the policies that matter somewhere are drawn. */
const MOST_LINES = 6;
const BEST = 'The best at each point';

type Varied = SweepResult['vary'][number];

/** The points that differ only in the axes `free`, by the setting of the others. */
function slicesOf({ vary, points }: SweepResult, free: readonly Varied[]): [setting: string, points: SweepPoint[]][] {
  const fixed = vary.filter((axis) => !free.includes(axis));
  const slices = groupedBy(points, (point) => capitalised(settingText(point, fixed)));
  return [...slices].slice(0, MOST_SLICES);
}

export function gainFigure(sweep: SweepResult): Figure {
  const { points, vary, scenario } = sweep;
  const [top] = gainsOf(sweep);
  const rows = points.flatMap((point) =>
    point.gain ? { label: capitalised(changeText(sweep, point)), judged: point.gain.judged } : [],
  );
  const views = pagesOf(rows)
    .slice(0, MOST_SLICES)
    .map(({ name, items }) => ({
      choice: [name],
      chart: {
        title: `Each setting against ${settingText(points[0], vary)}`,
        finding: `The best of the other settings, ${changeText(sweep, top.point)}, ${gainsOrLoses(top.judged, scenario.currency)}.`,
        x: { title: moneyTitle('Gain in profit', scenario.currency) },
        y: [{ title: 'Setting', categories: items.map(({ label }) => label), weight: items.length < 3 ? 1.6 : 1 }],
        series: judgedBars(items, COLOURS.tied, scenario.currency),
      },
    }));
  return {
    kind: 'figure',
    id: 'sweep-gain',
    guide: `Each setting is under its best policy. ${JUDGED_GUIDE}`,
    pickers: ['Settings'],
    views,
  };
}

/** Who leads along one number: throughout, or else at its start and at a point where another does. */
function leadersText(points: readonly SweepPoint[], path: string, words: PolicyWords): string {
  const [first, last] = [points[0], points[points.length - 1]];
  if (points.every(({ verdict }) => verdict.best === first.verdict.best)) {
    return `${words.quoted(first.verdict.best)} throughout`;
  }
  const change = points.find(({ verdict }) => verdict.best !== first.verdict.best) ?? last;
  return [first, last.verdict.best === first.verdict.best ? change : last]
    .map(({ verdict, values }) => `${words.quoted(verdict.best)} at ${settingValue(values[path])}`)
    .join(', and of ');
}

export function sweepLines(sweep: SweepResult): Figure {
  const axis = highestBy(sweep.vary, ({ values }) => values.length);
  const [first] = sweep.points;
  const matters = (policy: string) =>
    policy === first.baseline || sweep.points.some(({ verdict }) => verdict.best === policy);
  const leading = ranked(first).toSorted((a, b) => Number(matters(b.policy)) - Number(matters(a.policy)));
  const drawn = leading
    .filter(({ policy }, rank) => rank < MOST_LINES || matters(policy))
    .map((each) => first.policies.indexOf(each));
  const views = slicesOf(sweep, [axis]).map(([setting, points]) => {
    const sorted = points.toSorted((a, b) => a.values[axis.path] - b.values[axis.path]);
    return { choice: [setting], chart: lineChart(sweep, axis, sorted, drawn) };
  });
  const guide = [
    'Above, each policy is set against itself at the first setting.',
    ...(drawn.length <= MOST_BANDS ? ['Shaded bands are 95% intervals.'] : []),
    ...(drawn.length < leading.length
      ? [`Only the ${drawn.length} leading policies are drawn; policies.csv has them all.`]
      : []),
  ];
  return { kind: 'figure', id: 'sweep', guide: guide.join(' '), pickers: ['At'], views };
}

/** `drawn` are indices of policies. */
function lineChart(
  sweep: SweepResult,
  { path, label }: Varied,
  points: readonly SweepPoint[],
  drawn: readonly number[],
): ChartSpec {
  const words = sweptWords(sweep);
  const { currency } = sweep.scenario;
  const x = points.map(({ values }) => values[path]);
  const lines = (panel: number, pick: (policy: SweptPolicy) => Estimate) =>
    drawn.flatMap((index, rank): ChartSeries[] => {
      const estimates = points.map((point) => pick(point.policies[index]));
      const shared = { name: words.label(points[0].policies[index].policy), colour: namedColour(rank), panel, x };
      const line: ChartSeries = {
        mark: 'line',
        ...shared,
        dash: namedDash(rank),
        shape: 'circle',
        y: estimates.map(({ mean }) => mean),
      };
      if (drawn.length > MOST_BANDS) return [line];
      return [
        line,
        { mark: 'band', ...shared, y: estimates.map(({ low }) => low), high: estimates.map(({ high }) => high) },
      ];
    });
  const compared = drawn.length > 1;
  const margin = 0.03 * (x[x.length - 1] - x[0] || Math.abs(x[0]) || 1);
  const others = sweep.vary.filter((axis) => axis.path !== path);

  return {
    title: `Profit against ${label}${others.length > 0 ? `, with ${settingText(points[0], others)}` : ''}`,
    finding: `The highest mean is that of ${leadersText(points, path, words)}.`,
    x: {
      title: capitalised(label),
      ticks: x.map((value) => [value, settingValue(value)] as const),
      min: x[0] - margin,
      max: x[x.length - 1] + margin,
    },
    y: [
      { title: moneyTitle('Less the first setting', currency, '\n') },
      ...(compared ? [{ title: moneyTitle('Less the best policy', currency, '\n') }] : []),
    ],
    series: [
      ...lines(0, ({ versusFirst }) => versusFirst),
      ...(compared ? lines(1, ({ judged }) => judged.versusBest) : []),
    ],
  };
}

interface MapCell {
  readonly point: SweepPoint;
  readonly policy: string;
  readonly gain: Estimate;
  readonly text: string;
}

export function sweepHeatMap(sweep: SweepResult): Figure | null {
  const [across, down] = sweep.vary.toSorted((a, b) => b.values.length - a.values.length);
  if (!down) return null;
  const words = sweptWords(sweep);
  const atItsBest = (point: SweepPoint): MapCell => {
    const [judged, policy] = [point.gain?.judged, point.verdict.best];
    const text = `${judged ? judgedText(judged) : 'first'}\n${words.label(policy)}`;
    return { point, policy, gain: judged ?? bestOf(point).versusFirst, text };
  };
  const under =
    (index: number) =>
    (point: SweepPoint): MapCell => {
      const { policy, versusFirst } = point.policies[index];
      return { point, policy, gain: versusFirst, text: formatCompact(versusFirst.mean) };
    };
  const choices = [
    { name: BEST, subject: 'the best policy', cellAt: atItsBest },
    ...sweep.points[0].policies.map(({ policy }, index) => ({
      name: words.label(policy),
      subject: words.quoted(policy),
      cellAt: under(index),
    })),
  ];
  const views = slicesOf(sweep, [across, down]).flatMap(([setting, points]) =>
    choices.map(({ name, subject, cellAt }) => ({
      choice: [name, setting],
      chart: heatMap(sweep, across, down, points.map(cellAt), subject),
    })),
  );
  const guide =
    'Blue is a gain over the first setting and orange a loss, the darker the larger. One with a star may be chance.';
  return { kind: 'figure', id: 'sweep-map', guide, pickers: ['Policy', 'At'], views };
}

function heatMap(
  { vary, scenario }: SweepResult,
  across: Varied,
  down: Varied,
  cells: readonly MapCell[],
  subject: string,
): ChartSpec {
  const { currency } = scenario;
  const [columns, rows] = [across.values.toSorted((a, b) => a - b), down.values.toSorted((a, b) => b - a)];
  const reach = largest(cells.map(({ gain }) => Math.abs(gain.mean))) || 1;
  const extreme = (sign: number) => {
    const { point, gain } = highestBy(cells, (cell) => sign * cell.gain.mean);
    return `${formatMoney(gain.mean, currency)}, with ${settingText(point, vary)}`;
  };
  const boxes = cells.map(({ point: { values } }) => {
    const [x, y] = [columns.indexOf(values[across.path]), rows.indexOf(values[down.path])];
    return [x - 0.49, x + 0.49, y - 0.48, y + 0.48] as const;
  });
  return {
    title: `Gain over the first setting, under ${subject}`,
    finding: `It runs from ${extreme(-1)}, to ${extreme(1)}.`,
    x: { title: capitalised(across.label), categories: columns.map(settingValue) },
    y: [{ title: capitalised(down.label), categories: rows.map(settingValue), weight: 2 }],
    series: [
      {
        mark: 'boxes',
        name: moneyTitle('Gain in profit', currency),
        colour: COLOURS.lead,
        boxes,
        colours: cells.map(({ gain: { mean } }) =>
          tint(mean < 0 ? COLOURS.bad : COLOURS.lead, 0.08 + (0.92 * Math.abs(mean)) / reach),
        ),
        labels: cells.map(({ text }) => text),
        notes: cells.map(
          ({ point, policy, gain }) =>
            `${capitalised(settingText(point, vary))}, under ${policy}: ${estimateText(gain, currency)}`,
        ),
      },
    ],
  };
}
