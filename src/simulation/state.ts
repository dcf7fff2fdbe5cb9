import type { CapacityKind, SeriesBy } from '../model/scenario.ts';
import { endsCycle, type Progress, progressAtOutset } from '../model/stages.ts';
import { Inventory } from '../model/transition.ts';
import type { Firm } from './firm.ts';

export interface ProductState {
  readonly inventory: Inventory;
  released: number | null;
  stagesDone: number;
  /** A cycle more after each respin. */
  stagesNeeded: number;
  /** Stages of a buffer, which come after those needed. Only a rehearsal has any. */
  spareStages: number;
  /** The period of the last attempt at a stage; below 0 if that was before the run. */
  lastWorked: number;
  /** The period of the last respin, or -1. */
  lastRespin: number;
}

/** Where the firm stands when period t opens. */
export interface FirmState {
  t: number;
  cash: number;
  readonly products: readonly ProductState[];
}

export type Capacity = Readonly<Record<CapacityKind, number>>;

/** All that the planner learns from a run. */
export interface Situation {
  readonly state: Readonly<FirmState>;
  /** This period's, after any outage. */
  readonly capacity: Capacity;
  /** Each product's level of demand, up to the period before. */
  readonly levels: readonly number[];
}

export function openingState(firm: Firm): FirmState {
  const products = firm.products.map((product, index) => {
    const development = firm.developments[index];
    const { stagesDone, stagesNeeded, idle } = development ? progressAtOutset(development) : NO_PROJECT;
    return {
      inventory: new Inventory(product),
      released: product.project ? null : 0,
      stagesDone,
      stagesNeeded,
      spareStages: 0,
      lastWorked: -1 - idle,
      lastRespin: -1,
    };
  });
  return { t: 0, cash: firm.cash, products };
}

const NO_PROJECT: Progress = { stagesDone: 0, stagesNeeded: 0, into: 0, idle: 0 };

export function capacityAt({ transistor, metal, engineering }: SeriesBy<CapacityKind>, index: number): Capacity {
  return { transistor: transistor[index], metal: metal[index], engineering: engineering[index] };
}

/** The whole periods that a project has stood still when period t opens. */
export const idlePeriods = ({ lastWorked }: ProductState, t: number): number => t - 1 - lastWorked;

export const isInsideCycle = ({ stagesDone, stagesNeeded }: ProductState): boolean =>
  stagesDone < stagesNeeded && !endsCycle(stagesDone);
