import { textTable } from '../src/cli/output/text-table.ts';
import { type Design, generateScenario } from '../src/input/scenario/generate.ts';
import { plan } from '../src/planning/result/plan.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { geometricMean, inNewProcess, ratio, timedMedian } from './measure.ts';
import type { PlanFootprint } from './probe.ts';

const BASE: Design = { timing: 'async', capacity: 0.8, teams: 2, cycles: 3, seed: 1 };

const SEEDS = [1, 2, 3, 4, 5];

/** The sizes take turns, so that a machine whose speed drifts treats them alike. */
async function secondsFor(designs: readonly Design[]): Promise<number[]> {
  const times = designs.map((): number[] => []);
  for (const design of designs) await plan(generateScenario(design));
  for (const seed of SEEDS) {
    for (const [index, design] of designs.entries()) {
      const scenario = generateScenario({ ...design, seed });
      times[index].push((await timedMedian(() => plan(scenario), 3)).seconds);
    }
  }
  return times.map(geometricMean);
}

/** Time and memory as the firm grows, and memory over many replans. */
export async function benchScaling(): Promise<void> {
  const sizes: [string, Design][] = [
    ['10 divisions', { ...BASE, divisions: 10, teams: 7 }],
    ['100 divisions', { ...BASE, divisions: 100, teams: 70 }],
    ['630 periods, 30 generations', { ...BASE, periods: 630, generations: 30 }],
  ];
  const times = await secondsFor(sizes.map(([, design]) => design));
  const footprints = sizes.map(([, design]) => inNewProcess<PlanFootprint>({ kind: 'plan', design }));
  const rows = footprints.map(({ gap, peakMb, addedMb }, index) => [
    sizes[index][0],
    formatNumber(1000 * times[index], 0),
    formatPercent(gap, 2),
    formatNumber(peakMb, 0),
    formatNumber(addedMb, 0),
  ]);
  console.log(textTable(['Firm', 'ms', 'Gap', 'Peak MB', 'Of which planning'], rows));
  const [ten, hundred] = footprints;
  const growth = [times[1] / times[0], hundred.peakMb / ten.peakMb].map(ratio);
  console.log(`Ten times the divisions: ${growth[0]} the time, ${growth[1]} the peak memory`);

  const readings = inNewProcess<number[]>({ kind: 'replans', design: BASE });
  console.log(`Resident MB after each 500 replans: ${readings.map((mb) => formatNumber(mb, 0)).join(', ')}`);
}
