import type { Scenario } from '../../model/scenario.ts';
import type {
  ComparedPolicy,
  Comparison,
  ReleaseOutlook,
  StudyRun,
  SweepResult,
  SweptPolicy,
} from '../../study/results.ts';
import { LEVERS, MEASURE_NAMES } from '../../study/results.ts';
import { recordOf } from '../../support/collections.ts';
import { bestOf } from '../findings/standings.ts';
import type { DataTable } from '../report.ts';
import type { Cells } from './cells.ts';
import { estimateCells, judgedCells, periodCells } from './cells.ts';

// The tables that a study and each setting of a sweep both have.

/** A comparison, and the columns that say which one it is. */
type Keyed = readonly [Cells, Comparison<ComparedPolicy & Partial<Pick<SweptPolicy, 'versusFirst'>>>];

const OTHER_MEASURES = MEASURE_NAMES.filter((name) => name !== 'profit');

export function sweepTables({ points, scenario }: SweepResult): DataTable[] {
  const settings = {
    name: 'settings',
    description: 'what each setting gains over the first, each under its best policy',
    records: () =>
      points.map((point) => ({
        ...point.values,
        policy: point.verdict.best,
        ...estimateCells('profit', bestOf(point).profit),
        ...judgedCells('gain', point.gain?.judged ?? null),
      })),
  };
  return [
    settings,
    ...comparisonTables(
      scenario,
      points.map((point) => [point.values, point]),
    ),
  ];
}

export function comparisonTables(scenario: Scenario, comparisons: readonly Keyed[]): DataTable[] {
  const policies = comparisons.flatMap(([keys, { policies, verdict }]) =>
    policies.map((own) => ({ keys: { ...keys, policy: own.policy }, best: own.policy === verdict.best, ...own })),
  );
  return [
    {
      name: 'policies',
      description: "each policy's means, with 95% intervals; the judged ones are those that the verdict uses",
      records: () =>
        policies.map(
          ({ keys, best, tiedWithBest, percentile5, cvar, promisedProfit, replications, judged, ...own }) => ({
            ...keys,
            ...estimateCells('profit', own.profit),
            ...estimateCells('versusBest', own.versusBest),
            ...{ best, tiedWithBest, percentile5, cvar, promisedProfit },
            ...Object.assign({}, ...OTHER_MEASURES.map((name) => estimateCells(name, own.measures[name]))),
            replications,
            ...estimateCells('judgedVersusBest', judged.versusBest),
            ...(own.versusBaseline && estimateCells('versusBaseline', own.versusBaseline)),
            ...(judged.versusBaseline && estimateCells('judgedVersusBaseline', judged.versusBaseline)),
            ...(own.versusFirst && estimateCells('versusFirst', own.versusFirst)),
          }),
        ),
    },
    {
      name: 'levers',
      description: 'what following demand, hedging and replanning are each worth',
      records: () =>
        comparisons.flatMap(([keys, { leverContrasts }]) =>
          LEVERS.flatMap((lever) => {
            const contrast = leverContrasts[lever];
            if (!contrast) return [];
            return {
              ...keys,
              lever,
              policy: contrast.policy,
              reference: contrast.reference,
              ...judgedCells('gain', contrast.judged),
            };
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
        for (const { keys, runs } of policies) for (const run of runs) yield { ...keys, ...runCells(run) };
      },
    },
    {
      name: 'releases',
      description: "each product's release against the first plan, and its launch risk",
      records: () =>
        policies.flatMap(({ keys, releases }) =>
          releases.map((each) => ({ ...keys, ...outlookCells(scenario, each) })),
        ),
    },
    {
      name: 'break-even',
      description: 'the costs of a replan at which the lead changes',
      records: () =>
        comparisons.flatMap(([keys, { breakEven }]) =>
          breakEven.map(({ faster, slower, replanCost, low, high }) => ({
            ...keys,
            faster,
            slower,
            ...estimateCells('breakEvenCost', { mean: replanCost, low, high }),
          })),
        ),
    },
  ];
}

function runCells(run: StudyRun): Cells {
  const { replication, ledger, profit, promisedProfit, hindsightBound, failedReplans } = run;
  const measures = recordOf(OTHER_MEASURES, (name) => run[name]);
  return { replication, ...ledger, profit, promisedProfit, hindsightBound, ...measures, failedReplans };
}

function outlookCells(scenario: Scenario, outlook: ReleaseOutlook): Cells {
  const { division, name, planned, onTime, released, meanPeriod, launch, inTime, onSale, revenueAtRisk } = outlook;
  return {
    ...{ division, product: name, ...periodCells(scenario, planned, 'planned') },
    ...{ ...estimateCells('onTime', onTime), released, meanPeriod },
    ...periodCells(scenario, launch, 'launch'),
    ...estimateCells('inTime', inTime),
    ...periodCells(scenario, onSale.median, 'onSaleMedian'),
    ...periodCells(scenario, onSale.percentile90, 'onSaleP90'),
    ...estimateCells('revenueAtRisk', revenueAtRisk),
  };
}
