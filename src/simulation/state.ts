import type { CapacityKind, SeriesBy } from '../model/scenario.ts';
import type { Firm } from './firm.ts';

export interface Progress {
  wip: number;
  stock: number;
  released: number | null;
  stagesDone: number;
  /** Three more after each respin. */
  stagesNeeded: number;
  /** Stages of a buffer, which come after those needed. Only a rehearsal has any. */
  spareStages: number;
  /** The period of the last attempt at a stage; 0 or less if that was before the run. */
  lastWorked: number;
  /** The period of the last respin, or 0. */
  lastRespin: number;
}

/** Where the firm stands when `period` opens. */
export interface State {
  period: number;
  cash: number;
  readonly products: readonly Progress[];
}

export type Capacity = Readonly<Record<CapacityKind, number>>;

/** All that the planner learns from a run. */
export interface Situation {
  readonly state: Readonly<State>;
  /** This period's, after any outage. */
  readonly capacity: Capacity;
  /** Each product's level of demand, up to the period before. */
  readonly levels: readonly number[];
}

export function openingState(firm: Firm): State {
  const products = firm.products.map(({ stock, development }) => {
    const { cycles, done, idle } = development ?? { cycles: 0, done: 0, idle: 0 };
    return {
      wip: stock.wip,
      stock: stock.finished,
      released: done === 3 * cycles ? 0 : null,
      stagesDone: done,
      stagesNeeded: 3 * cycles,
      spareStages: 0,
      lastWorked: 0 - idle,
      lastRespin: 0,
    };
  });
  return { period: 1, cash: firm.cash, products };
}

export function capacityAt({ transistor, metal, engineering }: SeriesBy<CapacityKind>, index: number): Capacity {
  return { transistor: transistor[index], metal: metal[index], engineering: engineering[index] };
}

/** The whole periods that a project has stood still when `period` opens. */
export const idlePeriods = (progress: Progress, period: number): number => period - 1 - progress.lastWorked;

export const isInsideCycle = ({ stagesDone, stagesNeeded }: Progress): boolean =>
  stagesDone < stagesNeeded && stagesDone % 3 !== 0;
