import { onSaleFrom, startToSale } from '../../model/demand.ts';
import type { Problem, ProblemProduct } from '../../model/problem.ts';
import { isHedged, ownDemandsOf, releasesOf, reviseProducts } from '../../model/problem.ts';
import type { Solver } from '../../solver/interface.ts';
import type { Planner, Search, Solution } from '../planner.ts';
import { confirmAudit } from '../repair/confirm.ts';
import { planProduction } from '../repair/production/production.ts';
import type { LateSuccessor } from './claims.ts';
import { lateSuccessor, outageVariances } from './claims.ts';
import { chancesOfDelay, delayLossFor } from './delay.ts';
import { waitsForRework } from './rework.ts';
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
  const { products, periods } = problem;
  const forecasts = ownDemandsOf(problem, releases).map((demand, index) => {
    const onSale = onSaleFrom(products[index], releases[index]);
    return onSale === 0 ? demand : demand.map((units, t) => (t < onSale ? 0 : units));
  });
  const outages = outageVariances(problem, forecasts, risks);
  const late = products.map(({ project }, index) => {
    const risk = risks.delay[index];
    return project && canBeDelayed(risk) ? chancesOfDelay(project.steps, risk, periods) : [];
  });
  const waits = waitsForRework(problem, dueReleases(problem), late);
  const soonest = expectedReleases(
    problem,
    products.map(() => 0),
  );
  const successors = new Map<number, LateSuccessor>();
  for (const [index, product] of products.entries()) {
    const released = releases[index];
    if (product.predecessor === null || product.substitution === 0 || !released || late[index].length === 0) continue;
    successors.set(product.predecessor, lateSuccessor(product, released, late[index]));
  }
  const hedged = reviseProducts(problem, (product, index) => {
    const [released, delay] = [releases[index], risks.delay[index]];
    const threats = { risk: risks.demand[index], late: late[index], successor: successors.get(index), outages };
    const stocked =
      released === null
        ? product
        : withHedgedStock(product, { forecast: forecasts[index], released, ...threats }, rhythm);
    if (!product.project || !delay || !(waits[index] > 0 || canBeDelayed(delay))) return stocked;
    const delayLoss = delayLossFor(problem, index, delay, { periods: waits[index], soonest: soonest[index] });
    return { ...stocked, project: { ...product.project, delayLoss } };
  });
  const isLowered = ({ demand }: ProblemProduct, index: number) =>
    demand.some((units, t) => units < products[index].demand[t]);
  return isHedged(hedged) || hedged.products.some(isLowered) ? hedged : problem;
}

/** Each product's release if no project in its line ever waited, or as `planned` if that is later. */
export function expectedReleases(
  { products, periods }: Problem,
  planned: readonly (number | null)[],
): (number | null)[] {
  const releases: (number | null)[] = [];
  for (const [index, { project, predecessor }] of products.entries()) {
    const begins = predecessor === null ? 0 : (releases[predecessor] ?? Infinity);
    const released = project ? Math.max(begins + project.steps.length, planned[index] ?? Infinity) : 0;
    releases.push(released > periods ? null : released);
  }
  return releases;
}

/** The releases that would put each product on sale for its first demand, or as soon after it as its line allows. */
export function dueReleases(problem: Problem): (number | null)[] {
  const inTime = problem.products.map(
    (product) => product.demand.findIndex((units) => units > 0) - startToSale(product),
  );
  return expectedReleases(problem, inTime);
}

/** Makes a first hedged plan. Its stock is set again once its releases are known. */
export function* searchHedged(
  problem: Problem,
  { risks, rhythm }: Omit<Outlook, 'releases'>,
  planner: Planner,
  solver: Solver,
): Search<{ problem: Problem; solution: Solution }> {
  const drafted = withHedge(problem, { risks, rhythm, releases: dueReleases(problem) });
  const solution = yield* planner.search(drafted);
  const final = withHedge(problem, { risks, rhythm, releases: releasesOf(drafted, solution.schedule) });
  const production = final === drafted ? null : planProduction(final, solution.schedule, solver);
  if (!production) return { problem: drafted, solution };
  confirmAudit(final, production);
  const { flows, profit, value } = production;
  return { problem: final, solution: { ...solution, flows, profit, value } };
}
