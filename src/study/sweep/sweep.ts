import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { parseScenario } from '../../input/scenario/read.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import type { Scenario } from '../../model/scenario.ts';
import { refuseUnplannable } from '../../planning/methods/limits.ts';
import { formatCount } from '../../support/format.ts';
import { parseOptions } from '../../support/library-options.ts';
import { compare } from '../comparison/compare.ts';
import { limitRuns } from '../limits.ts';
import { DEFAULT_REPLICATIONS, type StudyOptions, studyOptions } from '../options.ts';
import { lineupOf } from '../policies/defaults.ts';
import { isCustom } from '../policies/traits.ts';
import type { SweepResult } from '../results.ts';
import { Replications } from '../runs/replicate.ts';
import { affordableFutures, jobWeigher, workloadOf } from '../runs/work.ts';
import { isRationed } from '../simulate/allocation.ts';
import type { SettingStudy } from './across-settings.ts';
import { acrossSettings } from './across-settings.ts';
import { axesOf, gridOf, gridSize } from './grid.ts';
import type { Change } from './scenario-paths.ts';
import type { Reread } from './setting.ts';
import { refuseIdleAxes, scenarioAt } from './setting.ts';

export interface SweepOptions extends StudyOptions {
  /** The grid: `{ 'capacity.engineering': [2, 3, 4] }`, or as the flag has it, `['capacity.engineering=2,3,4']`. */
  vary: Readonly<Record<string, readonly number[]>> | readonly string[];
}

const sweepOptions = {
  ...studyOptions,
  vary: z.union(
    [z.array(z.string()), z.record(z.string(), z.array(z.number()))],
    "must give each path its numbers, as in { 'capacity.engineering': [2, 3, 4] }",
  ),
};

/** Compares policies at every setting of a grid of scenario numbers, all on the same futures. */
export async function sweep(scenario: Scenario, options: SweepOptions): Promise<SweepResult> {
  const parse = (data: unknown) => parseScenario(data, { allowFiles: false });
  return sweepWritten(await parse(scenario), (edit) => parse(edit(scenario)), options);
}

export async function sweepWritten(scenario: Scenario, reread: Reread, options: SweepOptions): Promise<SweepResult> {
  const settings = parseOptions(sweepOptions, options);
  const { seed, method, solver, precision } = settings;
  const axes = axesOf(settings.vary);
  const { policies, baseline } = lineupOf(settings, scenario);
  // Settings are compared with each other too, so on a large firm all of them get the same, smaller number of futures.
  const wanted = isRationed(settings) ? DEFAULT_REPLICATIONS : undefined;
  const replications = wanted ? affordableFutures(scenario, policies) : (settings.replications ?? DEFAULT_REPLICATIONS);
  const size = gridSize(axes);
  const factors = [formatCount(size, 'setting'), formatCount(policies.length, 'policy', 'policies')];
  limitRuns(size * policies.length * replications, [...factors, formatCount(replications, 'replication')].join(' × '));

  // A bad setting is refused now, not after hours of work on the others.
  for (const changes of gridOf(axes)) {
    await setImmediate();
    settings.signal?.throwIfAborted();
    const setting = await scenarioAt(changes, scenario, reread);
    refuseUnplannable(setting, [method, ...policies.map((policy) => policy.method)]);
  }

  await refuseIdleAxes(axes, scenario, reread);

  const studies: SettingStudy[] = [];
  await withScheduler(settings, async (scheduler) => {
    const studyAt = async (changes: Change[]): Promise<SettingStudy> => {
      const subject = subjectOf({ scenario: await scenarioAt(changes, scenario, reread) });
      const runs = new Replications({ scheduler, subject, seed, method, solver }, policies);
      await runs.extend(runs.all, replications, precision);
      return {
        values: Object.fromEntries(changes.map(({ path, value }) => [path, value])),
        ...compare(runs.all, { scenario: subject.data.scenario, baseline, precision, wanted }),
      };
    };
    const futures = size * replications;
    const workload = workloadOf(
      scenario,
      futures,
      policies.map((policy) => ({ policy, runs: futures })),
    );
    // Just enough settings overlap to keep the workers busy. A user's own policy meets them strictly in order.
    const ahead = () => (policies.some(isCustom) ? 1 : 1 + Math.ceil((size * scheduler.slots) / workload.jobs));
    scheduler.stage('Sweeping', workload, jobWeigher(scenario, policies));
    for await (const point of scheduler.inOrder(gridOf(axes), studyAt, ahead)) studies.push(point);
  });
  return { format: 1, kind: 'sweep', seed, method, solver, ...acrossSettings(axes, studies, scenario), scenario };
}
