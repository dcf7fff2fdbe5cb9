import type { Comparison, PolicySummary } from '../../study/results.ts';
import { formatCompact, formatCount, formatList, formatNumber, formatPercent, inQuotes } from '../../support/format.ts';
import { type Axis, type ChartSeries, type Dots, moneyTitle, type Strokes } from '../charts/spec.ts';
import { COLOURS, DASHED, DOTTED } from '../charts/theme.ts';
import { type Figure, figure } from '../report.ts';
import { estimateText, pagesOf } from './common.ts';

const STANDINGS = [
  { name: 'Best', colour: COLOURS.lead },
  { name: 'Too close to call', colour: COLOURS.tied },
  { name: 'Clearly behind', colour: COLOURS.other },
] as const;

export const bestOf = <Policy extends PolicySummary>({ policies, verdict }: Comparison<Policy>): Policy =>
  policies.find(({ policy }) => policy === verdict.best) ?? policies[0];

/** The best first. */
export const ranked = <Policy extends PolicySummary>(comparison: Comparison<Policy>): Policy[] => {
  const best = bestOf(comparison);
  return [
    best,
    ...comparison.policies.filter((policy) => policy !== best).sort((a, b) => b.profit.mean - a.profit.mean),
  ];
};

export const replansOf = ({ measures }: PolicySummary): number => measures.replans?.mean ?? 0;

function standingOf(comparison: Comparison, policy: PolicySummary) {
  return STANDINGS[policy.policy === comparison.verdict.best ? 0 : policy.tiedWithBest ? 1 : 2];
}

interface PolicyPoint {
  policy: PolicySummary;
  x: number;
  y: number;
  interval: Strokes['strokes'];
  note: string;
  label: string | null;
}

/** A dot and an interval for each policy, coloured by its standing. */
function byStanding(comparison: Comparison, placed: readonly PolicyPoint[]): ChartSeries[] {
  return STANDINGS.flatMap((standing): [Dots, Strokes] => {
    const own = placed.filter(({ policy }) => standingOf(comparison, policy) === standing);
    const [x, y] = [own.map((place) => place.x), own.map((place) => place.y)];
    return [
      { mark: 'dots', ...standing, x, y, notes: own.map(({ note }) => note), labels: own.map(({ label }) => label) },
      { mark: 'strokes', ...standing, strokes: own.flatMap(({ interval }) => interval) },
    ];
  });
}

export function intervalFigure(comparison: Comparison, periods: number): Figure {
  const spacing = (policy: PolicySummary) => Math.min(periods, policy.interval ?? periods / (replansOf(policy) + 1));
  const placed = ranked(comparison).map((policy): PolicyPoint => {
    const [x, { mean, low, high }] = [spacing(policy), policy.profit];
    const note = `${policy.policy}: ${estimateText(policy.profit)}, ${formatCount(replansOf(policy), 'replan')} a run`;
    return {
      policy,
      x,
      y: mean,
      interval: low === null || high === null ? [] : [[x, low, x, high]],
      note,
      label: policy.policy,
    };
  });
  const ladder = placed
    .filter(({ policy }) => /^\s*(never|every:\d+)\s*$/i.test(policy.policy))
    .sort((a, b) => a.x - b.x);
  const [best, bound] = [bestOf(comparison), comparison.hindsightBound.mean];
  const rule = { mark: 'rules', axis: 'y', colour: COLOURS.ink } as const;
  const share = bound > 0 ? `, against a hindsight bound of ${formatCompact(bound)}` : '';
  const chart = {
    title: 'Profit against the replanning interval',
    finding: `${inQuotes(best.policy)} earns ${formatCompact(best.profit.mean)} on average${share}. Its first plan promised ${formatCompact(best.promisedProfit)}.`,
    x: intervalAxis(periods),
    y: [{ title: moneyTitle('Mean profit') }],
    series: [
      ...byStanding(comparison, placed),
      {
        mark: 'line',
        name: 'Fixed intervals',
        colour: COLOURS.other,
        thin: true,
        x: ladder.map(({ x }) => x),
        y: ladder.length > 1 ? ladder.map(({ y }) => y) : [],
        notes: [],
      },
      { ...rule, name: 'Promised by the first plan', at: [best.promisedProfit], dash: DASHED, label: 'Promised' },
      { ...rule, name: 'Hindsight bound', at: [bound], dash: DOTTED, label: 'Hindsight bound' },
    ] satisfies ChartSeries[],
  };
  const guide = 'Upright strokes are 95% intervals. A policy that replans on events stands at its average interval.';
  return figure('profit-by-interval', chart, guide);
}

