import { asDoubles } from '../support/doubles.ts';
import { ownDemands } from './demand.ts';
import type { Complete, ProductFigures } from './figures.ts';
import { developmentFigures, figuresOf, predecessorsOf } from './figures.ts';
import type { CapacityKind, Scenario, Series, SeriesBy } from './scenario.ts';
import { progressAtOutset, type StageNeeds, type Step, stepsLeft } from './stages.ts';

export interface Project extends StageNeeds {
  /** At least one. The last releases the product. */
  readonly steps: readonly Step[];
  /** A hedge: what a release in each period is expected to lose by delay. It lowers a plan's value, not its profit. */
  readonly delayLoss?: Series;
}

/** A hedge: closing stock of up to `units` in a period counts as worth `worth` a unit. It earns no money. */
export interface StockTarget {
  readonly units: Series;
  readonly worth: Series;
}

export interface ProblemProduct extends ProductFigures {
  readonly division: string;
  /** The index of the generation before it. */
  readonly predecessor: number | null;
  /** Absent once the product is released. A product with a project has no stock and nothing under way. */
  readonly project?: Project;
  /** Starts to keep in the first periods, as far as the release and the fab allow. Bounds ignore them. */
  readonly frozenStarts?: Series;
  /** Dearest first. They add up: two targets of 10 units ask for 20. */
  readonly targets: readonly StockTarget[];
}

/** What a planner solves: a first plan, a replan and the hindsight problem alike. It holds nothing about the future. */
export interface Problem {
  readonly periods: number;
  readonly cash: number;
  readonly capacity: SeriesBy<CapacityKind>;
  /** In the scenario's order. */
  readonly products: readonly ProblemProduct[];
}

/** For each product, the periods in which its steps are worked, in order. A dropped project's list ends early. */
export type Schedule = readonly (readonly number[])[];

export type Cut = (series: Series) => Series;

/**
 * The one place that copies a product, with `cut` applied to each series. It also gives every product the same shape:
 * in Node 20 a spread that adds a key makes a new hidden class, and the planner would be compiled again and again.
 */
export function cutProduct(product: ProblemProduct, cut: Cut = (series) => series): Complete<ProblemProduct> {
  return {
    name: product.name,
    division: product.division,
    predecessor: product.predecessor,
    demand: cut(product.demand),
    price: cut(product.price),
    unitCost: cut(product.unitCost),
    holdingCost: cutEach(product.holdingCost, cut),
    usage: cutEach(product.usage, cut),
    stock: product.stock,
    leadTime: product.leadTime,
    underWay: product.underWay,
    startCost: cut(product.startCost),
    diePerWafer: product.diePerWafer,
    yield: cut(product.yield),
    ramp: product.ramp,
    backlog: product.backlog,
    waiting: product.waiting,
    substitution: product.substitution,
    project: product.project && cutProject(product.project, cut),
    frozenStarts: product.frozenStarts && cut(product.frozenStarts),
    targets: product.targets.map((target) => cutEach(target, cut)),
  };
}

function cutProject(project: Project, cut: Cut): Complete<Project> {
  return {
    stageCost: cut(project.stageCost),
    engineering: cutEach(project.engineering, cut),
    prototypeLoad: cutEach(project.prototypeLoad, cut),
    steps: project.steps,
    delayLoss: project.delayLoss && cut(project.delayLoss),
  };
}

export function cutEach<Key extends string>(
  all: SeriesBy<Key>,
  cut: (series: Series, key: Key) => Series,
): SeriesBy<Key> {
  const changed: Record<Key, Series> = { ...all };
  for (const key in all) changed[key] = cut(all[key], key);
  return changed;
}

/** The same problem with each product revised. */
export function reviseProducts(
  problem: Problem,
  revise: (product: ProblemProduct, index: number) => ProblemProduct,
): Problem {
  const { periods, cash, capacity } = problem;
  return { periods, cash, capacity, products: problem.products.map((old, index) => cutProduct(revise(old, index))) };
}

