import type { PlanCounts, Trial } from '../../jobs/trial.ts';
import type { MethodName } from '../../planning/planner.ts';
import type { SolverName } from '../../solver/solver.ts';

/** One of the 16 cells of the paper's Table 2. */
export interface Configuration {
  timing: 'sync' | 'async';
  /** Fab capacity: 0.8 or 1. */
  capacity: number;
  teams: number;
  cycles: number;
}

export interface ExperimentRow extends Configuration, Trial {
  /** From 1. It is the seed that `generate` takes. */
  instance: number;
  method: MethodName;
  /**
   * (bound − best) ÷ best: the paper's gap. Null without a bound or without `centralized`. The best is the centralized
   * profit, or another method's where that is higher, as when the MILP runs out of time.
   */
  boundGap: number | null;
  /** (best − profit) ÷ best. Null without `centralized`. */
  profitGap: number | null;
}

/** The means of one method's rows. A mean is null unless every row has a value. */
export interface MethodMeans extends PlanCounts {
  method: MethodName;
  profit: number;
  bound: number | null;
  boundGap: number | null;
  profitGap: number | null;
  seconds: number;
}

/** A line of Figure 1 in Leca, Kempf and Uzsoy (2022). Their parameter values are not ours. */
export interface Published {
  centralized: PlanCounts;
  /** Their augmented Lagrangian, before any repair. */
  decentralized: PlanCounts & { boundGap: number };
}

export interface ExperimentResult {
  format: 1;
  kind: 'experiment';
  solver: SolverName;
  instances: number;
  /** Seconds a solve. */
  timeLimit: number;
  /** The answer in a few plain sentences. */
  summary: string;
  /** By configuration, then instance, then method. */
  rows: ExperimentRow[];
  /** Figure 1: ours beside the paper's, in its order. */
  configurations: (Configuration & { methods: MethodMeans[]; published: Published })[];
  /** Over all rows. The paper's line is the mean of its 16, with the mean times that its text gives. */
  overall: {
    methods: MethodMeans[];
    published: Published & { seconds: { centralized: number; decentralized: number } };
  };
}
