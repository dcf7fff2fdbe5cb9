import { periodPhrase } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productNames } from '../../model/scenario.ts';
import type { UncertaintySource } from '../../model/sources.ts';
import { productLabels } from '../../planning/explain/products.ts';

import { toSettle, withInterval } from '../../study/comparison/phrases.ts';
import type { LossBySource, PolicySummary, ReleaseOutlook } from '../../study/results.ts';
import { formatCompact, formatCount, formatMoney } from '../../support/format.ts';
import type { KeyFigure } from '../report.ts';
import { hasWorstTenth, worstHeading } from './standings.ts';

/** Fewer runs have no 5th percentile. */
const RUNS_FOR_A_TWENTIETH = 20;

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

export function worstFigure(policy: PolicySummary, currency: string | undefined): KeyFigure {
  const { cvar, percentile5, replications } = policy;
  const detail =
    replications >= RUNS_FOR_A_TWENTIETH
      ? `1 run in 20 is below ${formatCompact(percentile5)}`
      : `of only ${formatCount(replications, 'run')}`;
  return { label: worstHeading([policy]), value: formatMoney(cvar, currency), detail };
}

export function worstText(policy: PolicySummary, currency: string | undefined): string {
  const { cvar, profit, replications } = policy;
  if (replications < 2) return 'One run says nothing of the spread of profit.';
  if (profit.low === profit.high) return 'Every run earns the same.';
  const worst = hasWorstTenth(policy)
    ? 'The worst tenth of the runs average'
    : `The worst of the ${replications} runs earns`;
  return `${worst} ${formatMoney(cvar, currency)}, against a mean of ${formatMoney(profit.mean, currency)}.`;
}

/**
 * A source is called the largest only if it is clearly a loss, and clearly ahead of the next. `open` says what would
 * settle the rest.
 */
export function lossFinding(loss: LossBySource, currency: string | undefined): { text: string; open: string[] } {
  const { sources, lead, replications } = loss;
  const [first] = sources;
  const futures = formatCount(replications, 'future');
  const cost = ({ source, judged }: typeof first) => `${SOURCE_NAMES[source]}, at ${withInterval(judged, currency)}`;
  const clear = sources.filter(({ judged }) => judged.clear && judged.mean > 0);
  if (clear.length === 0) {
    return {
      text: `On ${futures}, no one source of uncertainty is shown to cost anything.`,
      open: first?.judged.mean > 0 ? toSettle(first.judged, `the cost of ${SOURCE_NAMES[first.source]}`) : [],
    };
  }
  if (sources.length === 1) return { text: `The only source of loss is ${cost(first)}.`, open: [] };
  if (clear[0] === first && lead?.clear) return { text: `The largest source of loss is ${cost(first)}.`, open: [] };
  return {
    text: `A clear source of loss is ${cost(clear[0])}, but ${futures} do not show which is the largest.`,
    open: lead ? toSettle(lead) : [],
  };
}

export function lossText(loss: LossBySource, currency: string | undefined): string {
  const { text, open } = lossFinding(loss, currency);
  return [text, ...open].join(' ');
}

/** With its place among the scenario's products. */
export type Launch = ReleaseOutlook & { label: string; index: number };

/** From the most revenue at risk to the least. An older result without traces has none to judge. */
export function launchesByRisk(scenario: Scenario, releases: readonly ReleaseOutlook[]): Launch[] {
  const atRisk = ({ revenueAtRisk }: Launch) => revenueAtRisk?.mean ?? 0;
  return withLabels(scenario, releases)
    .filter(({ spread }) => spread.length > 0)
    .sort((a, b) => atRisk(b) - atRisk(a) || (a.inTime?.mean ?? 1) - (b.inTime?.mean ?? 1));
}

export function withLabels(scenario: Scenario, releases: readonly ReleaseOutlook[]): Launch[] {
  const keyOf = ({ division, name }: { division: string; name: string }) => JSON.stringify([division, name]);
  const labels = productLabels(scenario);
  const indexOf = new Map(productNames(scenario).map((names, index) => [keyOf(names), index]));
  return releases.flatMap((outlook) => {
    const index = indexOf.get(keyOf(outlook));
    return index === undefined ? [] : { ...outlook, index, label: labels[index] };
  });
}

/** The launch that puts the most at stake. Empty if there is none to judge. */
export function launchText(scenario: Scenario, releases: readonly ReleaseOutlook[]): string {
  const launches = launchesByRisk(scenario, releases);
  const [first, second] = launches;
  if (!first) return '';
  const { label, launch, inTime, revenueAtRisk, releasedIn, planned } = first;
  if (!revenueAtRisk?.mean || launch === null || !inTime) {
    const allKept = launches.every((each) => (each.inTime?.mean ?? 1) === 1);
    return allKept ? 'Every launch met its date in every run.' : 'No late launch put any revenue at risk.';
  }

  const runs = releasedIn.length;
  const met = `${Math.round(inTime.mean * runs) || 'none'} of ${formatCount(runs, 'run')}`;
  // A Student interval from a few lopsided runs can reach below nothing.
  const low = Math.max(0, revenueAtRisk.low ?? 0);
  const isClose = (second?.revenueAtRisk?.high ?? 0) > low;
  return (
    `The launch of ${label} puts the most revenue at risk, ${withInterval({ ...revenueAtRisk, low }, scenario.currency)}` +
    `${isClose ? `, though that of ${second.label} may put as much` : ''}. ` +
    `${label} is meant to be on sale from ${periodPhrase(scenario.calendar, launch)}, and makes that date in ${met}.` +
    (planned === null ? ' The first plan does not release it at all.' : '')
  );
}
