/** Input past these is refused before anything large is allocated. */
export const LIMITS = {
  periods: 2_000,
  products: 5_000,
  productPeriods: 2_000_000,
  cycles: 20,
  /** Periods: of a stage, a pause, a lead time, a ramp or an outage. */
  duration: 520,
  number: 1e15,
  scenarioBytes: 50_000_000,
} as const;

const count = (value: number): string => value.toLocaleString('en-US');

/** The limit that a firm of this size breaks, if any. */
export function sizeFault(products: number, periods: number): string | undefined {
  if (periods > LIMITS.periods)
    return `${count(periods)} periods are past the limit of ${count(LIMITS.periods)} periods`;
  if (products > LIMITS.products) {
    return `${count(products)} products are past the limit of ${count(LIMITS.products)} products`;
  }
  if (products * periods > LIMITS.productPeriods) {
    return `${count(products)} products over ${count(periods)} periods are past the limit of ${count(LIMITS.productPeriods)} product-periods`;
  }
  return undefined;
}
