import type { StageKind } from './scenario.ts';

/** What one product moves in each period. */
export interface Flow {
  starts: number[];
  completions: number[];
  sales: number[];
}

/** One product's part of a plan, or of what happened in a run. */
export interface ProductPlan extends Flow {
  division: string;
  name: string;
  /** The period in which development ended: 0 if there was none, null if it never did. */
  released: number | null;
  stages: (StageKind | null)[];
  /** Only a run has it: the last period of each attempt that slipped. */
  slips?: number[];
}
