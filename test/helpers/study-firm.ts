import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../../src/model/scenario.ts';
import { smallFirm } from './small-firm.ts';

/** Two generations over twelve periods: a run takes milliseconds, and replanning pays. */
export function studyFirm(settings: object = {}): Promise<Scenario> {
  const holdingCost = { finished: 0.5, wip: 0.2 };
  const products = [
    { holdingCost, stock: { finished: 100, wip: 100 } },
    { holdingCost, price: 14, development: { cycles: 1, stageCost: 50 } },
  ];
  const uncertainty = { demand: { noise: 0.1, drift: 0.1 }, development: { slip: 0.2 } };
  return smallFirm(12, products, { uncertainty, ...settings });
}

/** That firm as a file in `folder`. */
export async function studyFirmFile(folder: string, settings?: object): Promise<string> {
  const path = join(folder, 'firm.json');
  writeFileSync(path, JSON.stringify(await studyFirm(settings)));
  return path;
}
