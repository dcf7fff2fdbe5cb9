import seedrandom from 'seedrandom';
import { LIMITS, sizeFault } from '../../model/limits.ts';
import { type Product, productsOf, type Scenario } from '../../model/scenario.ts';
import { InputError } from '../../support/input-error.ts';
import { bassSeries } from '../bass.ts';

/** One cell of the paper's experimental design, and optionally a size other than the paper's. */
export interface Design {
  /** Whether the divisions bring out their generations together. */
  readonly timing: 'sync' | 'async';
  /** Fab capacity, where 1 is 1.5 times the mean total demand of the periods that have any. */
  readonly capacity: number;
  /** Engineering capacity: the stages that can be worked at once. */
  readonly teams: number;
  readonly cycles: number;
  readonly seed: number;
  readonly divisions?: number;
  readonly generations?: number;
  readonly periods?: number;
}

// The paper gives no parameter values. These give about as many tight periods and dropped products as it reports.
const FIRST_OPENING = 14;
const GENERATION_GAP = 15;
const STAGGER = 4;
const LIFE = 21;
const PRICE_RISE_A_GENERATION = 1.1;
const PRICE_KEPT_A_PERIOD = 0.985;
const FULL_CAPACITY_OVER_MEAN_DEMAND = 1.5;
const CASH_A_DIVISION = 2_000_000;

/** An instance of the paper's design. A product's figures depend on the seed and its place alone. */
export function generateScenario(design: Design): Scenario {
  const { timing, capacity, teams, cycles, seed, divisions: divisionCount = 3, generations = 3 } = design;
  const periods = design.periods ?? FIRST_OPENING + STAGGER + GENERATION_GAP * generations;
  checkDesign({ ...design, divisions: divisionCount, generations, periods });
  const divisions = Array.from({ length: divisionCount }, (_, division) => ({
    name: `Division ${division + 1}`,
    products: Array.from({ length: generations }, (_, generation) =>
      drawProduct(design, division, generation, periods),
    ),
  }));
  const fab = Math.round(capacity * FULL_CAPACITY_OVER_MEAN_DEMAND * meanDemand(productsOf({ divisions }), periods));
  if (fab > LIMITS.number) throw new InputError(`capacity ${capacity} gives a fab past the limit of 1e15`);
  return {
    format: 1,
    name: `${timing}-cap${Math.round(capacity * 100)}-teams${teams}-cycles${cycles}-seed${seed}`,
    periods,
    cash: CASH_A_DIVISION * divisionCount,
    replanCost: 0,
    capacity: { transistor: flat(fab, periods), metal: flat(fab, periods), engineering: flat(teams, periods) },
    uncertainty: {
      demand: { noise: 0, drift: 0, market: 0 },
      development: { slip: 0, respin: 0 },
      capacity: { outage: 0, loss: 0 },
    },
    divisions,
  };
}

function checkDesign(design: Required<Design>): void {
  if (design.timing !== 'sync' && design.timing !== 'async') throw new InputError('timing must be sync or async');
  for (const key of ['capacity', 'teams'] as const) {
    if (!(design[key] >= 0 && design[key] <= LIMITS.number)) throw new InputError(`${key} must be from 0 to 1e15`);
  }
  for (const key of ['cycles', 'divisions', 'generations', 'periods'] as const) {
    if (!Number.isInteger(design[key]) || design[key] < 1) throw new InputError(`${key} must be a whole number from 1`);
  }
  if (!Number.isSafeInteger(design.seed)) throw new InputError('seed must be a whole number');
  if (design.cycles > LIMITS.cycles) throw new InputError(`cycles is past the limit of ${LIMITS.cycles} cycles`);
  const fault = sizeFault(design.divisions * design.generations, design.periods);
  if (fault) throw new InputError(fault);
}

function drawProduct({ timing, cycles, seed }: Design, division: number, generation: number, periods: number): Product {
  const name = `D${division + 1}G${generation + 1}`;
  const random = seedrandom(`generate/${seed}/${name}`);
  const between = (low: number, high: number) => low + (high - low) * random();
  const stepped = (low: number, high: number, step: number) =>
    flat(step * Math.round(between(low, high) / step), periods);
  const from = FIRST_OPENING + GENERATION_GAP * generation + (timing === 'async' ? STAGGER * (division % 3) : 0);
  const curve = { market: between(80_000, 120_000), p: between(0.02, 0.04), q: between(0.3, 0.4), from, life: LIFE };
  const launchPrice = between(90, 130) * PRICE_RISE_A_GENERATION ** generation;
  const priceAt = (age: number) => launchPrice * PRICE_KEPT_A_PERIOD ** Math.min(Math.max(age, 0), LIFE);
  return {
    name,
    demand: bassSeries(curve, periods).map(Math.round),
    price: Array.from({ length: periods }, (_, index) =>
      Math.min(Math.round(100 * priceAt(index + 1 - from)) / 100, LIMITS.number),
    ),
    unitCost: stepped(35, 45, 1),
    holdingCost: { finished: flat(3, periods), wip: flat(1.5, periods) },
    usage: { transistor: flat(1, periods), metal: flat(1, periods) },
    stock: { finished: 0, wip: 0 },
    development: {
      cycles,
      done: 0,
      idle: 0,
      stageCost: stepped(20_000, 40_000, 1_000),
      engineering: { transistor: flat(1, periods), metal: flat(1, periods), debug: flat(1, periods) },
      prototypeLoad: { transistor: stepped(800, 1_400, 100), metal: stepped(800, 1_400, 100) },
    },
  };
}

/** The mean total demand of the periods that have any. */
function meanDemand(products: readonly Product[], periods: number): number {
  const totals = Array.from({ length: periods }, (_, t) => products.reduce((sum, { demand }) => sum + demand[t], 0));
  const open = totals.filter((total) => total > 0);
  return open.reduce((sum, total) => sum + total, 0) / Math.max(1, open.length);
}

const flat = (value: number, periods: number): number[] => new Array(periods).fill(value);

/** A scenario as one would write it: a series that never changes is one number. */
export function compact(scenario: Scenario): unknown {
  const shortened = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shortened(part)]));
    if (typeof value[0] !== 'number') return value.map(shortened);
    return value.every((each) => each === value[0]) ? value[0] : value;
  };
  return shortened(scenario);
}
