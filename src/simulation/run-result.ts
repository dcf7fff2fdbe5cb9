import type { LedgerLines } from '../model/ledger.ts';
import type { ProductPlan } from '../model/plan.ts';
import type { CapacityKind } from '../model/scenario.ts';
import type { TightPeriods } from '../model/usage.ts';

/** A ratio whose divisor is not positive is null. */
export interface Measures extends TightPeriods {
  /** After `replanCost`. */
  profit: number;
  shareOfHindsight: number | null;
  /** Units sold ÷ units demanded. */
  fillRate: number | null;
  /** Mean periods from the release in the first plan to the actual one, over the projects that have both. */
  launchDelay: number | null;
  /** Products never released. */
  notIntroduced: number;
  /** How far replans moved the starts of the next six periods, ÷ units started. */
  nervousness: number | null;
  replans: number;
  /** Pauses that broke rule 2, and breaks in a stage. */
  idleBreaches: number;
}

export interface ProductTrace extends ProductPlan {
  /** Before any of it moved to the predecessor. */
  demand: number[];
  /** The last period of each attempt that slipped. */
  slips: number[];
  /** The period in which each attempt that overran was to have ended. Older results lack it. */
  overruns?: number[];
  /** The periods whose debug stage found a flaw. */
  respins: number[];
}

/** One replan. It keeps the current plan if the new one promises no more, or if the planner fails. */
export type Epoch = { period: number } & ({ outcome: 'adopted' | 'kept' } | { outcome: 'failed'; error: string });

/** What actually happened. `stages` names every period worked. */
export interface Trace {
  capacity: Record<CapacityKind, number[]>;
  products: ProductTrace[];
  firstPlan: ProductPlan[];
  /** Every period of each. */
  outages: number[];
  epochs: Epoch[];
}

/** One policy on one future. It has the fields of a `Trace` only if one was asked for. */
export interface RunResult extends Measures, Partial<Trace> {
  replication: number;
  /** Null only where the caller skipped it. */
  hindsightBound: number | null;
  /** What the first plan would earn if the forecast came true and nothing went wrong. */
  promisedProfit: number;
  /** Sums to `profit`. */
  ledger: LedgerLines;
  /** Each product's period of release in the first plan, in the scenario's order. */
  plannedReleases: (number | null)[];
  /** And in the run. 0 is a product that needed no development, null one that was never released. */
  releases: (number | null)[];
  /** Replans in which the planner failed. They count among `replans`. */
  failedReplans: number;
}
