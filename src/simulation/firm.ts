import type { DevelopmentFigures } from '../model/figures.ts';
import { developmentFigures } from '../model/figures.ts';
import { type Problem, problemOf } from '../model/problem.ts';
import { productsOf, type Scenario } from '../model/scenario.ts';

/** The scenario as those who plan and dispatch know it: the problem at the outset, and each product's development. */
export interface Firm extends Problem {
  readonly developments: readonly (DevelopmentFigures | undefined)[];
}

export function firmOf(scenario: Scenario): Firm {
  return {
    ...problemOf(scenario),
    developments: productsOf(scenario).map(({ development }) => development && developmentFigures(development)),
  };
}
