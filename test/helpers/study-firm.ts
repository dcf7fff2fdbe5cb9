import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ExecutionOptions } from '../../src/jobs/options.ts';
import { withScheduler } from '../../src/jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../src/jobs/subject.ts';
import type { Scenario } from '../../src/model/scenario.ts';
import type { Lineup } from '../../src/study/policies/defaults.ts';
import type { StudyResult } from '../../src/study/results.ts';
import { study } from '../../src/study/simulate/simulate.ts';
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

/** A study with settings that `simulate` does not offer, such as a budget that makes a small firm count as large. */
export function studyOf(
  scenario: Scenario,
  lineup: Lineup,
  extent: Parameters<typeof study>[2] & ExecutionOptions,
): Promise<StudyResult> {
  const subject = subjectOf({ scenario });
  return withScheduler(extent, (scheduler) =>
    study({ scheduler, subject, seed: 1, method: 'augmented', solver: 'highs' }, lineup, extent),
  );
}
