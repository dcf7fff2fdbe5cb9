import { STAGES_PER_CYCLE } from '../../model/stages.ts';
import type { Firm } from '../firm.ts';
import type { FirmState, ProductState } from '../state.ts';
import type { Decisions } from './dispatcher.ts';
import type { StandingPlan } from './standing-plan.ts';

export type StageOutcome = 'finished' | 'slip' | 'respin';

/** What chance decides in a period, by product. */
export interface Reality {
  demand(product: number): number;
  /** Asked once for each stage worked. */
  stageOutcome(product: number): StageOutcome;
}

/** Resolves a period's decisions, does its accounts by rules 8 and 9, and moves the state on to the next period. */
export function closePeriod(
  firm: Firm,
  state: FirmState,
  plan: StandingPlan,
  decisions: Decisions,
  reality: Reality,
): { sales: number[]; profit: number } {
  const { t } = state;
  let revenue = 0;
  let holding = 0;
  const sales = firm.products.map(({ price }, index) => {
    const own = state.products[index];
    const { inventory } = own;
    if (decisions.stages[index]) resolveStage(own, reality.stageOutcome(index), t);
    inventory.produce(decisions.starts[index], decisions.completions[index]);
    const forSale = Math.max(0, inventory.stock - plan.products[index].keptBack[t]);
    const sold = Math.min(reality.demand(index), forSale);
    inventory.sell(sold, reality.demand(index));
    revenue += price[t] * sold;
    holding += inventory.wipHolding(t) + inventory.stockHolding(t);
    return sold;
  });
  state.cash = state.cash - decisions.spending + revenue;
  state.t++;
  return { sales, profit: revenue - decisions.spending - holding };
}

function resolveStage(own: ProductState, outcome: StageOutcome, t: number): void {
  own.lastWorked = t;
  if (outcome === 'slip') return;
  own.stagesDone++;
  if (outcome === 'respin') {
    own.stagesNeeded += STAGES_PER_CYCLE;
    own.lastRespin = t;
  }
  if (own.stagesDone === own.stagesNeeded + own.spareStages) own.released = t + 1;
}
