import { type Problem, problemOf } from '../model/problem.ts';
import { type Development, productsOf, type Scenario } from '../model/scenario.ts';

/** The scenario as those who plan and dispatch know it: the problem at the outset, and each product's development. */
export interface Firm extends Problem {
  readonly developments: readonly (Development | undefined)[];
}

export function firmOf(scenario: Scenario): Firm {
  return { ...problemOf(scenario), developments: productsOf(scenario).map(({ development }) => development) };
}
