import type { ProductPlan } from '../../model/plan.ts';
import { type Problem, targetWorth } from '../../model/problem.ts';
import type { Firm } from '../firm.ts';
import { capacityAt, type FirmState } from '../state.ts';
import { closePeriod } from './close-period.ts';
import { dispatch } from './dispatcher.ts';
import { logPeriod, openLogbook } from './logbook.ts';
import type { StandingPlan } from './standing-plan.ts';

export interface Rehearsal {
  readonly profit: number;
  /** With what the outlook's hedges count for. */
  readonly value: number;
  /** The first entry of each list is the period in which the rehearsal began. */
  readonly products: ProductPlan[];
}

/** What following a plan from `from` would bring if `outlook` came true, with its spare stages and no other delay. */
export function rehearse(
  firm: Firm,
  from: Readonly<FirmState>,
  plan: StandingPlan,
  outlook: Problem,
  periods = outlook.periods,
): Rehearsal {
  const expected = outlook.products;
  const state: FirmState = {
    ...from,
    products: from.products.map((own, index) => {
      const spareStages = expected[index].project?.steps.filter((stage) => stage.spare).length ?? 0;
      return { ...own, inventory: own.inventory.copy(), spareStages };
    }),
  };
  const products = openLogbook(firm);
  let profit = 0;
  let hedged = 0;
  for (let t = 0; t < periods; t++) {
    const decisions = dispatch(firm, state, plan, capacityAt(outlook.capacity, t));
    const closed = closePeriod(firm, state, plan, decisions, {
      demand: (product) => expected[product].demand[t],
      stageOutcome: () => 'finished',
    });
    logPeriod(products, state, decisions, closed.sales);
    profit += closed.profit;
    for (const [index, { inventory }] of state.products.entries())
      hedged += targetWorth(expected[index], t, inventory.stock);
  }
  return { profit, value: profit + hedged, products };
}