function intervalAxis(periods: number): Axis {
  const ticks: [number, string][] = [];
  for (let interval = 1; interval * 1.5 < periods; interval *= 2) ticks.push([interval, `${interval}`]);
  return {
    title: 'Periods between plans',
    log: true,
    min: 0.8,
    max: periods * 1.25,
    ticks: [...ticks, [periods, 'never']],
  };
}

/** Paired differences, which are far sharper than the policies' own intervals. */
export function shortfallFigure(comparison: Comparison): Figure | null {
  const [best, ...rivals] = ranked(comparison);
  if (rivals.length === 0) return null;
  const tied = rivals.filter((rival) => rival.tiedWithBest).map(({ policy }) => inQuotes(policy));
  const finding =
    tied.length > 0
      ? `The runs cannot tell ${formatList(tied, 4)} apart from ${inQuotes(best.policy)}.`
      : `Every other policy is clearly behind ${inQuotes(best.policy)}; the closest is ${inQuotes(rivals[0].policy)}, by ${formatCompact(-rivals[0].versusBest.mean)}.`;
  const views = pagesOf([best, ...rivals]).map(({ name, items }) => {
    const placed = items.map((policy, row): PolicyPoint => {
      const { mean, low, high } = policy.versusBest;
      const note = `${policy.policy}: ${estimateText(policy.versusBest)}`;
      return {
        policy,
        x: mean,
        y: row,
        interval: low === null || high === null ? [] : [[low, row, high, row]],
        note,
        label: null,
      };
    });
    const zero: ChartSeries = {
      mark: 'rules',
      name: 'Best',
      unlisted: true,
      colour: COLOURS.other,
      axis: 'x',
      at: [0],
    };
    const chart = {
      title: 'Profit by policy, against the best',
      finding,
      x: { title: moneyTitle('Mean profit less the best') },
      y: [{ title: 'Policy', categories: items.map(({ policy }) => policy) }],
      series: [...byStanding(comparison, placed), zero],
    };
    return { choice: [name], chart, slide: name };
  });
  const guide =
    'Strokes are 95% intervals. All policies faced the same futures, so their differences are known more exactly than their profits.';
  return { kind: 'figure', id: 'profit-by-policy', guide, pickers: ['Ranks'], views };
}

const BURDENS = {
  replans: { axis: { title: 'Replans in a run' }, text: (value: number) => formatNumber(value) },
  nervousness: {
    axis: { title: 'Nervousness (changes in planned starts, as a share of starts)', format: 'percent' },

    text: (value: number) => formatPercent(value),
  },
} as const;

/** Profit against what replanning asks of the organisation. */
export function frontierFigure(comparison: Comparison, burden: keyof typeof BURDENS): Figure | null {
  const { axis, text } = BURDENS[burden];
  const points = ranked(comparison).flatMap(({ policy, profit, measures }) => {
    const x = measures[burden]?.mean;
    return x === undefined ? [] : { policy, x, y: profit.mean };
  });
  if (points.length < 2) return null;
  const beaten = (a: (typeof points)[number]) =>
    points.some((b) => b.x <= a.x && b.y >= a.y && (b.x < a.x || b.y > a.y));
  const efficient = points.filter((point) => !beaten(point));
  const dots = (name: string, colour: string, own: typeof points): Dots => ({
    mark: 'dots',
    name,
    colour,
    hollow: own !== efficient,
    x: own.map(({ x }) => x),
    y: own.map(({ y }) => y),
    labels: own.map(({ policy }) => policy),
    notes: own.map(({ policy, x, y }) => `${policy}: profit ${formatCompact(y)}, ${burden} ${text(x)}`),
  });
  const frontier = efficient.toSorted((a, b) => a.x - b.x);
  const [x, y] = [frontier.map((point) => point.x), frontier.map((point) => point.y)];
  const names = formatList(
    frontier.map(({ policy }) => inQuotes(policy)),
    6,
  );
  return figure(`profit-by-${burden}`, {
    title: `Profit against ${burden}`,
    finding: `Efficient here: ${names}. To earn more than an efficient policy takes more ${burden}.`,
    x: axis,
    y: [{ title: moneyTitle('Mean profit') }],
    series: [
      dots('Efficient', COLOURS.lead, efficient),
      dots('Beaten on both counts', COLOURS.other, points.filter(beaten)),
      { mark: 'line', name: 'Efficient', colour: COLOURS.lead, thin: true, x, y, notes: [] },
    ],
  });
}
