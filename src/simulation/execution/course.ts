import { ownDemands } from '../../model/demand.ts';
import type { Series } from '../../model/scenario.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { Firm } from '../firm.ts';
import type { Situation } from '../state.ts';
import type { StandingPlan } from './standing-plan.ts';

/** How one product's plan plays out on the forecast that it was made for. The first entry of each series is period 1. */
export interface Course {
  readonly level: number;
  /** Its own demand, and that with the orders that wait. */
  readonly demand: Series;
  readonly open: Series;
  readonly sales: Series;
  /** Whether the plan chose to leave orders unmet, as it does where the fab is full. */
  readonly rationed: readonly boolean[];
  /** Closing stock, and the part of it that a target asks for. */
  readonly stock: Series;
  readonly target: Series;
  /** The WIP that could enter the metal stage in a period and does not. */
  readonly heldBack: Series;
}

/** The course of each product, up to the period in which the plan's production ends. */
export function coursesOf(firm: Firm, { state, levels }: Situation, plan: StandingPlan): Course[] {
  const forecasts = firm.products.map(({ demand }, index) => demand.map((units) => units * levels[index]));
  const demands = ownDemands(
    firm.products,
    forecasts,
    plan.products.map(({ released }) => released),
  );
  return firm.products.map((product, index) => {
    const { starts, completions, keptBack, released, rationed, target } = plan.products[index];
    const inventory = state.products[index].inventory.copy();
    const [open, sales, stock, heldBack] = [0, 1, 2, 3].map(() => new Array<number>(state.t).fill(0));
    const demand = demands[index];
    for (let t = state.t; t < rationed.length; t++) {
      const completed = Math.min(completions[t], inventory.ready);
      heldBack.push(inventory.ready - completed);
      inventory.produce(starts[t] * goodPerStart(product, released, t), completed);
      open.push(inventory.open(demand[t]));
      sales.push(Math.min(open[t], Math.max(0, inventory.stock - keptBack[t])));
      inventory.sell(sales[t], demand[t]);
      stock.push(inventory.stock);
    }
    return { level: levels[index], demand, open, sales, rationed, stock, target, heldBack };
  });
}
