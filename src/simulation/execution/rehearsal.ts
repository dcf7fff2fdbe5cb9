import type { ProductPlan } from '../../model/plan.ts';
import type { Problem } from '../../model/problem.ts';
import { productsOf } from '../../model/scenario.ts';
import type { Firm } from '../firm.ts';
import { capacityAt, type State } from '../state.ts';
import { closePeriod } from './close-period.ts';
import { dispatch } from './dispatcher.ts';
import { logPeriod, openLogbook } from './logbook.ts';
import type { StandingPlan } from './standing-plan.ts';

export interface Rehearsal {
  readonly profit: number;
  /** The first entry of each list is the period in which the rehearsal began. */
  readonly products: ProductPlan[];
}

/** What following a plan from `from` would bring if `outlook` came true, with its spare stages and no other delay. */
export function rehearse(
  firm: Firm,
  from: Readonly<State>,
  plan: StandingPlan,
  outlook: Problem,
  periods = outlook.periods,
): Rehearsal {
  const expected = productsOf(outlook);
  const state: State = {
    ...from,
    products: from.products.map((progress, index) => {
      const spareStages = expected[index].project?.stages.filter((stage) => stage.spare).length ?? 0;
      return { ...progress, spareStages };
    }),
  };
  const products = openLogbook(firm);
  let profit = 0;
  for (let t = 0; t < periods; t++) {
    const work = dispatch(firm, state, plan, capacityAt(outlook.capacity, t));
    const closed = closePeriod(firm, state, plan, work, {
      demand: (product) => expected[product].demand[t],
      stageOutcome: () => 'finished',
    });
    logPeriod(products, state, work, closed.sales);
    profit += closed.profit;
  }
  return { profit, products };
}
