import { InputError } from '../input-error.ts';
import { bassSeries } from './bass.ts';
import type { Scenario, Series } from './scenario.ts';
import type { ScenarioSpec, SeriesSpec } from './schema.ts';

/** Turns every series into a list. */
export function resolveScenario(spec: ScenarioSpec): Scenario {
  const list = (series: SeriesSpec): Series => {
    if (typeof series === 'number') return new Array(spec.periods).fill(series);
    if (!Array.isArray(series)) return bassSeries(series.bass, spec.periods);
    if (series.length !== spec.periods)
      throw new InputError(`A list has ${series.length} numbers, not ${spec.periods}`);
    return series;
  };
  const lists = <Key extends string>(group: Record<Key, SeriesSpec>) =>
    Object.fromEntries(Object.entries<SeriesSpec>(group).map(([key, series]) => [key, list(series)])) as Record<
      Key,
      Series
    >;
  const divisions = spec.divisions.map(({ name, products }) => ({
    name,
    products: products.map(({ actualDemand, development, ...product }) => ({
      name: product.name,
      demand: list(product.demand),
      ...(actualDemand !== undefined && { actualDemand: list(actualDemand) }),
      price: list(product.price),
      unitCost: list(product.unitCost),
      holdingCost: lists(product.holdingCost),
      usage: lists(product.usage),
      stock: product.stock,
      ...(development && {
        development: {
          ...development,
          stageCost: list(development.stageCost),
          engineering: lists(development.engineering),
          prototypeLoad: lists(development.prototypeLoad),
        },
      }),
    })),
  }));
  return { ...spec, name: spec.name ?? 'scenario', capacity: lists(spec.capacity), divisions };
}