/** The same problem with each project's steps revised. */
export function reviseSteps(
  problem: Problem,
  revise: (steps: readonly Step[], index: number) => readonly Step[],
): Problem {
  return reviseProducts(problem, (product, index) => {
    const { project } = product;
    return project ? { ...product, project: { ...project, steps: revise(project.steps, index) } } : product;
  });
}

/** The same problem with its horizon cut to `periods`. */
export function shortened({ cash, capacity, products }: Problem, periods: number): Problem {
  const head: Cut = (series) => series.slice(0, periods);
  return { periods, cash, capacity: cutEach(capacity, head), products: products.map((each) => cutProduct(each, head)) };
}

/** The chains of generations, oldest first, as indices of products. */
export function linesOf(products: readonly Pick<ProblemProduct, 'predecessor'>[]): number[][] {
  const lineOf: number[][] = [];
  for (const [index, { predecessor }] of products.entries()) {
    lineOf[index] = predecessor === null ? [] : lineOf[predecessor];
    lineOf[index].push(index);
  }
  return lineOf.filter((line, index) => line[0] === index);
}

/**
 * The first period that can have starts under a schedule, or null if the project is not finished. Users, who count
 * from 1, know the same number as the period of release.
 */
export function releasePeriod({ project }: ProblemProduct, worked: readonly number[]): number | null {
  if (!project) return 0;
  return worked.length === project.steps.length ? worked[worked.length - 1] + 1 : null;
}

export const releasesOf = ({ products }: Problem, schedule: Schedule): (number | null)[] =>
  products.map((product, index) => releasePeriod(product, schedule[index]));

/** Each product's own demand under these releases. */
export function ownDemandsOf({ products }: Problem, releases: readonly (number | null)[]): Series[] {
  return ownDemands(
    products,
    products.map(({ demand }) => demand),
    releases,
  );
}

/** What the hedge against delay takes off the value of these releases. */
export function delayLossOf({ products }: Problem, releases: readonly (number | null)[]): number {
  return products.reduce((sum, { project }, index) => {
    const released = releases[index];
    return sum + (released && project?.delayLoss ? project.delayLoss[released - 1] : 0);
  }, 0);
}

/** The scenario as its planner sees it before period 1: without its recorded orders. */
export function problemOf(scenario: Scenario): Problem {
  const { periods, cash, capacity, divisions } = scenario;
  const predecessors = predecessorsOf(scenario);
  const products: ProblemProduct[] = [];
  for (const { name: division, products: generations } of divisions) {
    for (const product of generations) {
      const development = product.development && developmentFigures(product.development);
      const steps = development ? stepsLeft(progressAtOutset(development), development, periods) : [];
      const project = development && steps.length > 0 ? { ...development, steps } : undefined;
      const predecessor = predecessors[products.length];
      products.push(cutProduct({ ...figuresOf(product), division, predecessor, project, targets: [] }, asDoubles));
    }
  }
  return { periods, cash, capacity: cutEach(capacity, asDoubles), products };
}

/** Whether a plan's value can differ from its profit. */
export const isHedged = ({ products }: Problem): boolean =>
  products.some(({ targets, project }) => targets.length > 0 || project?.delayLoss);

/** What a period's closing stock counts for under a product's targets. */
export function targetWorth({ targets }: ProblemProduct, t: number, stock: number): number {
  let worth = 0;
  let left = stock;
  for (const target of targets) {
    const units = Math.min(left, target.units[t]);
    worth += units * target.worth[t];
    left -= units;
  }
  return worth;
}

/** The problem without the steps that only a hedge has. */
export function withoutSpareSteps(problem: Problem): Problem {
  if (!problem.products.some(({ project }) => project?.steps.some(({ spare }) => spare))) return problem;
  return reviseSteps(problem, (steps) => steps.filter(({ spare }) => !spare));
}

/** A schedule of `problem` as one of that problem. */
export const withoutSpareWork = ({ products }: Problem, schedule: Schedule): Schedule =>
  products.map(({ project }, index) => schedule[index].filter((_, k) => !project?.steps[k].spare));
