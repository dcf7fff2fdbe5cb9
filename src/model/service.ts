import { recordOf } from '../support/collections.ts';
import { movedShare, ownDemands } from './demand.ts';
import type { ProductFigures } from './figures.ts';
import { figuresOf, predecessorsOf } from './figures.ts';
import type { ProductPlan } from './plan.ts';
import type { Scenario, Series } from './scenario.ts';
import { productsOf } from './scenario.ts';
import { exceeds } from './tolerance.ts';
import { followFlow, type Inventory } from './transition.ts';

// What became of each product's demand in a plan or a run. Only reports use it; it binds no plan.

/** `moved` is demand that the predecessor served. Moved demand that it did not serve is `lost`. */
export const FATES = ['onTime', 'late', 'moved', 'lost'] as const;
export type Fate = (typeof FATES)[number];

/** One product's part in a transition. Its fates add up to its demand and the orders that waited at the outset. */
export interface Service<Units = number> extends Record<Fate, Units> {
  /** The last period, from 1, with starts. Null if it has none. */
  lastStart: number | null;
  /** The stock and WIP that are left when the horizon ends. */
  unsold: number;
}

/** A run brings the demand that it really had. */
export type Course = ProductPlan & { readonly demand?: Series };

/** The fates go by the period in which the demand came. Orders from before period 1 count in that period. */
export function serviceOf(scenario: Scenario, courses: readonly Course[]): Service<number[]>[] {
  const predecessors = predecessorsOf(scenario);
  const products = productsOf(scenario).map((product, index) =>
    Object.assign(figuresOf(product), { predecessor: predecessors[index] }),
  );
  const demands = courses.map(({ demand }, index) => demand ?? products[index].demand);
  const releases = courses.map(({ released }) => released);
  const own = ownDemands(products, demands, releases);
  const served = products.map((product, index) => sharesServed(product, courses[index], own[index]));

  return products.map((product, index) => {
    const { atOnce, later, ofOpening, unsold } = served[index];
    const older = product.predecessor === null ? undefined : served[product.predecessor];
    const fates = recordOf(FATES, (): number[] => []);
    for (const [t, demand] of demands[index].entries()) {
      const offered = older ? demand * movedShare(product, releases[index], t) : 0;
      const opening = t === 0 ? product.waiting : 0;
      const onTime = (demand - offered) * atOnce[t];
      const late = (demand - offered) * later[t] + opening * ofOpening;
      const moved = older ? offered * (older.atOnce[t] + older.later[t]) : 0;
      fates.onTime.push(onTime);
      fates.late.push(late);
      fates.moved.push(moved);
      fates.lost.push(Math.max(0, demand + opening - onTime - late - moved));
    }
    const lastStart = courses[index].starts.findLastIndex((starts) => exceeds(starts, 0)) + 1 || null;
    return { ...fates, lastStart, unsold };
  });
}

export function serviceTotals(service: Service<number[]>): Service {
  return { ...service, ...recordOf(FATES, (fate) => service[fate].reduce((sum, units) => sum + units, 0)) };
}

/**
 * The shares of each period's own demand that are served in that period, and in a later one. Sales go first to the
 * orders that wait. Those are all treated alike, as are a product's own customers and those who moved to it.
 */
function sharesServed(product: ProductFigures, course: Course, own: Series) {
  const share = (part: number, whole: number) => (whole > 0 ? Math.min(1, Math.max(0, part / whole)) : 0);
  const [atOnce, ofWaiting]: number[][] = [[], []];
  let unsold = 0;
  const closed = (t: number, { stock, wip }: Inventory, open: number) => {
    const waiting = open - own[t];
    ofWaiting.push(share(course.sales[t], waiting));
    atOnce.push(share(course.sales[t] - waiting, own[t]));
    unsold = stock + wip;
  };
  followFlow(product, course, closed, own);

  const later = own.map(() => 0);
  // The share of the orders that wait as the next period opens, which is ever served.
  let everServed = 0;
  for (let t = own.length - 1; t >= 0; t--) {
    later[t] = (1 - atOnce[t]) * product.backlog * everServed;
    everServed = ofWaiting[t] + (1 - ofWaiting[t]) * product.backlog * everServed;
  }
  return { atOnce, later, ofOpening: everServed, unsold: exceeds(unsold, 0) ? unsold : 0 };
}
