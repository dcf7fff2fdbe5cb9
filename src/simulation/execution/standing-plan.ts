import type { Flow, ProductPlan } from '../../model/plan.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import { ownDemandsOf, releasesOf } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import type { Step } from '../../model/stages.ts';
import { followFlow, type Inventory } from '../../model/transition.ts';
import type { FeasiblePlan } from '../../planning/planner.ts';
import { zeroSeries } from '../../support/doubles.ts';
import type { FirmState } from '../state.ts';

/** One product's instructions. The first entry of each series is period 1, whenever the plan was made. */
export interface Instructions {
  /** The project's progress when the plan was made. */
  readonly stagesDone: number;
  readonly stagesNeeded: number;
  /** The period from which each stage after `stagesDone` is due. A dropped project's list ends early. */
  readonly stagePeriods: readonly number[];
  /** Every period in which a stage is to be worked. */
  readonly workPeriods: readonly number[];
  /** The periods in which a first plan leaves standing a stage that was under way at the outset. */
  readonly breaks: readonly number[];
  /** The period of release that `workPeriods` give, or the actual one if it has passed. As in a `ProductPlan`. */
  readonly released: number | null;
  readonly starts: Series;
  readonly completions: Series;
  readonly sales: Series;
  /** Stock that is not for sale in a period, because the plan holds it for a better price. */
  readonly keptBack: Series;
  /** Whether it leaves orders unmet in a period. This list ends where its production does. */
  readonly rationed: readonly boolean[];
  /** The closing stock that its targets ask for. */
  readonly target: Series;
}

/** The plan in force, as the dispatcher reads it. */
export interface StandingPlan {
  /** It plans the starts of the periods before this one. */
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
    const calendar = zeroSeries(periods);
    for (let t = 0; t < series.length; t++) calendar[elapsed + t] = Math.max(0, series[t]);
    return calendar;
  };
  const releases = releasesOf(problem, schedule);
  const ownDemands = ownDemandsOf(problem, releases);
  const products = problem.products.map((product, index) => {
    const { stagesDone, stagesNeeded, released } = state.products[index];
    const flow = flows[index];
    const steps = product.project?.steps.filter(({ spare }) => !spare) ?? [];
    const workPeriods = schedule[index].slice(0, steps.length).map((t) => elapsed + t);
    const { kept, rationed, target } = salesChoices(product, flow, releases[index], ownDemands[index]);
    return {
      stagesDone,
      stagesNeeded,
      stagePeriods: workPeriods.filter((_, k) => k === 0 || steps[k].opens),
      workPeriods,
      // Later, a stage under way goes first whatever a plan says.
      breaks: elapsed === 0 ? breaksIn(steps, workPeriods, periods) : [],
      released: released ?? (workPeriods.length === steps.length ? workPeriods[steps.length - 1] + 1 : null),
      starts: onCalendar(flow.starts),
      completions: onCalendar(flow.completions),
      sales: onCalendar(flow.sales),
      keptBack: onCalendar(kept),
      rationed: new Array<boolean>(elapsed).fill(false).concat(rationed),
      target: onCalendar(target),
    };
  });
  return { until: elapsed + problem.periods, products };
}

/** A given plan's stages as a schedule, beside its flows. */
export const asSchedule = (products: readonly ProductPlan[]): Pick<FeasiblePlan, 'schedule' | 'flows'> => ({
  schedule: products.map(({ stages }) => stages.flatMap((stage, t) => (stage ? [t] : []))),
  flows: [...products],
});

/** The periods in which a schedule leaves standing a stage that is under way when it begins. */
export function breaksIn(steps: readonly Step[], worked: readonly number[], periods: number): number[] {
  const rest = restOfStage(steps, 0);
  const end = rest === 0 ? 0 : (worked[rest - 1] ?? periods);
  return Array.from({ length: end }, (_, t) => t).filter((t) => !worked.includes(t));
}

/** How many steps, from this one on, go on with a stage that has begun. */
export function restOfStage(steps: readonly Step[], from: number): number {
  let next = from;
  while (next < steps.length && !steps[next].opens && !steps[next].spare) next++;
  return next - from;
}

/** Stock that is there to meet a target is for sale: that is what it is for. */
function salesChoices(product: ProblemProduct, flow: Flow, released: number | null, ownDemand: Series) {
  const [kept, target]: number[][] = [[], []];
  const rationed: boolean[] = [];
  // An earlier period's rounding waits too, and may be all that is open.
  let carriedRounding = 0;
  const close = (t: number, { stock }: Inventory, open: number) => {
    target.push(product.targets.reduce((sum, { units }) => sum + units[t], 0));
    rationed.push(flow.sales[t] < open * (1 - SALES_ROUNDING) - carriedRounding);
    kept.push(rationed[t] ? stock - target[t] : 0);
    carriedRounding = product.backlog * Math.max(carriedRounding, open * SALES_ROUNDING);
  };
  followFlow(
    product,
    { starts: flow.starts, completions: flow.completions, sales: flow.sales, released },
    close,
    ownDemand,
  );
  return { kept, rationed, target };
}
