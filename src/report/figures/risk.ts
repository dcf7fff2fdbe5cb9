import type { LossBySource, PolicyResult, StudyResult } from '../../study/results.ts';
import { percentile } from '../../study/statistics/estimates.ts';
import { capitalised, formatCompact, formatCount, formatMoney } from '../../support/format.ts';
import { type ChartSeries, type ChartSpec, type Dots, moneyTitle } from '../charts/spec.ts';
import { COLOURS, tint, translucent } from '../charts/theme.ts';
import { pagesOf } from '../common.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { lossText, SOURCE_NAMES, worstText } from '../findings/risks.ts';
import { bestOf, hasWorstTenth, ranked, worstHeading } from '../findings/standings.ts';
import type { Figure } from '../report.ts';
import { barTo, judgedBars } from './marks.ts';

/** More dots than this in a row are a smear. Larger studies show runs at even steps of rank. */
const MOST_DOTS = 200;
/** Steps of this share of a row's height never repeat and spread evenly. */
const GOLDEN_STEP = 0.618034;

export function distributionFigure(study: StudyResult): Figure | null {
  if (study.replications === 1) return null;
  const [best, words, { currency }] = [bestOf(study), new PolicyWords(study), study.scenario];
  const views = pagesOf(ranked(study)).map(({ name, items }) => ({
    choice: [name],
    slide: name,
    chart: {
      title: 'The spread of profit under each policy',
      finding: `The best policy is ${words.quoted(best.policy)}. ${worstText(best, currency)}`,
      x: { title: moneyTitle('Profit of a run', currency) },
      y: [{ title: 'When to replan, and how', categories: items.map(({ policy }) => words.label(policy)) }],
      series: distributionSeries(
        items.map((each) => ({ ...each, policy: words.label(each.policy) })),
        study.replications,
      ),
    },
  }));
  const dots =
    study.replications > MOST_DOTS
      ? `The dots are ${MOST_DOTS} runs at even steps from worst to best.`
      : 'Each dot is one run.';
  const uneven = study.allocation?.stopped.length
    ? ' A policy that was stopped early met fewer futures, so its extremes cannot be compared. Its mean is corrected for the luck of those futures.'
    : '';
  const guide = `${dots} All policies share the luck of each future, so two that overlap here may still differ clearly.${uneven}`;
  return { kind: 'figure', id: 'profit-distribution', guide, pickers: ['Ranks'], views };
}

function distributionSeries(policies: readonly PolicyResult[], futures: number): ChartSeries[] {
  const runs = policies.flatMap(sampledRuns);
  const dots = (name: string, colour: string, bad: boolean): Dots => {
    const own = runs.filter((run) => run.bad === bad);
    const [x, y, notes] = [own.map((run) => run.x), own.map((run) => run.y), own.map((run) => run.note)];
    return { mark: 'dots', name, colour, radius: 2.5, x, y, notes };
  };
  const marker = (name: string, colour: string, value: (policy: PolicyResult) => number, least = 0): Dots => ({
    mark: 'dots',
    name,
    colour,
    shape: colour === COLOURS.bad ? 'triangle' : 'rectRot',
    radius: 7,
    x: policies.map(value),
    y: policies.map(({ replications }, row) => (replications < least ? null : row)),
    notes: policies.map((policy) => `${policy.policy}, ${name.toLowerCase()}: ${formatCompact(value(policy), 4)}`),
  });
  const boxes = policies.map(({ runs }, row) => {
    const profits = runs.map(({ profit }) => profit);
    return [percentile(profits, 0.25), percentile(profits, 0.75), row - 0.32, row + 0.32] as const;
  });
  return [
    marker('Mean', COLOURS.lead, ({ profit }) => profit.mean),
    ...(policies.some(hasWorstTenth)
      ? [marker('Mean of the worst tenth', COLOURS.bad, ({ cvar }) => cvar, futures)]
      : []),
    dots(worstHeading(policies), translucent(COLOURS.bad, 0.7), true),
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

export function lossFigure(study: StudyResult): Figure {
  const words = new PolicyWords(study);
  return {
    kind: 'figure',
    id: 'loss-by-source',
    guide:
      'Each bar is what the same futures earn more with that source switched off. Sources overlap, so the last bar is what makes them add up to the whole. More futures for this split are asked for with --loss-replications.',
    pickers: ['Policy'],
    views: study.losses.map((loss) => ({
      choice: [words.label(loss.policy)],
      chart: lossChart(loss, words.quoted(loss.policy), study.scenario.currency),
      slide: loss.policy,
    })),
  };
}

function lossChart(loss: LossBySource, policy: string, currency: string | undefined): ChartSpec {
  const { sources, interaction, replications } = loss;
  const rows = sources.map(({ source, judged }) => ({ label: capitalised(SOURCE_NAMES[source]), judged }));
  const overlap = sources.length > 1 ? [interaction] : [];
  return {
    title: `Loss by source under ${policy}, on ${formatCount(replications, 'future')}`,
    finding: lossText(loss, currency),
    x: { title: moneyTitle('Profit lost', currency) },
    y: [{ title: 'Source', categories: [...rows.map(({ label }) => label), ...overlap.map(() => 'In combination')] }],
    series: [
      ...judgedBars(rows, COLOURS.bad, currency),
      {
        mark: 'boxes',
        name: 'Sources together',
        colour: COLOURS.other,
        boxes: overlap.map((value) => barTo(value, sources.length)),
        notes: overlap.map((value) => `In combination: ${formatMoney(value, currency)}`),
      },
    ],
  };
}
