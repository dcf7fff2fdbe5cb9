/**
 * One number per period. Inside the code a period is its index here, from 0, and is called `t`. Files, results and
 * messages count from 1, and call it `period`.
 */
export type Series = readonly number[];

export const STAGE_KINDS = ['transistor', 'metal', 'debug'] as const;
export type StageKind = (typeof STAGE_KINDS)[number];

export const FAB_STAGES = ['transistor', 'metal'] as const;
export type FabStage = (typeof FAB_STAGES)[number];

export const CAPACITY_KINDS = ['transistor', 'metal', 'engineering'] as const;
export type CapacityKind = (typeof CAPACITY_KINDS)[number];

/** What the divisions share, in the order in which their periods lie in a price or use vector. */
export const RESOURCES = [...CAPACITY_KINDS, 'cash'] as const;
export type Resource = (typeof RESOURCES)[number];

export type SeriesBy<Key extends string> = Readonly<Record<Key, Series>>;

export interface Development {
  readonly cycles: number;
  /** Stages finished before period 1. */
  readonly done: number;
  /** Periods since the last of them. */
  readonly idle: number;
  readonly stageCost: Series;
  readonly engineering: SeriesBy<StageKind>;
  readonly prototypeLoad: SeriesBy<FabStage>;
}

export const stagesLeft = ({ cycles, done }: Development): number => STAGE_KINDS.length * cycles - done;

/** A product released in one period starts in the next and sells in the one after. */
export const RELEASE_TO_SALE = 2;

export interface Product {
  readonly name: string;
  readonly demand: Series;
  /** Recorded orders, for a back-test. No planner sees them. */
  readonly actualDemand?: Series;
  readonly price: Series;
  readonly unitCost: Series;
  readonly holdingCost: SeriesBy<'finished' | 'wip'>;
  readonly usage: SeriesBy<FabStage>;
  readonly stock: { readonly finished: number; readonly wip: number };
  readonly development?: Development;
}

export interface Division {
  readonly name: string;
  /** Oldest first. */
  readonly products: readonly Product[];
}

export interface Uncertainty {
  readonly demand: { readonly noise: number; readonly drift: number; readonly market: number };
  readonly development: { readonly slip: number; readonly respin: number };
  readonly capacity: { readonly outage: number; readonly loss: number };
}

/** A validated firm with every default filled in and every series as a list. As JSON it is a scenario file again. */
export interface Scenario {
  readonly format: 1;
  readonly name: string;
  readonly periods: number;
  readonly cash: number;
  readonly replanCost: number;
  readonly capacity: SeriesBy<CapacityKind>;
  readonly uncertainty: Uncertainty;
  readonly divisions: readonly Division[];
}

/** Plans, traces and schedules all list products in this order: division by division, oldest first. */
export function productsOf<P>(firm: { readonly divisions: readonly { readonly products: readonly P[] }[] }): P[] {
  return firm.divisions.flatMap((division) => division.products);
}
