import seedrandom from 'seedrandom';
import { parseScenario } from '../../src/input/scenario/read.ts';
import type { Scenario } from '../../src/model/scenario.ts';

export interface RealDesign {
  readonly period: 'week' | 'month';
  readonly lines: number;
  readonly generations: number;
  readonly months: number;
  readonly seed?: number;
}

/** Months between two generations of a line, and the months that one sells. */
const [CADENCE, LIFE] = [12, 22];

/** A running firm with every key of the model. In weeks it is the same firm, with four periods to the month. */
export function realFirm({ period, lines, generations, months, seed = 1 }: RealDesign): Promise<Scenario> {
  const perMonth = period === 'week' ? 4 : 1;
  const periods = months * perMonth;
  const random = seedrandom(`real/${seed}`);
  const between = (low: number, high: number) => low + (high - low) * random();
  const divisions = Array.from({ length: lines }, (_, line) => {
    const [offset, peak] = [between(-14, -4), between(7000, 13_000) / perMonth];
    const products = Array.from({ length: generations }, (_, generation) => {
      const age = (t: number) => (t + 0.5) / perMonth - offset - CADENCE * generation;
      const price = between(90, 130);
      const product = {
        name: `G${generation + 1}`,
        demand: Array.from({ length: periods }, (_, t) =>
          age(t) > 0 && age(t) < LIFE ? Math.round(peak * Math.sin((Math.PI * age(t)) / LIFE) ** 2) : 0,
        ),
        price: Array.from({ length: periods }, (_, t) => price * 0.985 ** Math.max(0, age(t))),
        unitCost: 14,
        startCost: 22,
        yield: 0.85,
        holdingCost: { finished: 1.2 / perMonth, wip: 0.6 / perMonth },
        leadTime: { transistor: 2 * perMonth, metal: perMonth },
        backlog: between(0.3, 0.6) ** (1 / perMonth),
      };
      if (generation === 0) return { ...product, underWay: 'forecast' };
      const development = {
        cycles: 2,
        done: generation === 1 ? 3 : 0,
        duration: { transistor: 2 * perMonth, metal: perMonth, debug: 2 * perMonth },
        maxPause: perMonth,
        stageCost: between(60_000, 100_000),
        prototypeLoad: { transistor: 800, metal: 800 },
        ramp: { from: 0.5, periods: 4 * perMonth },
      };
      return { ...product, substitution: between(0.3, 0.6), development };
    });
    return { name: `Line ${line + 1}`, products };
  });
  const fab = (8500 * lines) / perMonth;
  return parseScenario({
    name: `${lines * generations} products, ${periods} ${period}s`,
    periods,
    cash: 2e6 * lines,
    capacity: { transistor: 1.25 * fab, metal: fab, engineering: Math.round(0.8 * lines) },
    divisions,
  });
}
