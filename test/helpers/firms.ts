import fc from 'fast-check';
import seedrandom from 'seedrandom';
import type { Development, Product, Scenario, Uncertainty } from '../../src/model/scenario.ts';

export interface FirmOptions {
  maxPeriods?: number;
  maxDivisions?: number;
  maxProducts?: number;
  /** Draw uncertainty and a replanning cost too. Default false. */
  uncertain?: boolean;
  /** Let projects be under way, even in a cycle that cannot go on. Default true. */
  openCycles?: boolean;
}

/** Small valid firms in which anything may be scarce, free or zero. A failure's name holds its seed for `randomFirm`. */
export const firms = (options?: FirmOptions): fc.Arbitrary<Scenario> =>
  fc.noShrink(fc.noBias(fc.nat())).map((seed) => randomFirm(seed, options));

/** The firm of one seed. */
export function randomFirm(seed: number, options: FirmOptions = {}): Scenario {
  const { maxPeriods = 18, maxDivisions = 3, maxProducts = 3, uncertain = false, openCycles = true } = options;
  const dice = new Dice(seed, maxPeriods);
  const fab = () => dice.series(dice.units * dice.pick([0, 0.3, 1, 1, 1, 2, 2, 3, 3, 100, 100, 100]));
  const divisions = Array.from({ length: dice.whole(1, maxDivisions) }, (_, division) => {
    const count = dice.whole(1, maxProducts);
    const released = Math.min(count, dice.pick([0, 0, 1, 1, 1, 2]));
    const products = Array.from({ length: count }, (_, index) => {
      const project = index < released ? undefined : development(dice, openCycles && index === released);
      return product(dice, `d${division}g${index}`, project);
    });
    return { name: `d${division}`, products };
  });
  return {
    format: 1,
    name: `firm-${seed}`,
    periods: dice.periods,
    cash: dice.budget * dice.pick([0, 0.1, 0.5, 1, 3, 10, 1e4, 1e4]),
    replanCost: uncertain ? dice.budget * dice.pick([0, 0.01]) : 0,
    capacity: {
      transistor: fab(),
      metal: fab(),
      engineering: dice.series(dice.pick([0, 1, 1, 1.5, 2, 2, 3, 10])).map((teams) => Math.round(2 * teams) / 2),
    },
    uncertainty: uncertainty((values) => (uncertain ? dice.pick(values) : 0)),
    divisions,
  };
}

class Dice {
  private readonly random: () => number;
  readonly periods: number;
  /** A typical period's demand, a typical price, and their product. */
  readonly units: number;
  readonly money: number;
  readonly budget: number;

  constructor(seed: number, maxPeriods: number) {
    this.random = seedrandom(`firm/${seed}`);
    this.periods = this.whole(this.pick([1, 1, 2, 2, 2]) === 1 ? 1 : Math.ceil(maxPeriods / 2), maxPeriods);
    this.units = this.pick([1, 100, 100, 1e4, 1e6]);
    this.money = this.pick([0.01, 1, 100, 100, 1e4]);
    this.budget = this.units * this.money;
  }

  whole(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  pick<Value>(values: readonly Value[]): Value {
    return values[this.whole(0, values.length - 1)];
  }

  /** Constant, varying around `level`, or varying with periods of zero. */
  series(level: number, shape = this.pick(['flat', 'flat', 'varying', 'gappy'])): number[] {
    return Array.from({ length: this.periods }, () => {
      if (shape === 'flat') return level;
      return shape === 'gappy' && this.random() < 0.2 ? 0 : Number((level * (0.5 + this.random())).toPrecision(4));
    });
  }
}

function product(dice: Dice, name: string, development?: Development): Product {
  const cost = (shares: number[]) => dice.series(dice.money * dice.pick(shares));
  const usage = () => dice.series(dice.pick([0, 0.5, 1, 1, 1, 2]));
  const opening = () => (development ? 0 : dice.units * dice.pick([0, 0, 0.5, 3]));
  return {
    name,
    demand: dice.series(dice.units * dice.pick([0, 0.3, 0.3, 1, 1, 1, 1, 2]), dice.pick(['flat', 'varying', 'gappy'])),
    price: cost([0, 0.5, 1, 1, 1, 1, 2, 2]),
    unitCost: cost([0, 0.2, 0.4, 0.4, 0.8]),
    holdingCost: { finished: cost([0, 0.03, 0.2]), wip: cost([0, 0.015, 0.2]) },
    usage: { transistor: usage(), metal: usage() },
    stock: { finished: opening(), wip: opening() },
    ...(development && { development }),
  };
}

function development(dice: Dice, mayBeUnderWay: boolean): Development {
  const cycles = dice.pick([1, 1, 1, 2, 2, 3]);
  const done = mayBeUnderWay ? dice.pick([0, dice.whole(1, 3 * cycles - 1)]) : 0;
  const need = () => dice.series(dice.pick([0, 0.5, 1, 1, 1, 1, 2]), dice.pick(['flat', 'flat', 'flat', 'varying']));
  const load = () => dice.series(dice.units * dice.pick([0, 0, 0.1, 0.2, 0.7]));
  return {
    cycles,
    done,
    idle: done > 0 ? dice.pick([0, 0, 0, 1, 1, 2]) : 0,
    stageCost: dice.series(dice.budget * dice.pick([0, 0.01, 0.1, 0.1, 0.5])),
    engineering: { transistor: need(), metal: need(), debug: need() },
    prototypeLoad: { transistor: load(), metal: load() },
  };
}

function uncertainty(pick: (values: number[]) => number): Uncertainty {
  return {
    demand: { noise: pick([0, 0.1, 0.5]), drift: pick([0, 0.05, 0.2]), market: pick([0, 0.05]) },
    development: { slip: pick([0, 0.1, 0.4]), respin: pick([0, 0.25, 0.5]) },
    capacity: { outage: pick([0, 0.1, 0.5]), loss: pick([0.3, 1]) },
  };
}
