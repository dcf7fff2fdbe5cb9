import type { ProductPlan } from '../../model/plan.ts';
import type { Firm } from '../firm.ts';
import type { FirmState } from '../state.ts';
import type { Decisions } from './dispatcher.ts';

/** One empty record per product, for `logPeriod` to fill. */
export function openLogbook(firm: Firm): ProductPlan[] {
  return firm.products.map(({ division, name }) => {
    return { division, name, released: null, stages: [], starts: [], completions: [], sales: [] };
  });
}

/** Adds a period that has just closed in `state`. */
export function logPeriod(
  logbook: readonly ProductPlan[],
  state: FirmState,
  decisions: Decisions,
  sales: readonly number[],
): void {
  logbook.forEach((record, index) => {
    record.released = state.products[index].released;
    record.stages.push(decisions.stages[index]);
    record.starts.push(decisions.starts[index]);
    record.completions.push(decisions.completions[index]);
    record.sales.push(sales[index]);
  });
}
