const RELATIVE_TOLERANCE = 1e-6;
const ABSOLUTE_TOLERANCE = 1e-4;

const allowance = (limit: number): number => RELATIVE_TOLERANCE * Math.abs(limit) + ABSOLUTE_TOLERANCE;

/** Whether an amount is over its limit by more than a solver's rounding. NaN is over any limit. */
export const exceeds = (amount: number, limit: number): boolean => !(amount <= limit + allowance(limit));

/** Whether an amount is at its limit, give or take that rounding, or over it. */
export const reaches = (amount: number, limit: number): boolean => amount >= limit - allowance(limit);
