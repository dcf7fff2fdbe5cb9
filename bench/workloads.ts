import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../src/index.ts';
import { DESIGN } from '../src/study/experiment/published.ts';
import { recordedDocument } from '../test/helpers/cases.ts';
import { DESIGNS, uncertainFirm } from './runs.ts';

/** Each returns its profits. They use only what every release has. */
const WORKLOADS = {
  /** A whole study of weekly replanning in a firm of 36 products. */
  async weekly(library: typeof Library) {
    return studied(library, recordedDocument('planner', 'weekly'), { policies: ['every:1'], replications: 20 });
  },
  /** The paper's 16 configurations, with three seeds each. */
  async plans({ plan, generateScenario }: typeof Library) {
    const profits = [];
    for (const seed of [1, 2, 3]) {
      for (const { configuration } of DESIGN)
        profits.push((await plan(generateScenario({ ...configuration, seed }))).profit);
    }
    return profits;
  },
  /** Runs of four firms of the paper's size. */
  async replans(library: typeof Library) {
    const options = { policies: ['every:2'], replications: 20, lossReplications: 0 };
    const profits = [];
    for (const design of DESIGNS) profits.push(...(await studied(library, uncertainFirm(design), options)));
    return profits;
  },
};

export type Workload = keyof typeof WORKLOADS;

export interface WorkloadCost {
  /** Of the processor, on all threads. */
  seconds: number;
  profits: number[];
}

async function studied({ simulate, parseScenario }: typeof Library, document: unknown, options: object) {
  const { policies } = await simulate(await parseScenario(document), { ...options, workers: 1 });
  return policies[0].runs.map(({ profit }) => profit);
}

/** `root` is a checkout that has been built. */
export async function costOf(workload: Workload, root: string): Promise<WorkloadCost> {
  const library = await import(pathToFileURL(join(root, 'dist/index.js')).href);
  const before = process.cpuUsage();
  const profits = await WORKLOADS[workload](library);
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, profits };
}
