import { parsePlan, refuseBrokenPlan } from '../../input/plan/plan-file.ts';
import { parseScenario } from '../../input/scenario/read.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import { productsOf, type Scenario } from '../../model/scenario.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import { formatCount } from '../../support/format.ts';
import { parseOptions } from '../../support/library-options.ts';
import { bestOf, compare } from '../comparison/compare.ts';
import { jobCount, replicate } from '../comparison/replicate.ts';
import type { StudySetup } from '../comparison/setup.ts';
import { policiesToCompare } from '../comparison/setup.ts';
import { limitRuns, limitTraces } from '../limits.ts';
import { type SimulateOptions, simulateOptions } from '../options.ts';
import type { StudyResult } from '../results.ts';
import { bandSample, bandsOf } from './bands.ts';
import { exampleJobCount, examplesOf } from './examples.ts';
import { chooseLossStudies, lossBySource, lossJobCount } from './losses.ts';

type StudyExtent = Pick<SimulateOptions, 'precision' | 'trace' | 'lossReplications'> & { replications: number };

/** Runs replanning policies on the same random futures and says which to adopt. */
export async function simulate(scenario: Scenario, options: SimulateOptions = {}): Promise<StudyResult> {
  const settings = parseOptions(simulateOptions, options);
  const { replications, seed, method, solver } = settings;
  const checked = await parseScenario(scenario, { allowFiles: false });
  const policies = policiesToCompare(settings.policies, checked);
  const runs = policies.length * replications;
  limitRuns(
    runs,
    `${formatCount(policies.length, 'policy', 'policies')} × ${formatCount(replications, 'replication')}`,
  );
  if (settings.trace) limitTraces(runs * productsOf(checked).length * checked.periods);

  const plan = settings.plan === undefined ? undefined : parsePlan(settings.plan, checked, 'options.plan');
  if (plan) refuseBrokenPlan(checked, plan, 'options.plan');
  const subject = subjectOf({ scenario: checked, plan });
  return withScheduler(settings, (scheduler) =>
    study({ scheduler, subject, seed, method, solver }, policies, settings),
  );
}

/** The comparison, and then the evidence that can be gathered only once the best policy is known. */
export async function study(setup: StudySetup, policies: readonly Policy[], extent: StudyExtent): Promise<StudyResult> {
  const { scheduler, subject, seed, method, solver } = setup;
  const { scenario, plan } = subject.data;
  scheduler.stage('Comparing policies', jobCount(policies.length, extent.replications));
  const all = await replicate(setup, policies, { ...extent, sampled: bandSample(scenario, policies.length) });
  const comparison = compare(all, extent.precision);

  const best = bestOf(all);
  const lossStudies = chooseLossStudies(setup, all, extent.lossReplications);
  const lossJobs = lossStudies.reduce((sum, each) => sum + lossJobCount(each), 0);
  scheduler.stage('Testing robustness', exampleJobCount(best) + lossJobs + (plan ? 0 : 1));
  const [examples, losses, firstPlan] = await Promise.all([
    examplesOf(setup, best),
    Promise.all(lossStudies.map((each) => lossBySource(setup, each))),
    plan ? null : scheduler.run({ kind: 'plan', method, solver }, subject),
  ]);

  return {
    format: 1,
    kind: 'study',
    seed,
    method,
    solver,
    ...comparison,
    policies: comparison.policies.map((each, index) => ({ ...each, bands: bandsOf(scenario, all[index].flows) })),
    losses,
    examples,
    firstPlan,
    scenario,
  };
}
