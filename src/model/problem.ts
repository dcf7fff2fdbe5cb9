import {
  type CapacityKind,
  type Development,
  type Product,
  type Scenario,
  type SeriesBy,
  STAGE_KINDS,
  type StageKind,
} from './scenario.ts';

/** A development stage still to be worked. Periods count from 1, within the problem. */
export interface Stage {
  readonly kind: StageKind;
  /** It may not be worked before this period. */
  readonly earliest: number;
  /** It must be worked by this period. A value past the horizon asks nothing; one below 1 is already missed. */
  readonly latest: number;
  /** Rule 2: the idle periods allowed after the project's previous stage, or Infinity. The first stage has none. */
  readonly maxPause: number;
  /** A hedge: it takes a period and a debug stage's engineers, costs nothing and is never worked. */
  readonly spare?: boolean;
}

export type ProjectNeeds = Pick<Development, 'stageCost' | 'engineering' | 'prototypeLoad'>;

export interface Project extends ProjectNeeds {
  /** At least one. The last releases the product. */
  readonly stages: readonly Stage[];
}

export interface ProblemProduct extends Omit<Product, 'actualDemand' | 'development'> {
  /** Absent once the product is released. A product with a project has no stock. */
  readonly project?: Project;
  /** Starts to keep in the first periods, as far as the release and the fab allow. Bounds ignore them. */
  readonly frozenStarts?: readonly number[];
}

export interface ProblemDivision {
  readonly name: string;
  readonly products: readonly ProblemProduct[];
}

/** What a planner solves: a first plan, a replan and the hindsight problem alike. It holds nothing about the future. */
export interface Problem {
  readonly periods: number;
  readonly cash: number;
  readonly capacity: SeriesBy<CapacityKind>;
  readonly divisions: readonly ProblemDivision[];
}

/** For each product, the periods in which its stages are worked, in order. A dropped project's list ends early. */
export type Schedule = readonly (readonly number[])[];

/**
 * Gives every product the same shape. In Node 20 a spread that adds a key makes a new hidden class for each object,
 * and the planner, which reads thousands of these a second, would be compiled again and again.
 */
export function problemProduct(
  { name, demand, price, unitCost, holdingCost, usage, stock }: ProblemProduct,
  project?: Project,
  frozenStarts?: readonly number[],
): ProblemProduct {
  return { name, demand, price, unitCost, holdingCost, usage, stock, project, frozenStarts };
}

export function projectOf({ stageCost, engineering, prototypeLoad }: ProjectNeeds, stages: readonly Stage[]): Project {
  return { stageCost, engineering, prototypeLoad, stages };
}

/** The stages left of `total` when `done` are finished, the last of them `idle` periods ago. */
export function stagesLeft(total: number, done: number, idle: number): Stage[] {
  return Array.from({ length: total - done }, (_, index) => {
    const kind = STAGE_KINDS[(done + index) % 3];
    const insideCycle = kind !== 'transistor';
    return {
      kind,
      earliest: 1,
      latest: index === 0 && insideCycle ? 2 - idle : Infinity,
      maxPause: index > 0 && insideCycle ? 1 : Infinity,
    };
  });
}

/** The period of release under a schedule: 0 without a project, null if the project is not finished. */
export function releasePeriod(product: ProblemProduct, worked: readonly number[]): number | null {
  if (!product.project) return 0;
  return worked.length === product.project.stages.length ? worked[worked.length - 1] : null;
}

/** The scenario as its planner sees it before period 1. */
export function problemOf(scenario: Scenario): Problem {
  const { periods, cash, capacity } = scenario;
  const divisions = scenario.divisions.map(({ name, products }) => ({ name, products: products.map(atOutset) }));
  return { periods, cash, capacity, divisions };
}

function atOutset(product: Product): ProblemProduct {
  const { development } = product;
  if (!development) return problemProduct(product);
  const stages = stagesLeft(3 * development.cycles, development.done, development.idle);
  return problemProduct(product, stages.length > 0 ? projectOf(development, stages) : undefined);
}
