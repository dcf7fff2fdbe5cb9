import type { CapacityKind, Series, StageKind } from '../../model/scenario.ts';

export interface ObservedProduct {
  readonly division: string;
  readonly name: string;
  readonly wip: number;
  readonly stock: number;
  /** The period of release: 0 if it needed no development, null while it is not released. */
  readonly released: number | null;
  readonly stagesDone: number;
  /** Counts the cycles that respins have added so far. */
  readonly stagesLeft: number;
  /** Periods since a stage was last worked. */
  readonly idle: number;
}

export interface ProductForecast {
  readonly division: string;
  readonly name: string;
  /** Demand as now expected, as a multiple of the scenario's. */
  readonly level: number;
  /** The scenario's demand times the level. The first entry is period 1. */
  readonly demand: Series;
}

/** One product's part of the plan in force. The first entry of each list is period 1. */
export interface PlannedProduct {
  readonly division: string;
  readonly name: string;
  readonly released: number | null;
  readonly stages: readonly (StageKind | null)[];
  readonly starts: Series;
  readonly completions: Series;
  readonly sales: Series;
  /** The level of demand when the plan was made. */
  readonly level: number;
}

export type RunEvent =
  | {
      readonly kind: 'slip' | 'respin' | 'overrun';
      readonly period: number;
      readonly division: string;
      readonly product: string;
    }
  | { readonly kind: 'outage'; readonly period: number };

/** All that is known when a period opens. It is a copy, and holds nothing about the future. */
export interface Observation {
  readonly period: number;
  /** The length of the horizon. */
  readonly periods: number;
  readonly state: { readonly cash: number; readonly products: readonly ObservedProduct[] };
  /** This period's, after any outage. */
  readonly capacity: Readonly<Record<CapacityKind, number>>;
  readonly forecast: readonly ProductForecast[];
  /** `period` is that of the last replan, even one that kept the plan, or 1. */
  readonly plan: { readonly period: number; readonly products: readonly PlannedProduct[] };
  /** What has happened since then, this period's outage included. */
  readonly events: readonly RunEvent[];
}
