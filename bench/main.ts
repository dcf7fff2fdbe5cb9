// npm run bench [-- SECTION…]. docs/performance.md has the figures.

import { availableParallelism, cpus } from 'node:os';
import { benchCharts } from './charts.ts';
import { benchPlanner, benchProof } from './planner.ts';
import { benchPolicies } from './policies.ts';
import { benchProducts } from './products.ts';
import { benchReal, benchRealProof } from './real.ts';
import { benchRelease } from './release.ts';
import { benchReplans } from './replans.ts';
import { benchScaling } from './scaling.ts';
import { benchSizes } from './sizes.ts';
import { benchStudies } from './studies.ts';
import { benchTables } from './tables.ts';
import { benchWorkers } from './workers.ts';

const SECTIONS: Record<string, () => Promise<void>> = {
  replans: benchReplans,
  scaling: benchScaling,
  tables: benchTables,
  products: benchProducts,
  charts: benchCharts,
  workers: benchWorkers,
  policies: benchPolicies,
  planner: benchPlanner,
  proof: benchProof,
  real: benchReal,
  'real-proof': benchRealProof,
  sizes: benchSizes,
  release: benchRelease,
  studies: benchStudies,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". The choices are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  await SECTIONS[name]();
}
