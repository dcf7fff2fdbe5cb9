import type { ProductPlan } from '../../model/plan.ts';
import { type Problem, targetWorth } from '../../model/problem.ts';
import type { Firm } from '../firm.ts';
import type { Situation } from '../state.ts';
import { capacityAt, currentStage, type FirmState } from '../state.ts';
import type { Reality } from './close-period.ts';
import { closePeriod } from './close-period.ts';
import { dispatch } from './dispatcher.ts';
import { logPeriod, openLogbook } from './logbook.ts';
import type { Pull } from './pull.ts';
import type { StandingPlan } from './standing-plan.ts';

export interface Rehearsal {
  readonly profit: number;
  /** With what the outlook's hedges count for. */
  readonly value: number;
  /** The first entry of each list is the period in which the rehearsal began. */
  readonly products: ProductPlan[];
}

/** What following a plan would bring if the forecast came true, with `outlook`'s spare stages and no other delay. */
export function rehearse(
  firm: Firm,
  { state: from, levels, demandRisks }: Situation,
  plan: StandingPlan,
  outlook: Problem,
  periods = outlook.periods,
  pull?: Pull,
): Rehearsal {
  const expected = outlook.products;
  const state: FirmState = {
    ...from,
    products: from.products.map((own, index) => {
      const spareStages = expected[index].project?.steps.filter(({ spare, joined }) => spare && !joined).length ?? 0;
      return { ...own, inventory: own.inventory.copy(), spareStages };
    }),
  };
  const asForecast: Reality = {
    demand: (index) => firm.products[index].demand[state.t] * levels[index],
    stageOutcome: (index) => {
      const own = state.products[index];
      return own.into + 1 < (firm.developments[index]?.duration[currentStage(own)] ?? 0) ? 'unfinished' : 'finished';
    },
  };
  const products = openLogbook(firm);
  let profit = 0;
  let hedged = 0;
  for (let t = 0; t < periods; t++) {
    const requests = pull?.requests({ state, levels, demandRisks });
    const decisions = dispatch(firm, state, plan, capacityAt(outlook.capacity, t), requests);
    const closed = closePeriod(firm, state, plan, decisions, asForecast);
    logPeriod(products, state, decisions, closed.sales);
    profit += closed.profit;
    for (let index = 0; index < expected.length; index++)
      hedged += targetWorth(expected[index], t, state.products[index].inventory.stock);
  }
  return { profit, value: profit + hedged, products };
}
