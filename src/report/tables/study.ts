import { productsOf } from '../../model/scenario.ts';
import type { StudyResult } from '../../study/results.ts';
import { isTraced } from '../../study/runs/replicate.ts';
import { withLabels } from '../findings/risks.ts';
import type { DataTable } from '../report.ts';
import type { Cells } from './cells.ts';
import { estimateCells, periodCells, releaseCells, serviceCells } from './cells.ts';
import { comparisonTables } from './comparisons.ts';
import { flowRecords, planDetailTables } from './plan.ts';

export function studyTables(study: StudyResult): DataTable[] {
  const { losses, policies, firstPlan, scenario } = study;
  return [
    ...comparisonTables(scenario, [[{}, study]]),
    { name: 'run-releases', description: "each product's release in every run", records: () => releaseRecords(study) },
    {
      name: 'transitions',
      description: "what becomes of each product's demand on average, its median last start and the units left unsold",
      records: () =>
        policies.flatMap(({ policy, transitions }) =>
          (transitions?.products ?? []).map((own) => ({
            policy,
            division: own.division,
            product: own.name,
            ...serviceCells(scenario, own),
          })),
        ),
    },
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
      records: () => bandRecords(study),
    },
    {
      name: 'trace',
      description: 'what happened in each traced run, by product and period',
      records: () => traceRecords(study),
    },
    ...(firstPlan ? planDetailTables(firstPlan, scenario, 'the first plan') : []),
  ];
}

function* releaseRecords({ policies, scenario }: StudyResult) {
  const products = productsOf(scenario);
  for (const { policy, releases, runs } of policies) {
    for (const { division, name, index, releasedIn } of withLabels(scenario, releases)) {
      for (const [run, released] of releasedIn.entries()) {
        const { replication } = runs[run];
        yield { policy, replication, division, product: name, ...releaseCells(scenario, products[index], released) };
      }
    }
  }
}

function* bandRecords({ policies, scenario }: StudyResult) {
  for (const { policy, bands } of policies) {
    for (const { division, name, demand, sales, stock } of bands?.products ?? []) {
      for (const t of demand.median.keys()) {
        if (demand.high[t] === 0 && stock.high[t] === 0) continue;
        const record: Cells = { policy, division, product: name, ...periodCells(scenario, t + 1) };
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
    for (const { replication, products, epochs, outages } of runs.filter(isTraced)) {
      const replans = new Map(epochs.map(({ period, outcome }) => [period, outcome]));
      const events = (index: number, t: number) => {
        const { slips, overruns = [], respins } = products[index];
        const periods = { slip: slips, overrun: overruns, respin: respins, outage: outages };
        const happened = Object.entries(periods).map(([event, when]) => [event, when.includes(t + 1)]);
        return { ...Object.fromEntries(happened), replan: replans.get(t + 1) ?? null };
      };
      for (const record of flowRecords(scenario, products, events)) yield { policy, replication, ...record };
    }
  }
}
