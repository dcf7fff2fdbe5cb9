// Section 4 of Leca, Kempf and Uzsoy (2022), in the scenario's own units as there: no link is scaled.

import { isHedged } from '../../../model/problem.ts';
import { mostObjective } from '../../../solver/sum.ts';
import { withRounding } from '../../coordination/bound.ts';
import type { Iteration, PlanningTask, Search } from '../../planner.ts';
import { repairSchedule } from '../../repair/repair.ts';
import { decompose } from './decomposition.ts';
import { describeRaw, excessOf, type Iterate, impliedPrices, scheduleOf, violations } from './iterate.ts';
import { Responder } from './responder.ts';
import { augmentedUpdate, DEFLECTION, subgradientUpdate, type Update } from './updates.ts';

/** The paper's limit. */
const DEFAULT_ITERATIONS = 100;

export const searchPaperSubgradient = (task: PlanningTask): Search =>
  search(task, (firstProfit) => subgradientUpdate(firstProfit(), 0));
export const searchPaperDeflected = (task: PlanningTask): Search =>
  search(task, (firstProfit) => subgradientUpdate(firstProfit(), DEFLECTION));
export const searchPaperAugmented = (task: PlanningTask): Search => search(task, augmentedUpdate);

/** `firstProfit` is that of the repair at the first multipliers, for a step rule that needs something to aim at. */
function* search(task: PlanningTask, createUpdate: (firstProfit: () => number) => Update): Search {
  const { problem, solver, stop } = task;
  const deadline = performance.now() + 1000 * (stop.timeLimit ?? Infinity);
  const secondsLeft = () => (deadline - performance.now()) / 1000;
  const firm = decompose(problem);
  const responders = () => firm.agents.map((agent) => new Responder(agent, solver, secondsLeft));
  const [plain, penalised] = [responders(), responders()];

  const iterations: Iteration[] = [];
  let multipliers: Float64Array = Float64Array.from(firm.links.firstMultipliers);
  const update = createUpdate(
    () => repairSchedule({ ...task, schedule: task.fallback, prices: impliedPrices(firm, plain, multipliers) }).profit,
  );
  let last: (Iterate & { multipliers: Float64Array }) | undefined;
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
    iterations.push({ bound, lagrangian, ...violations(firm, last.excess) });
    yield { profit: null, bound };
    multipliers = update.next({ ...last, lagrangian });
    if (secondsLeft() <= 0) break;
  }

  const schedule = last ? scheduleOf(firm, last) : task.fallback;
  const prices = impliedPrices(firm, plain, last?.multipliers ?? multipliers);
  const { flows, profit, value, schedule: repaired } = repairSchedule({ ...task, schedule, prices });
  return {
    schedule: repaired,
    flows,
    profit,
    value,
    // The agents know nothing of hedges, so their bound is none for a problem that has them.
    bound: isHedged(problem) ? null : bound,
    iterations,
    prices,
    raw: last && describeRaw(firm, last, schedule),
  };
}
