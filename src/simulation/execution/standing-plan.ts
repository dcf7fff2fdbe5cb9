import type { Flow } from '../../model/plan.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import { followFlow } from '../../model/transition.ts';
import type { FeasiblePlan } from '../../planning/planner.ts';
import type { FirmState } from '../state.ts';

/** One product's instructions. The first entry of each series is period 1, whenever the plan was made. */
export interface Instructions {
  /** The project's progress when the plan was made. */
  readonly stagesDone: number;
  readonly stagesNeeded: number;
  /** The periods of the stages after `stagesDone`. A dropped project's list ends early. */
  readonly stagePeriods: readonly number[];
  readonly starts: Series;
  readonly completions: Series;
  readonly sales: Series;
  /** Stock that is not for sale in a period, because the plan holds it for a better price. */
  readonly keptBack: Series;
}

/** The plan in force, as the dispatcher reads it. */
export interface StandingPlan {
  /** It plans the production of the periods before this one. */
  readonly until: number;
  readonly products: readonly Instructions[];
}

/** Sales within this share of demand meet it: the rest is a solver's rounding, and no reason to keep stock back. */
const SALES_ROUNDING = 1e-7;

/** Puts a plan, made in `state` for `problem`, on the run's calendar of `periods`. */
export function standingPlan(
  periods: number,
  state: Readonly<FirmState>,
  problem: Problem,
  { schedule, flows }: Pick<FeasiblePlan, 'schedule' | 'flows'>,
): StandingPlan {
  const elapsed = state.t;
  const onCalendar = (series: Series) => {
    const calendar = new Array<number>(periods).fill(0);
    for (let t = 0; t < series.length; t++) calendar[elapsed + t] = Math.max(0, series[t]);
    return calendar;
  };
  const products = problem.products.map((product, index) => {
    const { stagesDone, stagesNeeded } = state.products[index];
    const flow = flows[index];
    return {
      stagesDone,
      stagesNeeded,
      stagePeriods: schedule[index].map((t) => elapsed + t),
      starts: onCalendar(flow.starts),
      completions: onCalendar(flow.completions),
      sales: onCalendar(flow.sales),
      keptBack: onCalendar(stockKeptBack(product, flow)),
    };
  });
  return { until: elapsed + problem.periods, products };
}

/** Stock that is there to meet a target is for sale: that is what it is for. */
function stockKeptBack(product: ProblemProduct, flow: Flow): number[] {
  const kept: number[] = [];
  followFlow(product, { ...flow, released: 0 }, (t, { stock }) => {
    const hedge = product.targets.reduce((sum, { units }) => sum + units[t], 0);
    kept.push(flow.sales[t] < product.demand[t] * (1 - SALES_ROUNDING) ? stock - hedge : 0);
  });
  return kept;
}
