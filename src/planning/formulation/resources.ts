import type { Series } from '../../model/scenario.ts';
import type { LinearProgram } from '../../solver/linear-program.ts';
import { addAmount, constant, mostOf, plus, type Quantity, requireAtMost, requireEqual } from '../../solver/sum.ts';

/** A resource's row in each period, or null where it cannot run short. */
export type ResourceRows = readonly (number | null)[];

/** Rules 4 and 7. */
export function limitCapacity(
  program: LinearProgram,
  name: string,
  capacity: Series,
  use: (t: number) => Quantity,
): ResourceRows {
  return capacity.map((limit, index) => requireAtMost(program, use(index), constant(limit), `${name}.t${index + 1}`));
}

/** Rule 8: a period's spending comes out of the cash held when it opens, and its revenue arrives when it closes. */
export function limitSpendingToCash(
  program: LinearProgram,
  cash: number,
  spending: readonly Quantity[],
  revenue: readonly Quantity[],
): ResourceRows {
  // Cash that could never be spent would only blunt the rows' precision.
  const mostSpent = spending.reduce((sum, spent) => sum + mostOf(program, spent), 0);
  if (mostSpent <= cash) return spending.map(() => null);
  let opening = constant(cash);
  return spending.map((spent, index) => {
    const unspent = addAmount(program, mostOf(program, opening), `unspent.t${index + 1}`);
    const row = requireEqual(program, plus(spent, unspent), opening, `cash.t${index + 1}`);
    opening = plus(unspent, revenue[index]);
    return row;
  });
}
