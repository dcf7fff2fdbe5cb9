// Section 4 of Leca, Kempf and Uzsoy (2022). Its three methods keep the scenario's own units, and a fourth scales them.

import { isHedged } from '../../../model/problem.ts';
import { mostObjective } from '../../../solver/sum.ts';
import { withRounding } from '../../coordination/bound.ts';
import type { FeasiblePlan, Iteration, PlanningTask, ResourcePrices, Search } from '../../planner.ts';
import { relativeGap } from '../../planner.ts';
import { repairSchedule } from '../../repair/repair.ts';
import type { Decomposition } from './decomposition.ts';
import { decompose, linkScales } from './decomposition.ts';
import { describeRaw, excessOf, type Iterate, impliedPrices, violations, wholeSchedule } from './iterate.ts';
import { Responder } from './responder.ts';
import { augmentedUpdate, DEFLECTION, scaledUpdate, subgradientUpdate, type Update } from './updates.ts';

/** The paper's limit. */
const DEFAULT_ITERATIONS = 100;

/** Where the multipliers move, the prices that they imply swing, and the last ones are seldom the best for a repair. */
const ITERATIONS_PER_REPAIR = 5;

interface Variant {
  /** `firstProfit` is that of the repair at the first multipliers, for a step rule that needs something to aim at. */
  createUpdate(firstProfit: () => number, firm: Decomposition): Update;
  /** Once releases are worth competing for, Engineering's MILP takes many times as long as its relaxation. */
  readonly relaxesEngineering?: boolean;
  /** It keeps the best of many repairs, where the published methods have only their last. */
  readonly repairsOnTheWay?: boolean;
}

export const searchPaperSubgradient = (task: PlanningTask): Search =>
  search(task, { createUpdate: (firstProfit) => subgradientUpdate(firstProfit(), 0) });
export const searchPaperDeflected = (task: PlanningTask): Search =>
  search(task, { createUpdate: (firstProfit) => subgradientUpdate(firstProfit(), DEFLECTION) });
export const searchPaperAugmented = (task: PlanningTask): Search => search(task, { createUpdate: augmentedUpdate });
export const searchPaperScaled = (task: PlanningTask): Search =>
  search(task, {
    createUpdate: (firstProfit, firm) =>
      scaledUpdate(subgradientUpdate(firstProfit(), DEFLECTION), linkScales(firm, task.problem.periods)),
    relaxesEngineering: true,
    repairsOnTheWay: true,
  });

type RepairedPlan = FeasiblePlan & { prices: ResourcePrices };

const better = (one: RepairedPlan | undefined, other: RepairedPlan) => (one && one.value >= other.value ? one : other);

function* search(task: PlanningTask, { createUpdate, relaxesEngineering, repairsOnTheWay }: Variant): Search {
  const { problem, solver, stop } = task;
  const deadline = performance.now() + 1000 * (stop.timeLimit ?? Infinity);
  const secondsLeft = () => (deadline - performance.now()) / 1000;
  const firm = decompose(problem);
  const responders = () =>
    firm.agents.map(
      (agent) => new Responder(agent, solver, secondsLeft, relaxesEngineering && agent === firm.engineering),
    );
  const [plain, penalised] = [responders(), responders()];
  const repairAt = (multipliers: Float64Array, iterate?: Iterate): RepairedPlan => {
    const prices = impliedPrices(firm, plain, multipliers);
    const own = (iterate && wholeSchedule(firm, iterate)) ?? task.fallback;
    const { schedule, flows, profit, value } = repairSchedule({ ...task, schedule: own, prices });
    return { schedule, flows, profit, value, prices };
  };
  // The agents know nothing of hedges, so their bound is none for a problem that has them.
  const hasBound = !isHedged(problem);

  const iterations: Iteration[] = [];
  let multipliers: Float64Array = Float64Array.from(firm.links.firstMultipliers);
  const update = createUpdate(() => repairAt(multipliers).profit, firm);
  let last: (Iterate & { multipliers: Float64Array }) | undefined;
  let best: RepairedPlan | undefined;
  let bound = Infinity;
  let lagrangian = mostObjective(firm.corporate.program);
  while (iterations.length < (stop.iterations ?? DEFAULT_ITERATIONS)) {
    // Only the unpenalised Lagrangian is a bound.
    let responses = plain.map((responder) => responder.respond(multipliers, lagrangian));
    lagrangian = withRounding(responses.reduce((sum, response) => sum + response.bound, 0));
    bound = Math.min(bound, lagrangian);
    const weight = update.penaltyWeight();
    if (last && weight > 0) {
      const { excess, values } = last;
      responses = penalised.map((responder, agent) =>
        responder.respond(multipliers, bound, { weight, excess, previous: values[agent] }),
      );
    }
    const values = responses.map((response) => response.values);
    if (!values.every((answer) => answer !== null)) break;

    last = { values, excess: excessOf(firm, values), multipliers };
    if (repairsOnTheWay && iterations.length % ITERATIONS_PER_REPAIR === 0)
      best = better(best, repairAt(multipliers, last));
    iterations.push({ bound, lagrangian, ...violations(firm, last.excess) });
    yield { profit: best?.profit ?? null, bound };
    multipliers = update.next({ ...last, lagrangian });
    const proved = best && hasBound && (relativeGap(best.profit, bound) ?? Infinity) <= (stop.gap ?? 0);
    if (proved || secondsLeft() <= 0) break;
  }

  return {
    ...better(best, repairAt(last?.multipliers ?? multipliers, last)),
    bound: hasBound ? bound : null,
    iterations,
    raw: last && describeRaw(firm, last),
  };
}
