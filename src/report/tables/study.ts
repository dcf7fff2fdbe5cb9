import type { ComparedPolicy, Comparison } from '../../study/results.ts';
import {
  type Estimate,
  MEASURE_NAMES,
  type PolicyResult,
  type StudyResult,
  type SweepResult,
} from '../../study/results.ts';
import type { Cell, DataTable } from '../report.ts';
import { flowRecords, planDetailTables } from './plan.ts';

type Keys = Record<string, Cell>;
/** A comparison, and the columns that say which one it is. */
type Keyed = readonly [Keys, Comparison<ComparedPolicy>];

const OTHER_MEASURES = MEASURE_NAMES.filter((name) => name !== 'profit');

/** The mean under `name`, and the ends of its 95 % interval beside it. */
export function estimateCells(name: string, estimate: Estimate | null): Keys {
  return {
    [name]: estimate?.mean ?? null,
    [`${name}Low`]: estimate?.low ?? null,
    [`${name}High`]: estimate?.high ?? null,
  };
}

export function sweepTables({ points }: SweepResult): DataTable[] {
  return comparisonTables(points.map((point) => [point.values, point]));
}

export function studyTables(study: StudyResult): DataTable[] {
  const { losses, policies, firstPlan, scenario } = study;
  return [
    ...comparisonTables([[{}, study]]),
    {
      name: 'losses',
      description: 'the profit lost to each source of uncertainty',
      records: () =>
        losses.flatMap(({ policy, replications, sources, interaction }) => [
          ...sources.map(({ source, loss }) => ({ policy, replications, source, ...estimateCells('loss', loss) })),
          {
            policy,
            replications,
            source: 'interaction',
            ...estimateCells('loss', { mean: interaction, low: null, high: null }),
          },
        ]),
    },
    {
      name: 'bands',
      description: 'percentiles of demand, sales and stock across runs',
      records: () => bandRecords(policies),
    },
    {
      name: 'trace',
      description: 'what happened in each traced run, by product and period',
      records: () => traceRecords(study),
    },
    ...(firstPlan ? planDetailTables(firstPlan, scenario, 'the first plan') : []),
  ];
}

function comparisonTables(comparisons: readonly Keyed[]): DataTable[] {
  const policies = comparisons.flatMap(([keys, { policies, verdict }]) =>
    policies.map((own) => ({ keys: { ...keys, policy: own.policy }, best: own.policy === verdict.best, ...own })),
  );
  return [
    {
      name: 'policies',
      description: "each policy's means, with 95% intervals",
      records: () =>
        policies.map(
          ({ keys, best, tiedWithBest, profit, versusBest, percentile5, cvar, promisedProfit, measures }) => ({
            ...keys,
            ...estimateCells('profit', profit),
            ...estimateCells('versusBest', versusBest),
            ...{ best, tiedWithBest, percentile5, cvar, promisedProfit },
            ...Object.assign({}, ...OTHER_MEASURES.map((name) => estimateCells(name, measures[name]))),
          }),
        ),
    },
    {
      name: 'ledger',
      description: "each policy's mean ledger",
      records: () => policies.map(({ keys, ledger, profit }) => ({ ...keys, ...ledger, profit: profit.mean })),
    },
    {
      name: 'runs',
      description: 'the ledger and measures of every run',
      *records() {
        for (const { keys, runs } of policies) {
          for (const run of runs) {
            const { replication, ledger, profit, promisedProfit, hindsightBound, failedReplans } = run;
            const measures = Object.fromEntries(OTHER_MEASURES.map((name) => [name, run[name]]));
            yield {
              ...keys,
              replication,
              ...ledger,
              profit,
              promisedProfit,
              hindsightBound,
              ...measures,
              failedReplans,
            };
          }
        }
      },
    },
    {
      name: 'releases',
      description: "each product's chance of release on time",
      records: () =>
        policies.flatMap(({ keys, releases }) =>
          releases.map(({ division, name, planned, onTime, released, meanPeriod }) => ({
            ...keys,
            ...{ division, product: name, planned, ...estimateCells('onTime', onTime), released, meanPeriod },
          })),
        ),
    },
    {
      name: 'break-even',
      description: 'the costs of a replan at which the lead changes',
      records: () =>
        comparisons.flatMap(([keys, { breakEven }]) =>
          breakEven.map(({ faster, slower, replanCost }) => ({ ...keys, faster, slower, breakEvenCost: replanCost })),
        ),
    },
  ];
}

function* bandRecords(policies: readonly PolicyResult[]) {
  for (const { policy, bands } of policies) {
    for (const { division, name, demand, sales, stock } of bands?.products ?? []) {
      for (const t of demand.median.keys()) {
        if (demand.high[t] === 0 && stock.high[t] === 0) continue;
        const record: Keys = { policy, division, product: name, period: t + 1 };
        for (const [measure, { low, median, high }] of Object.entries({ demand, sales, stock })) {
          Object.assign(record, {
            [`${measure}P10`]: low[t],
            [`${measure}P50`]: median[t],
            [`${measure}P90`]: high[t],
          });
        }
        yield record;
      }
    }
  }
}

function* traceRecords({ policies, scenario }: StudyResult) {
  for (const { policy, runs } of policies) {
    for (const { replication, products } of runs) {
      if (products) for (const record of flowRecords(scenario, products)) yield { policy, replication, ...record };
    }
  }
}
