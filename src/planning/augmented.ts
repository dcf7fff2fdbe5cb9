import { RESOURCES, section } from './agents/messages.ts';
import { withRounding } from './coordination/bound.ts';
import { Coordinator } from './coordination/coordinator.ts';
import type { Iteration, PlanningTask, ResourcePrices, Search } from './planner.ts';
import { ProductionPlanner } from './repair/production.ts';
import { Repair } from './repair/repair.ts';

export function* searchAugmented({ problem, solver, fallback, stop }: PlanningTask): Search {
  const coordinator = new Coordinator(problem);
  const repair = new Repair(problem, coordinator.market, new ProductionPlanner(solver), fallback);
  const iterations: Iteration[] = [];
  coordinator.open();
  while (iterations.length < (stop.iterations ?? 100)) {
    coordinator.iterate();
    iterations.push({ bound: withRounding(coordinator.bound), residual: coordinator.residual() });
  }
  yield { profit: null, bound: coordinator.bound };
  repair.attempt(coordinator.bestPrices, 100);
  const { schedule, flows, profit } = repair.secure(coordinator.bestPrices);
  const prices = Object.fromEntries(
    RESOURCES.map((r) => [r, [...section(coordinator.bestPrices, r)]]),
  ) as ResourcePrices;
  return { schedule, flows, profit, bound: withRounding(coordinator.bound), iterations, prices };
}
