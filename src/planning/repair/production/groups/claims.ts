import type { Flow } from '../../../../model/plan.ts';
import type { FabStage } from '../../../../model/scenario.ts';
import { FAB_STAGES } from '../../../../model/scenario.ts';
import { productionCost } from '../../../../model/transition.ts';
import type { Group } from './groups.ts';

/** By period: what production takes of each fab stage, and what a group spends less what it earned the period before. */
export type Claims = Record<FabStage | 'cash', Float64Array>;

export const noClaims = (periods: number): Claims => ({
  transistor: new Float64Array(periods),
  metal: new Float64Array(periods),
  cash: new Float64Array(periods),
});

export function addClaims(total: Claims, claims: Claims, sign: 1 | -1): void {
  for (const kind of [...FAB_STAGES, 'cash'] as const) {
    for (let t = 0; t < total[kind].length; t++) total[kind][t] += sign * claims[kind][t];
  }
}

export function claimsOf({ problem, commitments }: Group, flows: readonly Flow[]): Claims {
  const claims = noClaims(problem.periods);
  claims.cash.set(commitments.stageSpending);
  for (const [index, product] of problem.products.entries()) {
    const { starts, completions, sales } = flows[index];
    for (let t = 0; t < problem.periods; t++) {
      claims.transistor[t] += product.usage.transistor[t] * starts[t];
      claims.metal[t] += product.usage.metal[t] * completions[t];
      claims.cash[t] += productionCost(product, t, starts[t], completions[t]);
      if (t > 0) claims.cash[t] -= product.price[t - 1] * sales[t - 1];
    }
  }
  return claims;
}
