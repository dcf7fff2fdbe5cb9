import type { Calendar } from './calendar.ts';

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
  /** Periods of the next stage that were worked before period 1. */
  readonly into?: number;
  readonly duration?: Readonly<Record<StageKind, number>>;
  /** The idle periods allowed between two stages of a cycle. */
  readonly maxPause?: number;
  /** Factors on the yield of the starts in the first, second, … period after the release. */
  readonly ramp?: readonly number[];
  readonly stageCost: Series;
  readonly engineering: SeriesBy<StageKind>;
  readonly prototypeLoad: SeriesBy<FabStage>;
}

/** Good units in the fab before period 1, by the period in which they arrive. A list may have any length. */
export interface UnderWay {
  /** They become ready for the metal stage. */
  readonly wip: readonly number[];
  /** They reach stock. */
  readonly finished: readonly number[];
}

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
  /** The products of a division with the same line, or with none, are one chain of generations. */
  readonly line?: string;
  /** The period, from 1, from which it is meant to be on sale. Only reports use it. */
  readonly launch?: number;
  readonly leadTime?: Readonly<Record<FabStage, number>>;
  readonly underWay?: UnderWay;
  readonly startCost?: Series;
  readonly diePerWafer?: number;
  /** By period of start. */
  readonly yield?: Series;
  /** The share of a period's unmet demand that waits for the next. */
  readonly backlog?: number;
  /** Orders from before period 1 that are still open. */
  readonly waiting?: number;
  /** The share of its demand that goes to its predecessor while it is not on sale. */
  readonly substitution?: number;
  /** Each setting stands in place of the firm's. */
  readonly uncertainty?: {
    readonly demand?: Partial<Omit<Uncertainty['demand'], 'market'>>;
    readonly development?: Partial<Uncertainty['development']>;
  };
}

export interface Division {
  readonly name: string;
  /** Oldest first within each line. */
  readonly products: readonly Product[];
}

export interface Uncertainty {
  readonly demand: { readonly noise: number; readonly drift: number; readonly market: number };
  readonly development: {
    readonly slip: number;
    /** A list has the chance at the first, second, … try at release. Its last value repeats. */
    readonly respin: number | readonly number[];
    readonly overrun?: number;
  };
  readonly capacity: { readonly outage: number; readonly loss: number; readonly duration?: number };
}

/**
 * A validated firm with every series as a list. As JSON it is a scenario file again. An optional key is there only if
 * it was stated; figures.ts has the defaults.
 */
export interface Scenario {
  readonly format: 1;
  readonly name: string;
  readonly periods: number;
  readonly calendar?: Calendar;
  /** A label for sums of money. */
  readonly currency?: string;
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

export function productNames({ divisions }: Scenario): { division: string; name: string }[] {
  return divisions.flatMap((division) => division.products.map(({ name }) => ({ division: division.name, name })));
}
