import type { Firm } from '../firm.ts';
import type { Progress, State } from '../state.ts';
import type { Work } from './dispatcher.ts';
import type { StandingPlan } from './standing-plan.ts';

export type StageOutcome = 'finished' | 'slip' | 'respin';

/** What chance decides in a period, by product. */
export interface Reality {
  demand(product: number): number;
  /** Asked once for each stage worked. */
  stageOutcome(product: number): StageOutcome;
}

/** Resolves a period's work, does its accounts by rules 8 and 9, and moves the state on to the next period. */
export function closePeriod(
  firm: Firm,
  state: State,
  plan: StandingPlan,
  work: Work,
  reality: Reality,
): { sales: number[]; profit: number } {
  const t = state.period - 1;
  let revenue = 0;
  let holding = 0;
  const sales = firm.products.map(({ index, price, holdingCost }) => {
    const progress = state.products[index];
    if (work.stages[index]) resolveStage(progress, reality.stageOutcome(index), state.period);
    progress.wip += work.starts[index] - work.completions[index];
    progress.stock += work.completions[index];
    const forSale = Math.max(0, progress.stock - plan.products[index].keptBack[t]);
    const sold = Math.min(reality.demand(index), forSale);
    progress.stock -= sold;
    revenue += price[t] * sold;
    holding += holdingCost.wip[t] * progress.wip + holdingCost.finished[t] * progress.stock;
    return sold;
  });
  state.cash = state.cash - work.spending + revenue;
  state.period++;
  return { sales, profit: revenue - work.spending - holding };
}

function resolveStage(progress: Progress, outcome: StageOutcome, period: number): void {
  progress.lastWorked = period;
  if (outcome === 'slip') return;
  progress.stagesDone++;
  if (outcome === 'respin') {
    progress.stagesNeeded += 3;
    progress.lastRespin = period;
  }
  if (progress.stagesDone === progress.stagesNeeded + progress.spareStages) progress.released = period;
}
