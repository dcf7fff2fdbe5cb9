import { uncertaintyOf } from './figures.ts';
import type { Product, Scenario } from './scenario.ts';
import { productsOf } from './scenario.ts';

/** `orders` is a back-test's difference between recorded orders and their forecast. */
export const UNCERTAINTY_SOURCES = [
  'noise',
  'drift',
  'market',
  'orders',
  'slip',
  'overrun',
  'respin',
  'outage',
] as const;
export type UncertaintySource = (typeof UNCERTAINTY_SOURCES)[number];

/** The sources that can make a run of this scenario differ from its plan. */
export function activeSources(scenario: Scenario): UncertaintySource[] {
  const { outage, loss } = scenario.uncertainty.capacity;
  const products = productsOf(scenario);
  const drawn = products.filter((each) => !each.actualDemand).map((each) => uncertaintyOf(scenario, each));
  const developed = products.filter((each) => each.development).map((each) => uncertaintyOf(scenario, each));
  const active: Record<UncertaintySource, boolean> = {
    noise: drawn.some(({ noise }) => noise > 0),
    drift: drawn.some(({ drift }) => drift > 0),
    market: drawn.some(({ market }) => market > 0),
    orders: drawn.length < products.length,
    slip: developed.some(({ slip }) => slip > 0),
    overrun: developed.some(({ overrun }) => overrun > 0),
    respin: developed.some(({ respin }) => respin.some((chance) => chance > 0)),
    outage: outage > 0 && loss > 0,
  };
  return UNCERTAINTY_SOURCES.filter((source) => active[source]);
}

/** The scenario with these sources switched off. Each source has its own streams, so the others draw as before. */
export function withoutSources(scenario: Scenario, sources: readonly UncertaintySource[]): Scenario {
  if (sources.length === 0) return scenario;
  // A source has the name of its setting.
  const calmed = <Settings extends object>(settings: Settings): Settings => ({
    ...settings,
    ...Object.fromEntries(sources.filter((source) => source in settings).map((source) => [source, 0])),
  });
  const calmedProduct = (product: Product): Product => {
    const { uncertainty: own, actualDemand, demand } = product;
    return {
      ...product,
      ...(own && { uncertainty: { demand: calmed(own.demand ?? {}), development: calmed(own.development ?? {}) } }),
      ...(actualDemand && sources.includes('orders') && { actualDemand: demand }),
    };
  };
  const { demand, development, capacity } = scenario.uncertainty;
  return {
    ...scenario,
    uncertainty: { demand: calmed(demand), development: calmed(development), capacity: calmed(capacity) },
    divisions: scenario.divisions.map(({ name, products }) => ({ name, products: products.map(calmedProduct) })),
  };
}
