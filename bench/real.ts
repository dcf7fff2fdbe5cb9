import { textTable } from '../src/cli/output/text-table.ts';
import { plan } from '../src/planning/result/plan.ts';
import { mean } from '../src/study/statistics/estimates.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { bestKnown, recordedCase } from '../test/helpers/cases.ts';
import { geometricMean, ratio, timed, timedMedian } from './measure.ts';

/** Seconds for a MILP. One that overruns them is charged no more. */
const TIME_LIMIT = 120;
const PROOF = 0.03;

const BEST = bestKnown('real');
const named = (pattern: RegExp) => Object.keys(BEST).filter((name) => pattern.test(name));

async function centralized(name: string, gap?: number) {
  const scenario = await recordedCase('real', name);
  const { seconds, result } = await timed(() => plan(scenario, { method: 'centralized', gap, timeLimit: TIME_LIMIT }));
  return { seconds: Math.min(seconds, TIME_LIMIT), gap: result.gap };
}

/** Default plans of the firms with lead times and transitions, against the best known plans and against the MILP. */
export async function benchReal(): Promise<void> {
  const quality = [];
  for (const kind of ['timing-(month|week)ly', 'timing-oddity', 'transition-(month|week)ly', 'transition-oddity']) {
    const shortfalls = [];
    for (const name of named(new RegExp(kind))) {
      const { profit } = await plan(await recordedCase('real', name));
      shortfalls.push(Math.max(0, BEST[name].profit - profit) / (Math.abs(BEST[name].profit) || 1));
    }
    quality.push([kind, ...[mean(shortfalls), Math.max(...shortfalls)].map((share) => formatPercent(share, 3))]);
  }
  console.log(textTable(['Firms', 'Mean shortfall', 'Worst'], quality));

  const [rows, speedUps] = [[] as string[][], [] as number[]];
  for (const name of named(/monthly/)) {
    const scenario = await recordedCase('real', name);
    const [ours, milp] = [await timedMedian(() => plan(scenario), 3), await centralized(name)];
    speedUps.push(milp.seconds / ours.seconds);
    rows.push([
      name,
      formatNumber(1000 * ours.seconds, 0),
      formatPercent(ours.result.gap, 2),
      formatNumber(milp.seconds, 1),
      formatPercent(milp.gap, 2),
    ]);
    console.error(`${name} done`);
  }
  console.log(textTable(['Firm', 'augmented ms', 'Gap', 'centralized s', 'Gap'], rows));
  console.log(`Faster than centralized, in the geometric mean: ${ratio(geometricMean(speedUps))}`);
}

/** Proving 3 % on the monthly firms with transitions. */
export async function benchRealProof(): Promise<void> {
  const rows = [];
  for (const name of named(/transition-monthly/)) {
    const scenario = await recordedCase('real', name);
    const [ours, milp] = [await timedMedian(() => plan(scenario, { gap: PROOF }), 3), await centralized(name, PROOF)];
    rows.push([
      name,
      formatNumber(ours.seconds, 2),
      formatPercent(ours.result.gap, 2),
      formatNumber(milp.seconds, 1),
      formatPercent(milp.gap, 2),
      ratio(milp.seconds / ours.seconds),
    ]);
  }
  console.log(textTable(['Firm', 'augmented s', 'Gap', 'centralized s', 'Gap', 'Faster'], rows));
}
