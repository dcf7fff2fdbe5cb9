import { productsOf, type Scenario } from '../../model/scenario.ts';

/** `orders` is a back-test's difference between recorded orders and their forecast. */
export const UNCERTAINTY_SOURCES = ['noise', 'drift', 'market', 'orders', 'slip', 'respin', 'outage'] as const;
export type UncertaintySource = (typeof UNCERTAINTY_SOURCES)[number];

/** The sources that can make a run of this scenario differ from its plan. */
export function activeSources(scenario: Scenario): UncertaintySource[] {
  const { demand, development, capacity } = scenario.uncertainty;
  const products = productsOf(scenario);
  const drawsDemand = products.some((product) => !product.actualDemand);
  const develops = products.some((product) => product.development);
  const active: Record<UncertaintySource, boolean> = {
    noise: drawsDemand && demand.noise > 0,
    drift: drawsDemand && demand.drift > 0,
    market: drawsDemand && demand.market > 0,
    orders: products.some((product) => product.actualDemand),
    slip: develops && development.slip > 0,
    respin: develops && development.respin > 0,
    outage: capacity.outage > 0 && capacity.loss > 0,
  };
  return UNCERTAINTY_SOURCES.filter((source) => active[source]);
}

/** The scenario with these sources switched off. Each source has its own streams, so the others draw as before. */
export function withoutSources(scenario: Scenario, sources: readonly UncertaintySource[]): Scenario {
  const { demand, development, capacity } = scenario.uncertainty;
  const unlessOff = (source: UncertaintySource, value: number) => (sources.includes(source) ? 0 : value);
  const uncertainty = {
    demand: {
      noise: unlessOff('noise', demand.noise),
      drift: unlessOff('drift', demand.drift),
      market: unlessOff('market', demand.market),
    },
    development: { slip: unlessOff('slip', development.slip), respin: unlessOff('respin', development.respin) },
    capacity: { outage: unlessOff('outage', capacity.outage), loss: capacity.loss },
  };
  if (!sources.includes('orders')) return { ...scenario, uncertainty };
  const divisions = scenario.divisions.map(({ name, products }) => ({
    name,
    products: products.map((product) =>
      product.actualDemand ? { ...product, actualDemand: product.demand } : product,
    ),
  }));
  return { ...scenario, uncertainty, divisions };
}
