import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import type { ExampleRun, StudyResult, StudyRun } from '../results.ts';
import type { PolicyRuns } from '../runs/replicate.ts';
import { exampleOf, isTraced } from '../runs/replicate.ts';
import type { StudySetup } from '../runs/setup.ts';
import { runPolicy } from '../runs/setup.ts';
import { indexOfHighest } from '../statistics/estimates.ts';

/** The traces of a custom policy are held in memory: about 60 MB at most. */
const MOST_PRODUCT_PERIODS = 1_000_000;

/** The number of futures among which a custom policy's examples are chosen. */
export const rememberedFutures = (scenario: Scenario): number =>
  Math.max(1, Math.floor(MOST_PRODUCT_PERIODS / (productsOf(scenario).length * scenario.periods)));

/** The median run and the one at the 5th percentile, or the nearest whose traces were kept. */
function chooseExamples({ runs, traces }: PolicyRuns): (StudyRun | ExampleRun)[] {
  const ranked = runs.toSorted((a, b) => a.profit - b.profit);
  return [0.5, 0.05].map((share) => {
    const run = ranked[Math.floor(share * (ranked.length - 1))];
    if (isTraced(run) || traces.length === 0) return run;
    return (
      traces[run.replication - 1] ?? traces[indexOfHighest(traces.map(({ profit }) => -Math.abs(profit - run.profit)))]
    );
  });
}

export const exampleJobCount = (of: PolicyRuns): number => chooseExamples(of).filter((run) => !isTraced(run)).length;

/** Runs are repeatable, so two are traced again at the end, rather than all kept until the best is known. */
export async function examplesOf(setup: StudySetup, of: PolicyRuns): Promise<StudyResult['examples']> {
  const traced = async (row: StudyRun | ExampleRun) =>
    exampleOf(row.products ? row : await runPolicy(setup, of.policy, row.replication, { detail: 'trace' }));
  const [typical, bad] = await Promise.all(chooseExamples(of).map(traced));
  return { policy: of.policy.name, typical, bad };
}
