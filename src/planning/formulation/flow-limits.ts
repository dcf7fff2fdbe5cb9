import { startToSale } from '../../model/demand.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import type { FabStage } from '../../model/scenario.ts';
import { goodPerStart } from '../../model/transition.ts';

/** Per period, the most of each quantity that a plan can have if it sells all it starts, as some best plan does. */
export type FlowLimits = Record<
  'starts' | 'goodUnits' | 'wip' | 'completions' | 'finished' | 'sales' | 'open',
  number[]
>;

/** `demand` is the most that the product's own demand can be. */
export function flowLimits(
  problem: Problem,
  product: ProblemProduct,
  mayStart: (t: number) => boolean,
  demand = product.demand,
): FlowLimits {
  const { stock, usage, underWay, leadTime } = product;
  const demandFrom = [...demand, 0];
  for (let t = demand.length - 1; t >= 0; t--) demandFrom[t] += demandFrom[t + 1];
  const carried = [product.waiting];
  for (const [t, units] of demand.entries()) carried.push(product.backlog * (carried[t] + units));
  const sellableFrom = (t: number) => (t < demand.length ? demandFrom[t] + carried[t] : 0);
  // A target may be worth stock that is never sold.
  const spare = product.targets.reduce((sum, { units }) => sum + Math.max(...units), 0);
  const fits = (stage: FabStage, t: number) =>
    usage[stage][t] > 0 ? problem.capacity[stage][t] / usage[stage][t] : Infinity;
  const worstRamp = Math.min(1, ...product.ramp.filter((factor) => factor > 0));
  const total = (list: readonly number[], first: number) => list.reduce((sum, units) => sum + units, first);
  const [openingWip, openingStock] = [total(underWay.wip, stock.wip), total(underWay.finished, stock.finished)];

  const limits: FlowLimits = { starts: [], goodUnits: [], wip: [], completions: [], finished: [], sales: [], open: [] };
  let [wip, finished] = [stock.wip, stock.finished];
  for (let t = 0; t < problem.periods; t++) {
    const later = sellableFrom(t + 1) + spare;
    const good = goodPerStart(product, null, t);
    const wanted = mayStart(t) && good > 0 ? sellableFrom(t + startToSale(product)) + spare : 0;
    limits.starts.push(wanted > 0 ? Math.min(wanted / good / worstRamp, fits('transistor', t)) : 0);
    limits.goodUnits.push(Math.min(wanted, limits.starts[t] * good));
    wip += underWay.wip[t] ?? 0;
    limits.completions.push(Math.min(wip, fits('metal', t)));
    const delivered = (limits.completions[t + 1 - leadTime.metal] ?? 0) + (underWay.finished[t] ?? 0);
    limits.open.push(demand[t] + carried[t]);
    limits.sales.push(Math.min(limits.open[t], finished + delivered));
    wip = Math.min(wip + (limits.goodUnits[t + 1 - leadTime.transistor] ?? 0), openingWip + later);
    finished = Math.min(finished + delivered, openingStock + openingWip + later);
    limits.wip.push(wip);
    limits.finished.push(finished);
  }
  return limits;
}
