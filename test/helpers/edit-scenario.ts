import type { Development, Product, Scenario, Series } from '../../src/model/scenario.ts';

const withProducts = (scenario: Scenario, edit: (product: Product, division: number) => Product): Scenario => ({
  ...scenario,
  divisions: scenario.divisions.map(({ name, products }, division) => ({
    name,
    products: products.map((product) => edit(product, division)),
  })),
});

export const withProjects = (
  scenario: Scenario,
  edit: (project: Development, division: number) => Partial<Development>,
) =>
  withProducts(scenario, (product, division) => {
    const { development } = product;
    return development ? { ...product, development: { ...development, ...edit(development, division) } } : product;
  });

const times = (series: Series, factor: number): Series => series.map((value) => value * factor);

export const allTimes = <Key extends string>(series: Readonly<Record<Key, Series>>, factor: number) =>
  Object.fromEntries(Object.entries<Series>(series).map(([key, values]) => [key, times(values, factor)])) as Record<
    Key,
    Series
  >;

/** The same firm in other units. Its profit is `money` × `quantity` times as large. */
export function inOtherUnits(scenario: Scenario, money: number, quantity: number): Scenario {
  const products = withProducts(scenario, (product) => ({
    ...product,
    demand: times(product.demand, quantity),
    price: times(product.price, money),
    unitCost: times(product.unitCost, money),
    holdingCost: allTimes(product.holdingCost, money),
    stock: { finished: product.stock.finished * quantity, wip: product.stock.wip * quantity },
  }));
  return {
    ...withProjects(products, ({ stageCost, prototypeLoad }) => ({
      stageCost: times(stageCost, money * quantity),
      prototypeLoad: allTimes(prototypeLoad, quantity),
    })),
    cash: scenario.cash * money * quantity,
    capacity: { ...allTimes(scenario.capacity, quantity), engineering: scenario.capacity.engineering },
  };
}
