import type { DevelopmentFigures } from '../model/figures.ts';
import { developmentFigures } from '../model/figures.ts';
import { type Problem, problemOf } from '../model/problem.ts';
import { productsOf, type Scenario } from '../model/scenario.ts';
import { activeSources } from '../model/sources.ts';
import type { Risks } from '../planning/hedge/risks.ts';
import { risksOf } from '../planning/hedge/risks.ts';

/** The scenario as those who plan and dispatch know it: the problem at the outset, and each product's development. */
export interface Firm extends Problem {
  readonly developments: readonly (DevelopmentFigures | undefined)[];
  /** Nothing can make a run differ from its plan. */
  readonly isCertain: boolean;
  /** As the scenario states them. */
  readonly risks: Risks;
  /** By product: its orders are recorded ones, so nobody tells the firm their level. */
  readonly isBackTested: readonly boolean[];
}

/** Every run of a study has the same scenario, which nothing changes once it is checked. */
const remembered = new WeakMap<Scenario, Firm>();

export function firmOf(scenario: Scenario): Firm {
  const firm = remembered.get(scenario) ?? {
    ...problemOf(scenario),
    developments: productsOf(scenario).map(({ development }) => development && developmentFigures(development)),
    isCertain: activeSources(scenario).length === 0,
    risks: risksOf(scenario),
    isBackTested: productsOf(scenario).map(({ actualDemand }) => actualDemand !== undefined),
  };
  remembered.set(scenario, firm);
  return firm;
}
