import { parsePlan, refuseBrokenPlan } from '../../input/plan/plan-file.ts';
import { parseScenario } from '../../input/scenario/read.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import { refuseUnplannable } from '../../planning/methods/limits.ts';
import { formatCount } from '../../support/format.ts';
import { parseOptions } from '../../support/library-options.ts';
import { compare } from '../comparison/compare.ts';
import { limitRuns, limitTraces } from '../limits.ts';
import type { SimulateOptions } from '../options.ts';
import { DEFAULT_REPLICATIONS, simulateOptions } from '../options.ts';
import type { Lineup } from '../policies/defaults.ts';
import { lineupOf } from '../policies/defaults.ts';
import type { StudyResult } from '../results.ts';
import { bestOf, Replications } from '../runs/replicate.ts';
import type { StudySetup } from '../runs/setup.ts';
import { SuppliedDemand } from '../runs/supplied-demand.ts';
import { jobWeigher, WORK_BUDGET, workloadOf } from '../runs/work.ts';
import type { Extent } from './allocation.ts';
import { isRationed, runComparison } from './allocation.ts';
import { bandSample, bandsOf } from './bands.ts';
import { exampleJobCount, examplesOf, rememberedFutures } from './examples.ts';
import { chooseLossStudies, lossBySource, lossJobCount } from './losses.ts';
import { transitionsOf } from './transitions.ts';

type StudyExtent = Extent & Pick<SimulateOptions, 'trace' | 'lossReplications'>;

/** Of the budget for the comparison, what the loss by source may add. */
const LOSS_SHARE = 0.25;

/** Runs replanning policies on the same random futures and says which to adopt. */
export async function simulate(scenario: Scenario, options: SimulateOptions = {}): Promise<StudyResult> {
  const settings = parseOptions(simulateOptions, options);
  const { replications = DEFAULT_REPLICATIONS, seed, method, solver, signal } = settings;
  const checked = await parseScenario(scenario, { allowFiles: false });
  const lineup = lineupOf(settings, checked);
  refuseUnplannable(checked, [method, ...lineup.policies.map((policy) => policy.method)]);
  const testsHedge = settings.policies === undefined;
  const policies = lineup.policies.length + Number(testsHedge);
  const runs = policies * replications;
  limitRuns(runs, `${formatCount(policies, 'policy', 'policies')} × ${formatCount(replications, 'replication')}`);
  if (settings.trace) limitTraces(runs * productsOf(checked).length * checked.periods);
  const plan = settings.plan === undefined ? undefined : parsePlan(settings.plan, checked, 'options.plan');
  if (plan) refuseBrokenPlan(checked, plan, 'options.plan');

  const subject = subjectOf({ scenario: checked, plan });
  const demand = settings.demand && (await SuppliedDemand.ask(settings.demand, subject.data, replications, signal));
  return withScheduler(settings, (scheduler) =>
    study({ scheduler, subject, demand, seed, method, solver }, lineup, { ...settings, testsHedge }),
  );
}

/** The comparison, and then the evidence that can be gathered only once the best policy is known. */
export async function study(setup: StudySetup, lineup: Lineup, extent: StudyExtent): Promise<StudyResult> {
  const { scheduler, subject, seed, method, solver } = setup;
  const { scenario, plan } = subject.data;
  const { policies, baseline } = lineup;
  const { trace, precision, budget = WORK_BUDGET } = extent;
  const sampled = bandSample(scenario, policies.length);
  const runs = new Replications(setup, policies, { trace, sampled, remembered: rememberedFutures(scenario) });
  await runComparison(runs, baseline, extent);
  const { all } = runs;
  const suppliedDemand = setup.demand?.products(runs.futures) ?? [];
  const wanted = isRationed(extent) ? DEFAULT_REPLICATIONS : undefined;
  const comparison = compare(all, { scenario, baseline, precision, wanted, ownDemand: suppliedDemand.length > 0 });

  const best = bestOf(all);
  const lossLimit = comparison.allocation ? LOSS_SHARE * budget : Infinity;
  const lossStudies = chooseLossStudies(setup, all, extent.lossReplications, lossLimit);
  const weigh = jobWeigher(
    scenario,
    all.map(({ policy }) => policy),
  );
  const workload = workloadOf(scenario, plan ? 0 : 1, [
    { policy: best.policy, runs: exampleJobCount(best) },
    ...lossStudies.map((each) => ({ policy: each.of.policy, runs: lossJobCount(each) })),
  ]);
  scheduler.stage('Testing robustness', workload, weigh);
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
    policies: comparison.policies.map((each, index) => ({
      ...each,
      bands: bandsOf(scenario, all[index].flows),
      transitions: transitionsOf(scenario, all[index].services),
    })),
    losses,
    suppliedDemand,
    examples,
    firstPlan,
    scenario,
  };
}
