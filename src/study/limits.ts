import { formatNumber } from '../support/format.ts';
import { InputError } from '../support/input-error.ts';

export const MOST_RUNS = 1_000_000;

/** Each thread holds a solver of its own. No machine gains from more. */
export const MOST_WORKERS = 256;

/** A trace takes about 60 bytes a product and period, and a study holds all of its traces at once. */
const MOST_TRACED_PRODUCT_PERIODS = 25_000_000;

/** A study holds all the paths of `demand` at once, at 8 bytes a number. */
const MOST_SUPPLIED_NUMBERS = 50_000_000;

/** `factors` says where the count comes from. */
export function limitRuns(runs: number, factors: string): void {
  if (runs <= MOST_RUNS) return;
  throw new InputError(
    `${factors} make ${formatNumber(runs)} runs, past the limit of ${formatNumber(MOST_RUNS)} runs in a study`,
  );
}

export function limitTraces(productPeriods: number): void {
  if (productPeriods <= MOST_TRACED_PRODUCT_PERIODS) return;
  throw new InputError(
    `The traces would hold ${formatNumber(productPeriods)} product-periods, past the limit of ` +
      `${formatNumber(MOST_TRACED_PRODUCT_PERIODS)}. Trace fewer replications or policies.`,
  );
}

export function limitSuppliedDemand(productPeriods: number): void {
  if (productPeriods <= MOST_SUPPLIED_NUMBERS) return;
  throw new InputError(
    `options.demand would be asked for ${formatNumber(productPeriods)} numbers, past the limit of ` +
      `${formatNumber(MOST_SUPPLIED_NUMBERS)}. Ask for fewer replications.`,
  );
}
