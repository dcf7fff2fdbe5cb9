import type { Development, Product, Scenario, Series, UnderWay } from './scenario.ts';

// A scenario's products with every default filled in.

/** A copy typed with this cannot leave out an optional field. */
export type Complete<Shape> = { [Key in keyof Required<Shape>]: Shape[Key] };

/** All that a product's flows and accounts depend on. */
export interface ProductFigures
  extends Required<Omit<Product, 'actualDemand' | 'development' | 'line' | 'launch' | 'uncertainty'>> {
  /** Its development's. Empty if it is released at the outset. */
  readonly ramp: readonly number[];
}

export type DevelopmentFigures = Required<Omit<Development, 'ramp'>>;

const ONE_PERIOD_EACH = { transistor: 1, metal: 1, debug: 1 };
const DEFAULT_LEAD_TIME = { transistor: 1, metal: 1 };
export const NOTHING_UNDER_WAY: UnderWay = { wip: [], finished: [] };

export function figuresOf(product: Product): ProductFigures {
  const { name, demand, price, unitCost, holdingCost, usage, stock, development } = product;
  return {
    name,
    demand,
    price,
    unitCost,
    holdingCost,
    usage,
    stock,
    leadTime: product.leadTime ?? DEFAULT_LEAD_TIME,
    underWay: product.underWay ?? NOTHING_UNDER_WAY,
    startCost: product.startCost ?? demand.map(() => 0),
    diePerWafer: product.diePerWafer ?? 1,
    yield: product.yield ?? demand.map(() => 1),
    ramp: development?.ramp ?? [],
    backlog: product.backlog ?? 0,
    waiting: product.waiting ?? 0,
    substitution: product.substitution ?? 0,
  };
}

export function developmentFigures(development: Development): DevelopmentFigures {
  const { cycles, done, idle, stageCost, engineering, prototypeLoad } = development;
  const { into = 0, duration = ONE_PERIOD_EACH, maxPause = 1 } = development;
  return { cycles, done, idle, into, duration, maxPause, stageCost, engineering, prototypeLoad };
}

/** What chance can do to one product. */
export interface ProductUncertainty
  extends Readonly<Record<'noise' | 'drift' | 'market' | 'slip' | 'overrun', number>> {
  /** The chance at the first, second, … try at release. It is never empty, and its last value repeats. */
  readonly respin: readonly number[];
}

export function uncertaintyOf({ uncertainty: firm }: Scenario, { uncertainty: own }: Product): ProductUncertainty {
  return {
    noise: own?.demand?.noise ?? firm.demand.noise,
    drift: own?.demand?.drift ?? firm.demand.drift,
    market: firm.demand.market,
    slip: own?.development?.slip ?? firm.development.slip,
    overrun: own?.development?.overrun ?? firm.development.overrun ?? 0,
    respin: [own?.development?.respin ?? firm.development.respin].flat(),
  };
}

export const outageDuration = ({ uncertainty }: Scenario): number => uncertainty.capacity.duration ?? 1;

/** The period, from 1, from which a product is meant to be on sale. Null if it states none and has no demand. */
export function launchOf({ launch, demand }: Product): number | null {
  return launch ?? (demand.findIndex((units) => units > 0) + 1 || null);
}

/** For each product, in the scenario's order, the index of the generation before it in its line. */
export function predecessorsOf({ divisions }: Pick<Scenario, 'divisions'>): (number | null)[] {
  const predecessors: (number | null)[] = [];
  for (const { products } of divisions) {
    const newest = new Map<string | undefined, number>();
    for (const { line } of products) {
      predecessors.push(newest.get(line) ?? null);
      newest.set(line, predecessors.length - 1);
    }
  }
  return predecessors;
}

/** What `underWay: forecast` stands for: a pipeline that delivers the forecast until new starts can. */
export function underWayToForecast(demand: Series, { transistor, metal }: ProductFigures['leadTime']): UnderWay {
  return {
    wip: Array.from({ length: transistor }, (_, t) => demand[t + metal - 1] ?? 0),
    finished: Array.from({ length: metal - 1 }, (_, t) => demand[t] ?? 0),
  };
}
