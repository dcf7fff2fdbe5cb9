import type { Scenario } from '../../src/model/scenario.ts';
import { type CustomPolicy, parsePolicy } from '../../src/simulation/policy/policy.ts';
import { type Replication, runReplication } from '../../src/simulation/run/replication.ts';
import type { RunResult, Trace } from '../../src/simulation/run-result.ts';
import { loadSolver } from '../../src/solver/solver.ts';

/** One traced run for each policy, without the hindsight bound unless `settings` ask for it. */
export async function tracedRuns(
  scenario: Scenario,
  policies: (string | CustomPolicy)[],
  settings: Partial<Replication> = {},
): Promise<(RunResult & Trace)[]> {
  const defaults = { seed: 1, replication: 1, solver: await loadSolver(), trace: true, hindsight: false };
  const runs = await runReplication({
    scenario,
    policies: policies.map((policy) => parsePolicy(policy, scenario.calendar)),
    ...defaults,
    ...settings,
  });
  return runs as (RunResult & Trace)[];
}
