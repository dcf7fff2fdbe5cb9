// The child process of a benchmark: it measures one thing and prints it as JSON.

import { type Design, generateScenario } from '../src/input/scenario/generate.ts';
import { parseScenario, readScenario } from '../src/input/scenario/read.ts';
import type { Scenario } from '../src/model/scenario.ts';
import { plan } from '../src/planning/result/plan.ts';
import { loadSolver } from '../src/solver/solver.ts';
import { type RealDesign, realFirm } from '../test/helpers/real-firms.ts';
import { timed } from './measure.ts';
import { DESIGNS, profitWith, uncertainFirm } from './runs.ts';
import { costOf, type Workload } from './workloads.ts';

export type Probe =
  | { kind: 'plan' | 'replans'; design: Design }
  | { kind: 'real'; design: RealDesign }
  | { kind: 'workload'; workload: Workload; root: string }
  | { kind: 'glpk'; design: Design; timeLimit: number }
  | { kind: 'table'; file: string; tiny: string }
  | { kind: 'products'; file: string; tiny: string };

interface Footprint {
  peakMb: number;
  /** The peak, less that of a process which has done the same on a tiny input. */
  addedMb: number;
}

export type PlanFootprint = Footprint & { gap: number | null; seconds: number };
export type TableFootprint = Footprint & { seconds: number };

const peakMb = () => process.resourceUsage().maxRSS / 1024;

async function footprint(scenarioOf: () => Scenario | Promise<Scenario>): Promise<PlanFootprint> {
  await plan(generateScenario({ ...DESIGNS[0], divisions: 1, generations: 1, periods: 40 }));
  const before = peakMb();
  const scenario = await scenarioOf();
  const { result, seconds } = await timed(() => plan(scenario));
  const peak = peakMb();
  return { gap: result.gap, seconds, peakMb: peak, addedMb: peak - before };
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

/** A scenario with five series from one order book. */
async function tableFootprint(file: string, tiny: string): Promise<TableFootprint> {
  const read = (file: string) => {
    const products = [1, 2, 3, 4, 5].map((Generation) => {
      const demand = { file, series: 'Orders', period: 'Week', where: { Generation }, bucket: 4 };
      return { name: `G${Generation}`, demand, price: 2, unitCost: 1 };
    });
    const capacity = { transistor: 1, metal: 1, engineering: 1 };
    return parseScenario({ periods: 46, cash: 1, capacity, divisions: [{ name: 'All', products }] });
  };
  await read(tiny);
  const before = peakMb();
  const { seconds } = await timed(() => read(file));
  return { seconds, peakMb: peakMb(), addedMb: peakMb() - before };
}

async function productsFootprint(file: string, tiny: string): Promise<TableFootprint> {
  await readScenario(tiny);
  const [before, started] = [peakMb(), process.cpuUsage()];
  await readScenario(file);
  const { user, system } = process.cpuUsage(started);
  return { seconds: (user + system) / 1e6, peakMb: peakMb(), addedMb: peakMb() - before };
}

async function centralizedOnGlpk(design: Design, timeLimit: number) {
  await loadSolver('glpk');
  const scenario = generateScenario(design);
  const { seconds, result } = await timed(() => plan(scenario, { method: 'centralized', solver: 'glpk', timeLimit }));
  return { seconds, profit: result.profit };
}

function measure(probe: Probe) {
  if (probe.kind === 'glpk') return centralizedOnGlpk(probe.design, probe.timeLimit);
  if (probe.kind === 'products') return productsFootprint(probe.file, probe.tiny);
  if (probe.kind === 'table') return tableFootprint(probe.file, probe.tiny);
  if (probe.kind === 'workload') return costOf(probe.workload, probe.root);
  if (probe.kind === 'real') return footprint(() => realFirm(probe.design));
  return probe.kind === 'plan' ? footprint(() => generateScenario(probe.design)) : memoryOverReplans(probe.design);
}

console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]))));
