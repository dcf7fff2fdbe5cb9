import type { UncertaintySource } from '../../model/sources.ts';
import { activeSources, UNCERTAINTY_SOURCES } from '../../model/sources.ts';
import { range } from '../../support/collections.ts';
import { bestAmong } from '../comparison/levers.ts';
import { isCustom, neverReplans } from '../policies/traits.ts';
import type { LossBySource } from '../results.ts';
import type { PolicyRuns } from '../runs/replicate.ts';
import { bestOf, profitsOf } from '../runs/replicate.ts';
import type { StudySetup } from '../runs/setup.ts';
import { counting, runPolicy } from '../runs/setup.ts';
import { runWork } from '../runs/work.ts';
import { differences, estimate, mean } from '../statistics/estimates.ts';
import { judge, pairsAmong } from '../statistics/judgement.ts';

/** The extra runs for one policy may add this share to the plans that the comparison itself made. */
const SHARE_OF_WORK = 0.2;
/** The fewest that give an interval worth showing. */
const FEWEST_REPLICATIONS = 4;
/** Beyond this the ranking of the sources no longer changes. */
const MOST_REPLICATIONS = 200;

/** A policy whose loss is to be split, on its first `replications` futures. */
export interface LossStudy {
  readonly of: PolicyRuns;
  readonly sources: readonly UncertaintySource[];
  readonly replications: number;
}

/** Work is counted in plans made, because a count of seconds would make the result depend on the machine. */
const plansPerRun = ({ runs }: PolicyRuns): number => 1 + mean(runs.map((run) => run.replans));

/**
 * The best policy, for what is lost in spite of replanning, and one that never replans, for the plan's own robustness.
 * A user's own policy is left out: it may keep state, so it is asked only in the runs that the user ordered.
 * Under a `workLimit` the first is the best of the policies whose extra runs fit in it.
 */
export function chooseLossStudies(
  setup: StudySetup,
  all: readonly PolicyRuns[],
  requested?: number,
  workLimit = Infinity,
): LossStudy[] {
  const { scenario } = setup.subject.data;
  const sources = sourcesIn(setup, bestOf(all).runs.length);
  const builtIn = all.filter(({ policy }) => !isCustom(policy));
  if (sources.length === 0 || builtIn.length === 0 || requested === 0) return [];
  const fits = (of: PolicyRuns) =>
    requested !== undefined ||
    sources.length === 1 ||
    sources.length * FEWEST_REPLICATIONS * runWork(scenario, of.policy, plansPerRun(of) - 1) <= workLimit;
  const fixed = builtIn.find(({ policy }) => neverReplans(policy));
  const chosen = [bestAmong(builtIn.filter(fits), all), fixed].filter((each) => each !== undefined);
  const budget = SHARE_OF_WORK * all.reduce((sum, each) => sum + each.runs.length * plansPerRun(each), 0);
  return [...new Set(chosen)].map((of) => {
    const affordable = Math.floor(budget / (sources.length * plansPerRun(of)));
    const wanted = requested ?? Math.min(MOST_REPLICATIONS, Math.max(FEWEST_REPLICATIONS, affordable));
    // A lone source needs no run of its own, so it can use every future.
    return {
      of,
      sources,
      replications: Math.min(of.runs.length, sources.length > 1 ? wanted : (requested ?? Infinity)),
    };
  });
}

/** The user's own demand takes the place of the scenario's, and may do so in some futures only. */
function sourcesIn({ subject, demand }: StudySetup, futures: number): UncertaintySource[] {
  if (!demand) return activeSources(subject.data.scenario);
  const active = new Set(range(1, futures + 1).flatMap((future) => activeSources(demand.scenarioOf(future))));
  return UNCERTAINTY_SOURCES.filter((source) => active.has(source));
}

export const lossJobCount = ({ sources, replications }: LossStudy): number =>
  1 + (sources.length > 1 ? sources.length * replications : 0);

/** Runs the same futures again with one source switched off at a time. */
export async function lossBySource(setup: StudySetup, { of, sources, replications }: LossStudy): Promise<LossBySource> {
  const profits = profitsOf(of).slice(0, replications);
  const profitWithout = async (without: readonly UncertaintySource[], replication: number) =>
    (await runPolicy(setup, of.policy, replication, { without: [...without] })).profit;
  const lossTo = async (source: UncertaintySource) => {
    const spared: number[] = [];
    const runs = setup.scheduler.inOrder(counting(1, replications), (replication) =>
      profitWithout([source], replication),
    );
    for await (const profit of runs) spared.push(profit);
    return { source, spared };
  };

  // With every source off all futures are alike, and one run stands for them.
  const [certain, each] = await Promise.all([
    profitWithout(sources, 1),
    Promise.all(sources.length > 1 ? sources.map(lossTo) : []),
  ]);
  const total = estimate(profits.map((profit) => certain - profit));
  const split = (sources.length > 1 ? each : [{ source: sources[0], spared: profits.map(() => certain) }])
    .map((part) => ({ ...part, loss: estimate(differences(part.spared, profits)) }))
    .sort((a, b) => b.loss.mean - a.loss.mean);
  const [first, second] = split;
  return {
    policy: of.policy.name,
    replications,
    total,
    sources: split.map(({ source, loss, spared }) => ({ source, loss, judged: judge(spared, profits, split.length) })),
    lead: second ? judge(first.spared, second.spared, pairsAmong(split.length)) : null,
    interaction: split.reduce((rest, { loss }) => rest - loss.mean, total.mean),
  };
}
