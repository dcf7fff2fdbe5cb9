import type { Series } from '../../model/scenario.ts';

/** The weight that a period's orders keep for each period that passes: about the last three count. */
const ORDER_DISCOUNT = 0.7;

/**
 * A back-test's level of demand when each period opens, from the orders before it.
 * Adding the peak forecast to both sums keeps a few early orders from swinging it.
 */
export function levelsFromOrders(forecast: Series, orders: Series): number[] {
  const peak = Math.max(...forecast);
  let pastOrders = 0;
  let pastForecasts = 0;
  return forecast.map((expected, t) => {
    const level = peak > 0 ? (pastOrders + peak) / (pastForecasts + peak) : 1;
    pastOrders = ORDER_DISCOUNT * pastOrders + orders[t];
    pastForecasts = ORDER_DISCOUNT * pastForecasts + expected;
    return level;
  });
}
