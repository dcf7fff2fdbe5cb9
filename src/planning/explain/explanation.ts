import type { Product, Scenario } from '../../model/scenario.ts';
import { productsOf, RESOURCES, type Resource } from '../../model/scenario.ts';

export const RESOURCE_NAMES: Record<Resource, string> = {
  transistor: 'transistor capacity',
  metal: 'metal capacity',
  engineering: 'engineering capacity',
  cash: 'cash',
};

/** What one of a resource is called. The transistor stage counts wafers only if every product does, one for one. */
export function resourceUnit(scenario: Scenario, resource: Resource): 'team' | 'wafer' | 'unit' {
  if (resource === 'engineering') return 'team';
  const inWafers = ({ diePerWafer = 1, usage }: Product) =>
    diePerWafer !== 1 && usage.transistor.every((use) => use === 1);
  return resource === 'transistor' && productsOf(scenario).every(inWafers) ? 'wafer' : 'unit';
}

export interface ResourceExplanation {
  resource: Resource;
  /** The periods in which it is used up and, where the method has prices, carries one. Failing those, the periods in which it holds up a stage. */
  binding: number[];
  /**
   * The most that one more unit in every period (for cash, at the outset) adds to profit, going by the prices.
   * Null if the method has none, or if the resource only holds up whole stages.
   */
  worth: number | null;
  text: string;
}

/**
 * Beside a resource: `lead-time`, its stages take that long; `predecessor`, it must wait for the generation before;
 * `economics`, it would not pay even with resources to spare; `unknown`, nothing was found in its way.
 */
export const CAUSES = [...RESOURCES, 'lead-time', 'predecessor', 'economics', 'unknown'] as const;
export type Cause = (typeof CAUSES)[number];

/** A product that is never released, or too late to sell when its demand opens. */
export interface ProductExplanation {
  division: string;
  name: string;
  outcome: 'late' | 'dropped';
  /** Null if it is dropped. */
  periodsLate: number | null;
  /** The units demanded before it can sell. */
  missedDemand: number;
  cause: Cause;
  text: string;
}

export interface Explanation {
  /** Those that bind come first, the dearest in front. */
  resources: ResourceExplanation[];
  products: ProductExplanation[];
  /** Says in words that the gap is wide, and what to try. Null if it is not. */
  gap?: string | null;
}
