import { textTable } from '../src/cli/output/text-table.ts';
import { simulate } from '../src/study/simulate/simulate.ts';
import { mean } from '../src/study/statistics/estimates.ts';
import { tune } from '../src/study/tune/tune.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { DESIGNS, uncertainFirm } from './runs.ts';

const SEARCH = { seed: 1, replications: 4 };
/** Another seed, so that the tuned policy is judged on futures that did not choose it. */
const COMPARISON = { seed: 2, replications: 20, lossReplications: 0 };

/** Prints what replanning, freezing and hedging are worth on generated firms. */
export async function benchPolicies({ workers }: { workers?: number } = {}): Promise<void> {
  const rows: string[][] = [];
  for (const design of DESIGNS) {
    const scenario = uncertainFirm(design);
    const { best } = await tune(scenario, { ...SEARCH, workers });
    const policies = [...new Set(['never', 'every:1', 'event', 'event,freeze=2', best])];
    const study = await simulate(scenario, { ...COMPARISON, policies, workers });
    const [never, always] = study.policies.map(({ profit }) => profit.mean);
    const bound = study.hindsightBound.mean;
    for (const { policy, profit, measures, runs } of study.policies) {
      rows.push([
        policy === 'never' ? scenario.name : '',
        policy === best ? `${policy} (tuned)` : policy,
        formatPercent(measures.shareOfHindsight?.mean),
        formatPercent((profit.mean - never) / (always - never), 0),
        profit.mean > always ? formatPercent((profit.mean - always) / (bound - always), 0) : '',
        formatNumber(mean(runs.map(({ replans }) => replans)), 1),
        formatNumber(mean(runs.flatMap(({ nervousness }) => nervousness ?? [])), 2),
      ]);
    }
  }
  const header = ['Firm', 'Policy', 'Of hindsight', "Of every:1's gain", 'Gap closed', 'Replans', 'Nervousness'];
  console.log(textTable(header, rows));
}
