import {
  type Problem,
  type ProblemProduct,
  type Project,
  type ProjectNeeds,
  problemProduct,
  type Stage,
  stagesLeft,
} from '../../model/problem.ts';
import type { Series, SeriesBy } from '../../model/scenario.ts';
import type { Firm, FirmProduct } from '../firm.ts';
import { idlePeriods, type Situation } from '../state.ts';

/** The rest of the horizon as an ordinary planning problem, from the observed state and on the revised forecast. */
export function outlookOf(firm: Firm, { state, capacity, levels }: Situation): Problem {
  const elapsed = state.period - 1;
  const remaining = (series: Series) => series.slice(elapsed);
  const productAhead = (product: FirmProduct): ProblemProduct => {
    const progress = state.products[product.index];
    const ahead = {
      ...withSeries(product, remaining),
      demand: remaining(product.demand).map((units) => units * levels[product.index]),
      stock: { finished: progress.stock, wip: progress.wip },
    };
    if (!product.development || progress.released !== null) return problemProduct(ahead);
    const stages = stagesLeft(progress.stagesNeeded, progress.stagesDone, idlePeriods(progress, state.period));
    return problemProduct(ahead, cutProject(product.development, stages, remaining));
  };
  const later = eachSeries(firm.capacity, (series) => series.slice(state.period));
  return {
    periods: firm.periods - elapsed,
    cash: Math.max(0, state.cash),
    capacity: eachSeries(later, (series, kind) => [capacity[kind], ...series]),
    divisions: firm.divisions.map(({ name, products }) => ({ name, products: products.map(productAhead) })),
  };
}

/** The same problem with its horizon cut to `periods`. */
export function shortened(problem: Problem, periods: number): Problem {
  const head = (series: Series) => series.slice(0, periods);
  const cut = reviseProducts(problem, (product) => {
    const { project, frozenStarts } = product;
    const projectInWindow = project && cutProject(project, project.stages, head);
    return problemProduct(withSeries(product, head), projectInWindow, frozenStarts && head(frozenStarts));
  });
  return { ...cut, periods, capacity: eachSeries(problem.capacity, head) };
}

/** The same problem with each product revised. `index` counts through all divisions. */
export function reviseProducts(
  problem: Problem,
  revise: (product: ProblemProduct, index: number) => ProblemProduct,
): Problem {
  let index = 0;
  const divisions = problem.divisions.map(({ name, products }) => ({
    name,
    products: products.map((product) => revise(product, index++)),
  }));
  return { ...problem, divisions };
}

type Cut = (series: Series) => Series;

function withSeries({ name, demand, price, unitCost, holdingCost, usage, stock }: ProblemProduct, cut: Cut) {
  return {
    name,
    demand: cut(demand),
    price: cut(price),
    unitCost: cut(unitCost),
    holdingCost: eachSeries(holdingCost, cut),
    usage: eachSeries(usage, cut),
    stock,
  };
}

function cutProject(
  { stageCost, engineering, prototypeLoad }: ProjectNeeds,
  stages: readonly Stage[],
  cut: Cut,
): Project {
  return {
    stageCost: cut(stageCost),
    engineering: eachSeries(engineering, cut),
    prototypeLoad: eachSeries(prototypeLoad, cut),
    stages,
  };
}

function eachSeries<Key extends string>(
  all: SeriesBy<Key>,
  change: (series: Series, key: Key) => Series,
): SeriesBy<Key> {
  const changed: Record<Key, Series> = { ...all };
  for (const key in all) changed[key] = change(all[key], key);
  return changed;
}
