import { movedShare } from '../../model/demand.ts';
import { STAGES_PER_CYCLE } from '../../model/stages.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { Firm } from '../firm.ts';
import type { FirmState, ProductState } from '../state.ts';
import type { Decisions } from './dispatcher.ts';
import type { StandingPlan } from './standing-plan.ts';

/** How a period of work ends. `unfinished` leaves the attempt under way. */
export type StageOutcome = 'unfinished' | 'finished' | 'slip' | 'respin';

/** What chance decides in a period, by product. */
export interface Reality {
  /** Before any of it moves. */
  demand(product: number): number;
  /** Asked once for each stage worked, before the period is added to it. */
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
  const ownDemand = ownDemandsIn(firm, state, reality);
  const sales = firm.products.map((product, index) => {
    const own = state.products[index];
    const { inventory } = own;
    if (decisions.stages[index]) resolveStage(own, reality.stageOutcome(index), t);
    inventory.produce(decisions.starts[index] * goodPerStart(product, own.released, t), decisions.completions[index]);
    const forSale = Math.max(0, inventory.stock - plan.products[index].keptBack[t]);
    const sold = Math.min(inventory.open(ownDemand[index]), forSale);
    inventory.sell(sold, ownDemand[index]);
    revenue += product.price[t] * sold;
    holding += inventory.wipHolding(t) + inventory.stockHolding(t);
    return sold;
  });
  state.cash = state.cash - decisions.spending + revenue;
  state.t++;
  return { sales, profit: revenue - decisions.spending - holding };
}

function ownDemandsIn({ products }: Firm, state: FirmState, reality: Reality): number[] {
  const own: number[] = [];
  for (let index = 0; index < products.length; index++) {
    const { predecessor } = products[index];
    const units = reality.demand(index);
    own.push(units);
    if (predecessor === null) continue;
    const moved = units * movedShare(products[index], state.products[index].released, state.t);
    own[index] -= moved;
    own[predecessor] += moved;
  }
  return own;
}

function resolveStage(own: ProductState, outcome: StageOutcome, t: number): void {
  own.lastWorked = t;
  own.into = outcome === 'unfinished' ? own.into + 1 : 0;
  if (outcome === 'unfinished' || outcome === 'slip') return;
  own.stagesDone++;
  if (outcome === 'respin') {
    own.stagesNeeded += STAGES_PER_CYCLE;
    own.lastRespin = t;
  }
  if (own.stagesDone === own.stagesNeeded + own.spareStages) own.released = t + 1;
}
