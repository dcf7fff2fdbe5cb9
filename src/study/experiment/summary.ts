import type { PlanCounts } from '../../jobs/trial.ts';
import { formatCount, formatNumber, formatPercent } from '../../support/format.ts';
import { mean } from '../statistics/estimates.ts';
import { DESIGN, PUBLISHED_SECONDS } from './published.ts';
import type { Configuration, ExperimentResult, ExperimentRow, MethodMeans } from './result.ts';

/** Measures the trials on one instance against the optimum. Where `centralized` ran out of time, the best plan stands in. */
export function withGaps(trials: readonly Omit<ExperimentRow, 'boundGap' | 'profitGap'>[]): ExperimentRow[] {
  const yardstick = trials.some(({ method }) => method === 'centralized')
    ? Math.max(...trials.map(({ profit }) => profit))
    : 0;
  return trials.map((trial) => ({
    ...trial,
    boundGap: yardstick > 0 && trial.bound !== null ? (trial.bound - yardstick) / yardstick : null,
    profitGap: yardstick > 0 ? (yardstick - trial.profit) / yardstick : null,
  }));
}

export function summariseExperiment(
  rows: readonly ExperimentRow[],
): Pick<ExperimentResult, 'summary' | 'configurations' | 'overall'> {
  const configurations = DESIGN.map(({ configuration, published }) => ({
    ...configuration,
    methods: meansByMethod(rows.filter((row) => isOf(configuration, row))),
    published,
  }));
  const theirs = DESIGN.map(({ published }) => published.decentralized);
  const published = {
    centralized: meanCounts(DESIGN.map(({ published }) => published.centralized)),
    decentralized: { ...meanCounts(theirs), boundGap: mean(theirs.map(({ boundGap }) => boundGap)) },
    seconds: PUBLISHED_SECONDS,
  };
  const methods = meansByMethod(rows);
  const summary = [
    `Means over ${formatCount(rows.length / methods.length, 'instance')}.`,
    ...methods.map(describeMethod),
    `On its own instances the paper reports a bound ${formatPercent(published.decentralized.boundGap, 0)} above the optimum, and no feasible plan.`,
  ].join(' ');
  return { summary, configurations, overall: { methods, published } };
}

const isOf = ({ timing, capacity, teams, cycles }: Configuration, row: ExperimentRow): boolean =>
  row.timing === timing && row.capacity === capacity && row.teams === teams && row.cycles === cycles;

function meansByMethod(rows: readonly ExperimentRow[]): MethodMeans[] {
  return [...new Set(rows.map(({ method }) => method))].map((method) => {
    const own = rows.filter((row) => row.method === method);
    const meanIfAll = (key: 'bound' | 'boundGap' | 'profitGap') => {
      const values = own.map((row) => row[key]);
      return values.every((value) => value !== null) ? mean(values) : null;
    };
    return {
      method,
      profit: mean(own.map(({ profit }) => profit)),
      bound: meanIfAll('bound'),
      boundGap: meanIfAll('boundGap'),
      profitGap: meanIfAll('profitGap'),
      seconds: mean(own.map(({ seconds }) => seconds)),
      ...meanCounts(own),
    };
  });
}

function meanCounts(counts: readonly PlanCounts[]): PlanCounts {
  return {
    fabTight: mean(counts.map(({ fabTight }) => fabTight)),
    engineeringTight: mean(counts.map(({ engineeringTight }) => engineeringTight)),
    notIntroduced: mean(counts.map(({ notIntroduced }) => notIntroduced)),
  };
}

function describeMethod({ method, profit, seconds, profitGap, boundGap }: MethodMeans): string {
  const earns = `The ${method} method earns ${formatNumber(profit)} in ${formatNumber(seconds)} s`;
  if (profitGap === null) return `${earns}.`;
  const bound = boundGap === null ? '' : `, with a bound ${formatPercent(boundGap)} above it`;
  return `${earns}, ${formatPercent(profitGap, 2)} below the best plan found${bound}.`;
}
