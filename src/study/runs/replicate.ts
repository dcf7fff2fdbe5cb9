import type { Flows, JobOutcome, RunJob, RunLaunches } from '../../jobs/job.ts';
import type { Workload } from '../../jobs/scheduling/stage.ts';
import type { Service } from '../../model/service.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import type { RunResult, Trace } from '../../simulation/run-result.ts';
import { highest } from '../../support/collections.ts';
import { isCustom } from '../policies/traits.ts';
import type { ExampleRun, StudyRun } from '../results.ts';
import { mean, precisionOf } from '../statistics/estimates.ts';
import type { StudySetup } from './setup.ts';
import { counting, runPolicy, subjectOfFuture } from './setup.ts';
import { workloadOf } from './work.ts';

/** All that is kept of one policy's runs, which are on the first futures: a row each, and more of the first few. */
export interface PolicyRuns {
  readonly policy: Policy;
  readonly runs: StudyRun[];
  readonly launches: RunLaunches[];
  readonly flows: Flows[][];
  readonly services: Service[][];
  /** Of a custom policy, which may keep state or toss coins, so that its runs cannot be played again. */
  readonly traces: ExampleRun[];
}

export interface Keeping {
  /** Every row keeps its trace. */
  readonly trace?: boolean;
  /** The futures whose flows are kept. */
  readonly sampled?: number;
  /** The futures whose traces are kept for a custom policy. */
  readonly remembered?: number;
}

/** Fewer runs can agree by luck, and a study would stop on an interval that is too narrow. */
const FEWEST_FOR_PRECISION = 10;
/** A check reads every row, so a long study is checked only when it has grown by this share. */
const GROWTH_BETWEEN_CHECKS = 0.01;

/** Enough futures for the mean fate of each product's demand, so that its memory does not grow with the study. */
const MOST_SERVICES = 200;

export const profitsOf = ({ runs }: Pick<PolicyRuns, 'runs'>): number[] => runs.map(({ profit }) => profit);

/** The one with the highest mean profit, among those that ran on the most futures. */
export function bestOf<Each extends Pick<PolicyRuns, 'runs'>>(all: readonly Each[]): Each {
  return highest(all, (each) => [each.runs.length, mean(profitsOf(each))])[0];
}

/** The runs of a comparison, as they come in. */
export class Replications {
  readonly all: PolicyRuns[] = [];
  readonly #bounds: number[] = [];

  constructor(
    readonly setup: StudySetup,
    policies: readonly Policy[],
    private readonly keeping: Keeping = {},
  ) {
    for (const policy of policies) this.enter(policy);
  }

  /** The futures that any policy has met. */
  get futures(): number {
    return this.#bounds.length;
  }

  enter(policy: Policy): PolicyRuns {
    const entered = { policy, runs: [], launches: [], flows: [], services: [], traces: [] };
    this.all.push(entered);
    return entered;
  }

  /** What is left to do before `field` has met the futures up to `last`. */
  remaining(field: readonly PolicyRuns[], last: number): Workload {
    const lots = field.map(({ policy, runs }) => ({ policy, runs: last - runs.length }));
    return workloadOf(this.setup.subject.data.scenario, Math.max(0, last - this.futures), lots);
  }

  /**
   * Runs `field` on the futures up to `last` that it has not met. They are taken up in order however they finish, so
   * the point at which `precision` stops the study depends neither on the workers nor on what the journal held.
   */
  async extend(field: readonly PolicyRuns[], last: number, precision?: number): Promise<void> {
    const first = 1 + Math.min(...field.map(({ runs }) => runs.length));
    const futures = this.setup.scheduler.inOrder(counting(first, last), (replication, unwanted) => {
      const due = field.filter(({ runs }) => runs.length < replication);
      return Promise.all([
        Promise.all(due.map(async (of) => ({ of, outcome: await this.#run(of.policy, replication, unwanted) }))),
        this.#bounds[replication - 1] ?? this.#bound(replication, unwanted),
        replication,
      ]);
    });
    let nextCheck = FEWEST_FOR_PRECISION;
    for await (const [finished, bound, replication] of futures) {
      this.#bounds[replication - 1] = bound;
      for (const { of, outcome } of finished) this.#keep(of, outcome, bound);
      if (precision === undefined || replication < nextCheck) continue;
      if (precisionOf(field.map(profitsOf), precision).reached) break;
      nextCheck = Math.ceil(replication * (1 + GROWTH_BETWEEN_CHECKS));
    }
  }

  #run(policy: Policy, replication: number, unwanted: AbortSignal): Promise<JobOutcome<RunJob>> {
    const { trace, sampled = 0 } = this.keeping;
    const traced = trace || this.#remembers(policy, replication);
    const detail = traced ? 'trace' : replication <= sampled ? 'flows' : 'measures';
    return runPolicy(this.setup, policy, replication, { detail, unwanted });
  }

  async #bound(replication: number, unwanted: AbortSignal): Promise<number> {
    const { scheduler, seed } = this.setup;
    const subject = subjectOfFuture(this.setup, replication);
    return (await scheduler.run({ kind: 'hindsight', seed, replication }, subject, unwanted)).bound;
  }

  #remembers(policy: Policy, replication: number): boolean {
    return isCustom(policy) && replication <= (this.keeping.remembered ?? 0);
  }

  #keep(of: PolicyRuns, outcome: JobOutcome<RunJob>, hindsightBound: number): void {
    const { trace, sampled = 0 } = this.keeping;
    const { plannedReleases, releases, revenueAtRisk, service, flows, ...whole } = outcome;
    const { capacity, products, firstPlan, outages, epochs, ...row } = whole;
    const shareOfHindsight = hindsightBound > 0 ? row.profit / hindsightBound : null;
    of.runs.push({ ...(trace ? whole : row), hindsightBound, shareOfHindsight });
    of.launches.push({ plannedReleases, releases, revenueAtRisk });
    if (row.replication <= MOST_SERVICES) of.services.push(service);
    if (flows && row.replication <= sampled) of.flows.push(flows);
    if (this.#remembers(of.policy, row.replication)) of.traces.push(exampleOf(whole));
  }
}

export const isTraced = <Run extends Partial<Trace>>(run: Run): run is Run & Trace => run.products !== undefined;

export function exampleOf(run: Pick<RunResult, 'replication' | 'profit' | keyof Trace>): ExampleRun {
  if (!isTraced(run)) throw new Error(`Replication ${run.replication} came back without its trace`);
  const { replication, profit, capacity, products, firstPlan, outages, epochs } = run;
  return { replication, profit, capacity, products, firstPlan, outages, epochs };
}
