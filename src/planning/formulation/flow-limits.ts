import type { Problem, ProblemProduct } from '../../model/problem.ts';
import type { FabStage } from '../../model/scenario.ts';

/** Per period, the most of each quantity that a plan can have if it sells all it starts, as some best plan does. */
export type FlowLimits = Record<'starts' | 'wip' | 'completions' | 'finished' | 'sales', number[]>;

export function flowLimits(problem: Problem, product: ProblemProduct, mayStart: (t: number) => boolean): FlowLimits {
  const { demand, stock, usage } = product;
  const demandFrom = [...demand, 0];
  for (let t = demand.length - 1; t >= 0; t--) demandFrom[t] += demandFrom[t + 1];
  // A target may be worth stock that is never sold.
  const spare = product.targets.reduce((sum, { units }) => sum + Math.max(...units), 0);
  const fits = (stage: FabStage, t: number) =>
    usage[stage][t] > 0 ? problem.capacity[stage][t] / usage[stage][t] : Infinity;

  const limits: FlowLimits = { starts: [], wip: [], completions: [], finished: [], sales: [] };
  let { wip, finished } = stock;
  for (let t = 0; t < problem.periods; t++) {
    const later = demandFrom[t + 1] + spare;
    const starts = mayStart(t) ? Math.min(later, fits('transistor', t)) : 0;
    const completions = Math.min(wip, fits('metal', t));
    limits.sales.push(Math.min(demand[t], finished + completions));
    wip = Math.min(wip + starts, stock.wip + later);
    finished = Math.min(finished + completions, stock.finished + stock.wip + later);
    limits.starts.push(starts);
    limits.completions.push(completions);
    limits.wip.push(wip);
    limits.finished.push(finished);
  }
  return limits;
}
