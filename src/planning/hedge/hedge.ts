import { onSaleFrom } from '../../model/demand.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import { isHedged, ownDemandsOf, releasesOf, reviseProducts } from '../../model/problem.ts';
import type { Solver } from '../../solver/interface.ts';
import type { Planner, Search, Solution } from '../planner.ts';
import { confirmAudit } from '../repair/confirm.ts';
import { planProduction } from '../repair/production/production.ts';
import type { Claim } from './claims.ts';
import { movedIfLate, NO_CLAIM, outageVariances } from './claims.ts';
import { delayLossFor } from './delay.ts';
import type { Risks } from './risks.ts';
import { canBeDelayed } from './risks.ts';
import type { Rhythm } from './stock.ts';
import { withHedgedStock } from './stock.ts';

/** What a hedge is made for. */
export interface Outlook {
  readonly risks: Risks;
  readonly rhythm: Rhythm;
  /** As in a `ProductPlan`. Stock is set for these, whatever the plan then makes of them. */
  readonly releases: readonly (number | null)[];
}

/** The problem with stock targets and the expected loss by delay. Where nothing is uncertain, it is the same object. */
export function withHedge(problem: Problem, { risks, rhythm, releases }: Outlook): Problem {
  const { products } = problem;
  const forecasts = ownDemandsOf(problem, releases).map((demand, index) => {
    const onSale = onSaleFrom(products[index], releases[index]);
    return onSale === 0 ? demand : demand.map((units, t) => (t < onSale ? 0 : units));
  });
  const outages = outageVariances(problem, forecasts, risks);
  const moved = new Map<number, { released: number; claims: Claim[] }>();
  for (const [index, product] of products.entries()) {
    const [released, risk] = [releases[index], risks.delay[index]];
    if (product.predecessor === null || product.substitution === 0 || !released || !canBeDelayed(risk)) continue;
    moved.set(product.predecessor, { released, claims: movedIfLate(product, released, risk) });
  }
  const hedged = reviseProducts(problem, (product, index) => {
    const [released, forecast, delay, successor] = [
      releases[index],
      forecasts[index],
      risks.delay[index],
      moved.get(index),
    ];
    const claim = (decided: number, t: number): Claim => {
      // Once the successor's release has come or failed to, the next decision knows.
      const late = successor && decided < successor.released ? successor.claims[t] : NO_CLAIM;
      return { mean: late.mean, variance: late.variance + (t > decided ? outages[t] * forecast[t] ** 2 : 0) };
    };
    const stocked =
      released === null
        ? product
        : withHedgedStock(product, { forecast, released, risk: risks.demand[index], claim }, rhythm);
    if (!product.project || !canBeDelayed(delay)) return stocked;
    return { ...stocked, project: { ...product.project, delayLoss: delayLossFor(problem, index, delay) } };
  });
  const isLowered = ({ demand }: ProblemProduct, index: number) =>
    demand.some((units, t) => units < products[index].demand[t]);
  return isHedged(hedged) || hedged.products.some(isLowered) ? hedged : problem;
}

/** Each product's release if no project in its line ever waited, or as `planned` if that is later. */
export function expectedReleases(
  { products, periods }: Problem,
  planned?: readonly (number | null)[],
): (number | null)[] {
  const releases: (number | null)[] = [];
  for (const [index, { project, predecessor }] of products.entries()) {
    const begins = predecessor === null ? 0 : (releases[predecessor] ?? Infinity);
    const released = project ? Math.max(begins + project.steps.length, planned ? (planned[index] ?? Infinity) : 0) : 0;
    releases.push(released > periods ? null : released);
  }
  return releases;
}

/** Makes a first hedged plan. Its stock is set again once its releases are known. */
export function* searchHedged(
  problem: Problem,
  { risks, rhythm }: Omit<Outlook, 'releases'>,
  planner: Planner,
  solver: Solver,
): Search<{ problem: Problem; solution: Solution }> {
  const drafted = withHedge(problem, { risks, rhythm, releases: expectedReleases(problem) });
  const solution = yield* planner.search(drafted);
  const final = withHedge(problem, { risks, rhythm, releases: releasesOf(drafted, solution.schedule) });
  const production = final === drafted ? null : planProduction(final, solution.schedule, solver);
  if (!production) return { problem: drafted, solution };
  confirmAudit(final, production);
  const { flows, profit, value } = production;
  return { problem: final, solution: { ...solution, flows, profit, value } };
}
