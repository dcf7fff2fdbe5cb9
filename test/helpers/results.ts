import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitTable } from '../../src/input/fit/fit.ts';
import type { Scenario } from '../../src/model/scenario.ts';
import { plan } from '../../src/planning/result/plan.ts';
import type { Result } from '../../src/report/contents/compose.ts';
import { experiment } from '../../src/study/experiment/experiment.ts';
import { simulate } from '../../src/study/simulate/simulate.ts';
import { sweep } from '../../src/study/sweep/sweep.ts';
import { tune } from '../../src/study/tune/tune.ts';
import { division, smallFirm } from './small-firm.ts';

/** Text that some reader of a report could take for markup, a formula or a path. */
export const AWKWARD_NAMES = [
  '</script><img src=x onerror="document.title=1"><!--',
  '=HYPERLINK("x";1)+1',
  '../../Präzision Ωμέγα',
];

/** One division for each awkward name, with a product of that name too. */
function awkwardFirm(): Promise<Scenario> {
  const line = (name: string) => [
    { name, holdingCost: { finished: 0.5, wip: 0.2 }, stock: { finished: 100, wip: 100 } },
    { name: `@${name}`, price: 14, development: { cycles: 1, stageCost: 50, prototypeLoad: { metal: 20 } } },
  ];
  return smallFirm(12, [], {
    name: AWKWARD_NAMES[0],
    replanCost: 10,
    capacity: { transistor: 500, metal: 500, engineering: 2 },
    uncertainty: { demand: { drift: 0.1 }, development: { slip: 0.2, respin: 0.2 } },
    divisions: AWKWARD_NAMES.map((name) => division(name, line(name))),
  });
}

const STUDY = { policies: ['never', 'every:3', 'event'], replications: 4, workers: 1 };

/** A small result of each kind. `folder` is for the table that `fit` reads. */
export const RESULTS = {
  plan: async () => plan(await awkwardFirm()),
  study: async () => simulate(await awkwardFirm(), { ...STUDY, trace: true }),
  sweep: async () => sweep(await awkwardFirm(), { ...STUDY, vary: { cash: [500, 5000], replanCost: [0, 50] } }),
  tune: async () => tune(await awkwardFirm(), { replications: 2, workers: 1 }),
  experiment: () => experiment({ instances: 1, methods: ['augmented'], timeLimit: 0.01, workers: 1 }),
  fit(folder: string) {
    const file = join(folder, 'sales.csv');
    const rows = [3, 8, 15, 21, 18, 10, 4].map((units, t) => `${t + 1},${units},${units + (t % 2)}`);
    writeFileSync(file, ['Period,Forecast,Orders', ...rows].join('\n'));
    return fitTable({ file, series: 'Forecast', actual: 'Orders' }, String);
  },
} satisfies Record<Result['kind'], (folder: string) => Promise<Result>>;

export const KINDS = Object.keys(RESULTS) as Result['kind'][];
