import { shiftedPrices } from '../../agents/messages/messages.ts';
import type { ProductionPlanner } from '../../repair/production/production.ts';

/** What a plan leaves for the next replan of the same run: the agreed prices, and the production LP's basis. */
export interface WarmStart {
  readonly prices: Float64Array;
  /** The periods since they were agreed. */
  readonly age: number;
  readonly production: ProductionPlanner;
  /** Whether the firm was large when it was first planned. */
  readonly isLarge: boolean;
}

/** A copy for a horizon of `periods` that starts `elapsed` periods later. */
export function advanced({ prices, age, production, isLarge }: WarmStart, elapsed: number, periods: number): WarmStart {
  const shifted = shiftedPrices(prices, elapsed, periods);
  return { prices: shifted, age: age + elapsed, production: production.advanced(elapsed), isLarge };
}
