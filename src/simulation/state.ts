import type { CapacityKind, SeriesBy, StageKind } from '../model/scenario.ts';
import type { StageTiming } from '../model/stages.ts';
import { endsCycle, type Progress, progressAtOutset, stageAfter } from '../model/stages.ts';
import { Inventory } from '../model/transition.ts';
import type { DemandRisk } from '../planning/hedge/risks.ts';
import type { Firm } from './firm.ts';

export interface ProductState {
  readonly inventory: Inventory;
  released: number | null;
  stagesDone: number;
  /** A cycle more after each respin. */
  stagesNeeded: number;
  /** The periods worked on the attempt that is under way, or 0. Once it overruns, its duration or more. */
  into: number;
  /** Stages of a buffer, which come after those needed. Only a rehearsal has any. */
  spareStages: number;
  /** The last period in which a stage was worked; below 0 if that was before the run. */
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
  /** That of the next periods, for as long as an outage that has begun will last. */
  readonly capacityAhead: readonly Capacity[];
  /** Each product's level of demand, up to the period before. */
  readonly levels: readonly number[];
  /** Each product's, where the firm has learnt them and no longer goes by the scenario. */
  readonly demandRisks?: readonly DemandRisk[];
  /** Each product's orders, before any moved, and its sales, in the periods that have closed. */
  readonly history: readonly SeriesBy<'demand' | 'sales'>[];
}

export function openingState(firm: Firm): FirmState {
  const products = firm.products.map((product, index) => {
    const development = firm.developments[index];
    const { stagesDone, stagesNeeded, into, idle } = development ? progressAtOutset(development) : NO_PROJECT;
    return {
      inventory: new Inventory(product),
      released: product.project ? null : 0,
      stagesDone,
      stagesNeeded,
      into,
      spareStages: 0,
      lastWorked: -1 - idle,
      lastRespin: -1,
    };
  });
  return { t: 0, cash: firm.cash, products };
}

/** Period 1 with no outage. */
export function openingSituation(firm: Firm): Situation {
  return {
    state: openingState(firm),
    capacity: capacityAt(firm.capacity, 0),
    capacityAhead: [],
    levels: firm.products.map(() => 1),
    history: firm.products.map(() => ({ demand: [], sales: [] })),
  };
}

const NO_PROJECT: Progress = { stagesDone: 0, stagesNeeded: 0, into: 0, idle: 0 };

export function capacityAt({ transistor, metal, engineering }: SeriesBy<CapacityKind>, index: number): Capacity {
  return { transistor: transistor[index], metal: metal[index], engineering: engineering[index] };
}

/** The whole periods that a project has stood still when period t opens. */
export const idlePeriods = ({ lastWorked }: ProductState, t: number): number => t - 1 - lastWorked;

export const isInsideCycle = ({ stagesDone, stagesNeeded }: ProductState): boolean =>
  stagesDone < stagesNeeded && !endsCycle(stagesDone);

export function progressOf(own: ProductState, t: number): Progress {
  return { stagesDone: own.stagesDone, stagesNeeded: own.stagesNeeded, into: own.into, idle: idlePeriods(own, t) };
}

export const isSpare = ({ stagesDone, stagesNeeded }: ProductState): boolean => stagesDone >= stagesNeeded;

/** The kind of the stage that is under way or comes next. */
export const currentStage = (own: ProductState): StageKind => (isSpare(own) ? 'debug' : stageAfter(own.stagesDone));

/** Rules 1 and 2: the periods for which a project may stand still where it is. */
export function pauseAllowed(own: ProductState, { maxPause }: StageTiming): number {
  if (own.into > 0) return 0;
  return isInsideCycle(own) ? maxPause : Infinity;
}
