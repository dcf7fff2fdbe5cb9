import { type Policy, parsePolicy } from '../../simulation/policy/policy.ts';
import type { Trace } from '../../simulation/run-result.ts';
import type { PolicyRuns } from '../comparison/replicate.ts';
import { runPolicy, type StudySetup } from '../comparison/setup.ts';
import type { ExampleRun, StudyResult, StudyRun } from '../results.ts';

const isTraced = <Run extends Partial<Trace>>(run: Run): run is Run & Trace => run.products !== undefined;

/** The median run and the one at the 5th percentile. */
function chooseExamples({ runs }: PolicyRuns): StudyRun[] {
  const ranked = runs.toSorted((a, b) => a.profit - b.profit);
  return [0.5, 0.05].map((share) => ranked[Math.floor(share * (ranked.length - 1))]);
}

export const exampleJobCount = (of: PolicyRuns): number => chooseExamples(of).filter((run) => !isTraced(run)).length;

/** Runs are repeatable, so two are traced again at the end, rather than all kept until the best is known. */
export async function examplesOf(setup: StudySetup, of: PolicyRuns): Promise<StudyResult['examples']> {
  const [typical, bad] = await Promise.all(
    chooseExamples(of).map(async (row): Promise<ExampleRun> => {
      const policy = replayOf(of, row.replication);
      const run = isTraced(row) ? row : await runPolicy(setup, policy, row.replication, { detail: 'trace' });
      if (!isTraced(run)) throw new Error(`Replication ${row.replication} came back without its trace`);
      const { replication, profit, capacity, products, firstPlan, outages, epochs } = run;
      return { replication, profit, capacity, products, firstPlan, outages, epochs };
    }),
  );
  return { policy: of.policy.name, typical, bad };
}

/** A user's own policy may keep state or toss coins, so its recorded answers stand in for it. */
function replayOf({ policy, replanPeriods }: PolicyRuns, replication: number): Policy {
  if (policy.trigger.kind !== 'custom') return policy;
  const periods = new Set(replanPeriods[replication - 1]);
  const { trigger } = parsePolicy({ name: policy.name, shouldReplan: ({ period }) => periods.has(period) });
  return { ...policy, trigger };
}
