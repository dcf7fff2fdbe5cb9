import type { UncertaintySource } from '../../model/sources.ts';
import type { LossBySource, PolicyResult, StudyResult } from '../../study/results.ts';
import { percentile } from '../../study/statistics/estimates.ts';
import { capitalised, formatCompact, formatCount, inQuotes } from '../../support/format.ts';
import { type ChartSeries, type ChartSpec, type Dots, moneyTitle } from '../charts/spec.ts';
import { COLOURS, tint, translucent } from '../charts/theme.ts';
import type { Figure } from '../report.ts';
import { estimateText, highestBy, pagesOf } from './common.ts';
import { bestOf, ranked } from './policies.ts';

/** More dots than this in a row are a smear. Larger studies show runs at even steps of rank. */
const MOST_DOTS = 200;
/** Steps of this share of a row's height never repeat and spread evenly. */
const GOLDEN_STEP = 0.618034;

export const SOURCE_NAMES: Record<UncertaintySource, string> = {
  noise: 'demand noise',
  drift: 'forecast drift',
  market: 'market swings',
  orders: 'forecast error',
  slip: 'stage slips',
  overrun: 'stage overruns',
  respin: 'respins',
  outage: 'fab outages',
};

export function distributionFigure(study: StudyResult): Figure {
  const [best, safest] = [bestOf(study), highestBy(ranked(study), ({ cvar }) => cvar)];
  const other =
    safest === best ? '' : ` ${inQuotes(safest.policy)} has the mildest bad runs, at ${formatCompact(safest.cvar)}.`;
  const finding = `Under ${inQuotes(best.policy)}, the worst tenth of runs average ${formatCompact(best.cvar)}, against ${formatCompact(best.profit.mean)} for all runs.${other}`;
  const views = pagesOf(ranked(study)).map(({ name, items }) => ({
    choice: [name],
    slide: name,
    chart: {
      title: 'The spread of profit under each policy',
      finding,
      x: { title: moneyTitle('Profit of a run') },
      y: [{ title: 'Policy', categories: items.map(({ policy }) => policy) }],
      series: distributionSeries(items),
    },
  }));
  const guide =
    study.replications > MOST_DOTS
      ? `The dots are ${MOST_DOTS} runs at even steps from worst to best.`
      : 'Each dot is one run.';
  return { kind: 'figure', id: 'profit-distribution', guide, pickers: ['Ranks'], views };
}

function distributionSeries(policies: readonly PolicyResult[]): ChartSeries[] {
  const runs = policies.flatMap(sampledRuns);
  const dots = (name: string, colour: string, bad: boolean): Dots => {
    const own = runs.filter((run) => run.bad === bad);
    const [x, y, notes] = [own.map((run) => run.x), own.map((run) => run.y), own.map((run) => run.note)];
    return { mark: 'dots', name, colour, radius: 2.5, x, y, notes };
  };
  const marker = (name: string, colour: string, value: (policy: PolicyResult) => number): Dots => ({
    mark: 'dots',
    name,
    colour,
    shape: colour === COLOURS.bad ? 'triangle' : 'rectRot',
    radius: 7,
    x: policies.map(value),
    y: policies.map((_, row) => row),
    notes: policies.map((policy) => `${policy.policy}, ${name.toLowerCase()}: ${formatCompact(value(policy), 4)}`),
  });
  const boxes = policies.map(({ runs }, row) => {
    const profits = runs.map(({ profit }) => profit);
    return [percentile(profits, 0.25), percentile(profits, 0.75), row - 0.32, row + 0.32] as const;
  });
  return [
    marker('Mean', COLOURS.lead, ({ profit }) => profit.mean),
    marker('Mean of the worst tenth', COLOURS.bad, ({ cvar }) => cvar),
    dots('Worst tenth of runs', translucent(COLOURS.bad, 0.7), true),
    dots('Other runs', translucent(COLOURS.muted, 0.55), false),
    { mark: 'boxes', name: 'Middle half', colour: tint(COLOURS.tied, 0.3), boxes },
  ];
}

function sampledRuns({ policy, runs }: PolicyResult, row: number) {
  const sorted = runs.toSorted((a, b) => a.profit - b.profit);
  const count = Math.min(MOST_DOTS, sorted.length);
  return Array.from({ length: count }, (_, index) => {
    const rank = count === 1 ? 0 : Math.round((index * (sorted.length - 1)) / (count - 1));
    const { profit, replication } = sorted[rank];
    const y = row + 0.5 * (((index * GOLDEN_STEP + 0.5) % 1) - 0.5);
    const note = `${policy}, future ${replication}: ${formatCompact(profit, 4)}`;
    return { x: profit, y, bad: rank < Math.ceil(sorted.length / 10), note };
  });
}

export function lossFigure({ losses }: StudyResult): Figure {
  return {
    kind: 'figure',
    id: 'loss-by-source',
    guide:
      'Each bar is what the same futures earn more with that source switched off; strokes are 95% intervals. Sources overlap, so the last bar is what makes them add up to the whole.',
    pickers: ['Policy'],
    views: losses.map((loss) => ({ choice: [loss.policy], chart: lossChart(loss), slide: loss.policy })),
  };
}

function lossChart({ policy, replications, total, sources, interaction }: LossBySource): ChartSpec {
  const names = sources.map(({ source }) => capitalised(SOURCE_NAMES[source]));
  const bar = (value: number, row: number) => [0, value, row - 0.3, row + 0.3] as const;
  const overlap = sources.length > 1 ? [interaction] : [];
  const [top] = sources;
  const whole = total.mean >= 0 ? `costs ${formatCompact(total.mean)}` : `happens to add ${formatCompact(-total.mean)}`;
  const chief =
    top && top.loss.mean > 0
      ? ` The largest loss, ${formatCompact(top.loss.mean)}, comes from ${SOURCE_NAMES[top.source]}.`
      : '';
  return {
    title: `Loss by source of uncertainty under ${inQuotes(policy)}`,
    finding: `Uncertainty ${whole} on average, in a sample of ${formatCount(replications, 'future')}.${chief}`,
    x: { title: moneyTitle('Profit lost') },
    y: [{ title: 'Source', categories: [...names, ...overlap.map(() => 'In combination')] }],
    series: [
      {
        mark: 'boxes',
        name: 'One source',
        colour: COLOURS.bad,
        boxes: sources.map(({ loss }, row) => bar(loss.mean, row)),
        notes: sources.map(({ loss }, row) => `${names[row]}: ${estimateText(loss)}`),
      },
      {
        mark: 'boxes',
        name: 'Sources together',
        colour: COLOURS.other,
        boxes: overlap.map((value) => bar(value, sources.length)),
        notes: overlap.map((value) => `In combination: ${formatCompact(value)}`),
      },
      {
        mark: 'strokes',
        name: '95% interval',
        colour: COLOURS.ink,
        strokes: sources.flatMap(({ loss: { low, high } }, row) =>
          low === null || high === null ? [] : [[low, row, high, row] as const],
        ),
      },
      { mark: 'rules', name: 'Zero', unlisted: true, colour: COLOURS.other, axis: 'x', at: [0] },
    ],
  };
}
