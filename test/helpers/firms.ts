import fc from 'fast-check';
import seedrandom from 'seedrandom';
import type { Development, Product, Scenario, Uncertainty } from '../../src/model/scenario.ts';
import { stageAfter } from '../../src/model/stages.ts';

export interface FirmOptions {
  maxPeriods?: number;
  maxDivisions?: number;
  maxProducts?: number;
  /** Draw uncertainty and a replanning cost too. Default false. */
  uncertain?: boolean;
  /** Let projects be under way, even in a cycle that cannot go on. Default true. */
  openCycles?: boolean;
  /** Use lead times, durations, lines, yield, backlog and substitution too. Default false. */
  real?: boolean;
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
  const firm: Scenario = {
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
  return options.real ? withRealKeys(firm, dice, { uncertain, openCycles }) : firm;
}

/** Drawn after all else, so that a seed's plain firm stays as it is. */
function withRealKeys(firm: Scenario, dice: Dice, { uncertain, openCycles }: FirmOptions): Scenario {
  const sometimes = <Keys>(keys: Keys) => (dice.pick([true, true, false]) ? keys : {});
  const pipeline = () =>
    Array.from({ length: dice.pick([0, 1, 2, 4, dice.periods]) }, () => dice.units * dice.pick([0, 0.4, 1, 2]));
  const delays = () => ({ overrun: dice.pick([0, 0.2, 1]), respin: dice.pick([0, 0.3, [0.6, 0.2], [0, 0.5, 0]]) });
  const project = (development: Development, isFirst: boolean): Development => {
    const duration = { transistor: dice.pick([1, 2, 3]), metal: dice.pick([1, 1, 2]), debug: dice.pick([1, 2, 3]) };
    const mayBeUnderWay = openCycles && isFirst && development.idle === 0;
    return {
      ...development,
      ...sometimes({ duration, into: mayBeUnderWay ? dice.whole(0, duration[stageAfter(development.done)] - 1) : 0 }),
      ...sometimes({ maxPause: dice.pick([0, 1, 2, 4]) }),
      ...sometimes({ ramp: dice.pick([[0.5], [0.3, 0.6, 0.9], [0, 0.5], [0.9, 0.4, 1, 0.7]]) }),
    };
  };
  const divisions = firm.divisions.map(({ name, products }) => {
    const lines = products.map(() => dice.pick([undefined, undefined, undefined, 'second']));
    return {
      name,
      products: products.map((product, index): Product => {
        const older = products.filter((_, other) => other < index && lines[other] === lines[index]);
        const { development, usage } = product;
        const diePerWafer = dice.pick([1, 1, 50]);
        return {
          ...product,
          ...(lines[index] && { line: lines[index] }),
          diePerWafer,
          usage: { ...usage, transistor: usage.transistor.map((load) => load * diePerWafer) },
          ...sometimes({ leadTime: { transistor: dice.pick([1, 2, 3]), metal: dice.pick([1, 1, 2, 3]) } }),
          ...sometimes({ startCost: dice.series(diePerWafer * dice.money * dice.pick([0.05, 0.2])) }),
          ...sometimes({ yield: dice.series(dice.pick([0.4, 0.66])) }),
          ...sometimes({ backlog: dice.pick([0.3, 0.7, 0.95, 1]) }),
          ...sometimes({ waiting: dice.units * dice.pick([0, 0, 1.5]) }),
          ...(development
            ? { development: project(development, !older.some((each) => each.development)) }
            : sometimes({ underWay: { wip: pipeline(), finished: pipeline() } })),
          ...(development && older.length > 0 && sometimes({ substitution: dice.pick([0.3, 0.6, 1]) })),
          ...(uncertain &&
            dice.pick([true, false, false]) && {
              uncertainty: { demand: { noise: dice.pick([0, 0.3]) }, ...(development && { development: delays() }) },
            }),
        };
      }),
    };
  });
  if (!uncertain) return { ...firm, divisions };
  const { demand, development, capacity } = firm.uncertainty;
  return {
    ...firm,
    divisions,
    uncertainty: {
      demand,
      development: { ...development, ...delays() },
      capacity: { ...capacity, duration: dice.pick([1, 2, 4]) },
    },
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
