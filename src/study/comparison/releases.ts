import type { RunLaunches } from '../../jobs/job.ts';
import { onSaleFrom } from '../../model/demand.ts';
import { figuresOf, launchOf } from '../../model/figures.ts';
import type { Product, Scenario } from '../../model/scenario.ts';
import { productNames, productsOf } from '../../model/scenario.ts';
import type { LaunchRisk, ReleaseOutlook } from '../results.ts';
import { chance, estimateKnown, indexOfHighest } from '../statistics/estimates.ts';

/** For the products that needed development. */
export function releaseOutlooks(scenario: Scenario, runs: readonly RunLaunches[]): ReleaseOutlook[] {
  const products = productsOf(scenario);
  return productNames(scenario).flatMap((names, index) => {
    const planned = runs.map(({ plannedReleases }) => plannedReleases[index]);
    if (planned.includes(0)) return [];
    const releasedIn = runs.map(({ releases }) => releases[index]);
    const atRisk = runs.map(({ revenueAtRisk }) => revenueAtRisk[index]);
    return { ...names, ...againstPlan(planned, releasedIn), ...launchRisk(products[index], releasedIn, atRisk) };
  });
}

type Periods = readonly (number | null)[];

function againstPlan(planned: Periods, releasedIn: Periods) {
  const released = releasedIn.filter((period) => period !== null);
  const promised = planned.filter((period) => period !== null).length;
  const onTime = planned.filter((period, run) => period !== null && (releasedIn[run] ?? Infinity) <= period).length;
  // An outage in period 1 can change the first plan, so the planned period may differ between runs.
  const plannedIn = counts(planned);
  return {
    planned: [...plannedIn.keys()][indexOfHighest([...plannedIn.values()])],
    onTime: promised > 0 ? chance(onTime, promised) : null,
    released: released.length / releasedIn.length,
    meanPeriod: released.length > 0 ? released.reduce((sum, period) => sum + period) / released.length : null,
  };
}

/** With no runs, only `launch` is known. */
export function launchRisk(product: Product, releasedIn: Periods, revenueAtRisk: readonly number[]): LaunchRisk {
  const [launch, figures, runs] = [launchOf(product), figuresOf(product), releasedIn.length];
  const onSale = releasedIn.map((released) => onSaleFrom(figures, released) + 1).sort((a, b) => a - b || 0);
  const withinHorizon = (period: number) => (period <= product.demand.length ? period : null);
  // A date that some run had, and none in between two.
  const reachedBy = (share: number) => withinHorizon(onSale[Math.ceil(share * runs) - 1] ?? Infinity);
  return {
    launch,
    inTime: launch === null || runs === 0 ? null : chance(onSale.filter((period) => period <= launch).length, runs),
    onSale: { median: reachedBy(0.5), percentile90: reachedBy(0.9) },
    spread: [...counts(onSale.map(withinHorizon))].map(([period, count]) => ({ period, share: count / runs })),
    revenueAtRisk: estimateKnown(revenueAtRisk),
    releasedIn: [...releasedIn],
  };
}

function counts(periods: Periods): Map<number | null, number> {
  const counted = new Map<number | null, number>();
  for (const period of periods) counted.set(period, (counted.get(period) ?? 0) + 1);
  return counted;
}
