import { revenueBeforeSale } from '../model/demand.ts';
import { inventoryOf } from '../model/ledger.ts';
import { productsOf, type Scenario } from '../model/scenario.ts';
import { serviceOf, serviceTotals } from '../model/service.ts';
import { plan } from '../planning/result/plan.ts';
import { drawFuture } from '../simulation/chance/future.ts';
import { hindsightBound } from '../simulation/chance/hindsight.ts';
import { firmOf } from '../simulation/firm.ts';
import { type Policy, parsePolicy } from '../simulation/policy/policy.ts';
import { runReplication } from '../simulation/run/replication.ts';
import type { ProductTrace } from '../simulation/run-result.ts';
import { loadSolver } from '../solver/solver.ts';
import type { Flows, Job, JobOutcome, RunJob } from './job.ts';
import type { SubjectData } from './subject.ts';
import { runTrial } from './trial.ts';

/** Flows are only drawn, and short numbers keep the journal small. */
const FLOW_DIGITS = 4;

/** Does any job, in any worker. */
export async function executeJob(job: Job, data: SubjectData): Promise<JobOutcome> {
  const { scenario } = data;
  switch (job.kind) {
    case 'run':
      return executeRun(job, parsePolicy(job.policy, scenario.calendar), data);
    case 'hindsight':
      return asJson({ bound: hindsightBound(firmOf(scenario), drawFuture(scenario, job.seed, job.replication)) });
    case 'plan': {
      const { scenario: _known, ...firstPlan } = await plan(scenario, { method: job.method, solver: job.solver });
      return asJson(firstPlan);
    }
    case 'trial':
      return asJson(await runTrial(scenario, { method: job.method, solver: job.solver, timeLimit: job.timeLimit }));
  }
}

/** The policy is given apart from the job, because a user's own cannot be read from its name. */
export async function executeRun(job: RunJob, policy: Policy, data: SubjectData): Promise<JobOutcome<RunJob>> {
  const { seed, replication, method, without, detail } = job;
  const [run] = await runReplication({
    scenario: data.scenario,
    startingPlan: data.plan,
    policies: [policy],
    solver: await loadSolver(job.solver),
    seed,
    replication,
    method,
    without,
    trace: true,
    hindsight: false,
  });
  const { capacity, products = [], firstPlan, outages, epochs, ...measures } = run;
  const flows = detail === 'measures' ? undefined : flowsOf(data.scenario, products);
  const revenueAtRisk = revenueBeforeSale(data.scenario, products);
  const service = serviceOf(data.scenario, products).map(serviceTotals);
  return asJson({ ...(detail === 'trace' ? run : measures), revenueAtRisk, service, flows });
}

function flowsOf(scenario: Scenario, traces: readonly ProductTrace[]): Flows[] {
  const rounded = (values: number[]) => values.map((value) => Number(Math.max(0, value).toPrecision(FLOW_DIGITS)));
  return productsOf(scenario).map((product, index) => ({
    demand: rounded(traces[index].demand),
    sales: rounded(traces[index].sales),
    stock: rounded(inventoryOf(product, traces[index]).stock),
  }));
}

/** An outcome is the same whether it comes from here, from a queue or from the journal, down to the sign of zero. */
const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));
