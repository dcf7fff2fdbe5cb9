// The child process of the scaling benchmark: it measures one thing and prints it as JSON.
import { plan } from '../src/planning/plan.ts';
import { type Design, generateScenario } from '../src/scenario/generate.ts';
import { timedMedian } from './measure.ts';
import { profitWith, uncertainFirm } from './runs.ts';

export interface Probe {
  kind: 'plan' | 'replans';
  design: Design;
}

export interface Footprint {
  seconds: number;
  gap: number | null;
  peakMb: number;
  /** The peak, less that of a process which has planned a tiny firm. */
  addedMb: number;
}

const peakMb = () => process.resourceUsage().maxRSS / 1024;

async function footprint(design: Design): Promise<Footprint> {
  await plan(generateScenario({ ...design, divisions: 1, generations: 1, periods: 40 }));
  const before = peakMb();
  const scenario = generateScenario(design);
  await plan(scenario);
  const peak = peakMb();
  for (let run = 0; run < 4; run++) await plan(scenario);
  const { seconds, result } = await timedMedian(() => plan(scenario));
  return { seconds, gap: result.gap, peakMb: peak, addedMb: peak - before };
}

async function memoryOverReplans(design: Design): Promise<number[]> {
  const scenario = uncertainFirm(design);
  const readings: number[] = [];
  let replans = 0;
  for (let replication = 1; replans < 4000; replication++) {
    await profitWith(scenario, 'every:1', replication, (planner) => (problem, elapsed) => {
      if (++replans % 500 === 0) {
        globalThis.gc?.();
        readings.push(process.memoryUsage.rss() / 2 ** 20);
      }
      return planner.search(problem, elapsed);
    });
  }
  return readings;
}

const { kind, design }: Probe = JSON.parse(process.argv[2]);
console.log(JSON.stringify(await (kind === 'plan' ? footprint(design) : memoryOverReplans(design))));
