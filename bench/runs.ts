import { type Design, generateScenario } from '../src/input/scenario/generate.ts';
import { checkRun } from '../src/model/check/checker.ts';
import type { Scenario } from '../src/model/scenario.ts';
import type { Planner } from '../src/planning/planner.ts';
import { drawFuture, openingIn } from '../src/simulation/chance/future.ts';
import { hindsightBound } from '../src/simulation/chance/hindsight.ts';
import { firmOf } from '../src/simulation/firm.ts';
import { parsePolicy } from '../src/simulation/policy/policy.ts';
import { firstPlansOf } from '../src/simulation/replanning/first-plan.ts';
import { PlanningOffice } from '../src/simulation/replanning/planning-office.ts';
import { runReplication } from '../src/simulation/run/replication.ts';
import { playOut } from '../src/simulation/run/run.ts';
import { loadSolver } from '../src/solver/solver.ts';
import { recordOf } from '../src/support/collections.ts';

/** Half of the paper's design at each level of each factor. */
export const DESIGNS: Design[] = [
  { timing: 'async', capacity: 0.8, teams: 2, cycles: 3, seed: 1 },
  { timing: 'sync', capacity: 1, teams: 6, cycles: 3, seed: 2 },
  { timing: 'sync', capacity: 1, teams: 2, cycles: 4, seed: 3 },
  { timing: 'async', capacity: 0.8, teams: 6, cycles: 4, seed: 4 },
];

/** A firm of the paper's design with every kind of uncertainty but market swings. */
export const uncertainFirm = (options: Design): Scenario => ({
  ...generateScenario(options),
  uncertainty: {
    demand: { noise: 0.1, drift: 0.05, market: 0 },
    development: { slip: 0.1, respin: 0.25 },
    capacity: { outage: 0.03, loss: 0.3 },
  },
});

/** One run's profit, with the replans made by a stand-in for the run's own planner. */
export async function profitWith(
  scenario: Scenario,
  policyText: string,
  replication: number,
  standIn: (planner: Planner) => Planner['search'],
): Promise<number> {
  const solver = await loadSolver();
  const firm = firmOf(scenario);
  const policy = { ...parsePolicy(policyText), method: 'augmented' as const };
  const future = drawFuture(scenario, 1, replication);
  const first = firstPlansOf(scenario, firm, solver)(policy, openingIn(firm, future));
  if (!first.planner) throw new Error('The first plan came without its planner.');
  const planner: Planner = { search: standIn(first.planner.fork()), fork: () => planner };
  const office = new PlanningOffice(firm, policy, solver, { ...first, planner });
  const { products } = await playOut(firm, future, office);
  const failed = office.epochs.find((epoch) => epoch.outcome === 'failed');
  if (failed) throw new Error(`The replan in period ${failed.period} failed: ${failed.error}`);
  return checkRun(scenario, { capacity: future.capacity, products, replans: office.epochs.length }).ledger.profit;
}

/** By future. */
export interface PolicyRuns {
  readonly bounds: number[];
  readonly profits: Record<string, number[]>;
  /** Of processor time, over all the futures. */
  readonly seconds: Record<string, number>;
}

/** Runs the policies in turn on each future of seed 1, so that a busy spell of the machine slows them alike. */
export async function runPolicies(scenario: Scenario, policies: string[], futures: number): Promise<PolicyRuns> {
  const solver = await loadSolver();
  const runs: PolicyRuns = { bounds: [], profits: recordOf(policies, () => []), seconds: recordOf(policies, () => 0) };
  for (let replication = 1; replication <= futures; replication++) {
    runs.bounds.push(hindsightBound(firmOf(scenario), drawFuture(scenario, 1, replication)));
    for (const text of policies) {
      const started = process.cpuUsage();
      const settings = { scenario, seed: 1, replication, solver, hindsight: false };
      const [{ profit }] = await runReplication({ ...settings, policies: [parsePolicy(text, scenario.calendar)] });
      const { user, system } = process.cpuUsage(started);
      runs.profits[text].push(profit);
      runs.seconds[text] += (user + system) / 1e6;
    }
  }
  return runs;
}
