import type { ProblemProduct } from '../../model/problem.ts';
import type { CapacityKind, Series, StageKind } from '../../model/scenario.ts';
import { stageAfter } from '../../model/stages.ts';
import type { Instructions, StandingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { Situation } from '../state.ts';
import { idlePeriods } from '../state.ts';

export interface ObservedProduct {
  readonly division: string;
  readonly name: string;
  /** Every good unit in the fab. */
  readonly wip: number;
  readonly stock: number;
  /** Unmet orders that carry into this period. */
  readonly waiting: number;
  /** The period of release: 0 if it needed no development, null while it is not released. */
  readonly released: number | null;
  readonly stagesDone: number;
  /** Counts the cycles that respins have added so far. */
  readonly stagesLeft: number;
  /** The periods worked on the attempt that is under way, or 0. */
  readonly into: number;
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

/** One entry for each period that has closed. */
export interface ProductHistory {
  readonly division: string;
  readonly name: string;
  /** Its orders, before any moved to its predecessor. */
  readonly demand: Series;
  readonly sales: Series;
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
  readonly history: readonly ProductHistory[];
  /** `period` is that of the last replan, even one that kept the plan, or 1. */
  readonly plan: { readonly period: number; readonly products: readonly PlannedProduct[] };
  /** What has happened since then, an outage that begins in this period included. */
  readonly events: readonly RunEvent[];
}

/** The last time that the firm planned, and what has happened since. */
export interface LastReplan {
  readonly t: number;
  readonly levels: readonly number[];
  readonly events: RunEvent[];
}

/** A copy throughout, so that nothing a custom policy does to it can change the run. */
export function observationOf(firm: Firm, now: Situation, plan: StandingPlan, last: LastReplan): Observation {
  const { t, cash } = now.state;
  const products = firm.products.map(({ division, name }, index) => {
    const own = now.state.products[index];
    const { released, stagesDone, stagesNeeded, into } = own;
    const { wip, stock, waiting } = own.inventory;
    const [stagesLeft, idle] = [stagesNeeded - stagesDone, released === null ? idlePeriods(own, t) : 0];
    return { division, name, wip, stock, waiting, released, stagesDone, stagesLeft, into, idle };
  });
  const forecast = firm.products.map(({ division, name, demand }, index) => {
    const level = now.levels[index];
    return { division, name, level, demand: demand.map((units) => units * level) };
  });
  const history = firm.products.map(({ division, name }, index) => {
    const { demand, sales } = now.history[index];
    return { division, name, demand: [...demand], sales: [...sales] };
  });
  const planned = firm.products.map((product, index) =>
    plannedProduct(product, plan.products[index], last.levels[index]),
  );
  return {
    period: t + 1,
    periods: firm.periods,
    state: { cash, products },
    capacity: { ...now.capacity },
    forecast,
    history,
    plan: { period: last.t + 1, products: planned },
    events: last.events.map((event) => ({ ...event })),
  };
}

function plannedProduct({ division, name }: ProblemProduct, planned: Instructions, level: number): PlannedProduct {
  const { stagesDone, stagePeriods, workPeriods, released, starts, completions, sales } = planned;
  const stages = new Array<StageKind | null>(starts.length).fill(null);
  for (const t of workPeriods) stages[t] = stageAfter(stagesDone + stagePeriods.findLastIndex((begins) => begins <= t));
  return {
    division,
    name,
    released,
    stages,
    starts: [...starts],
    completions: [...completions],
    sales: [...sales],
    level,
  };
}
