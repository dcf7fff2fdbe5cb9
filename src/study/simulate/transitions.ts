import type { Scenario } from '../../model/scenario.ts';
import { productNames } from '../../model/scenario.ts';
import type { Service } from '../../model/service.ts';
import { FATES } from '../../model/service.ts';
import { recordOf } from '../../support/collections.ts';
import type { PolicyResult } from '../results.ts';
import { mean } from '../statistics/estimates.ts';

/** Each product's mean over the runs, and its median last start. A run without starts counts as the earliest. */
export function transitionsOf(scenario: Scenario, runs: readonly Service[][]): PolicyResult['transitions'] {
  const products = productNames(scenario).map((names, index) => {
    const own = runs.map((run) => run[index]);
    const lastStarts = own.map(({ lastStart }) => lastStart ?? 0).sort((a, b) => a - b);
    return {
      ...names,
      ...recordOf([...FATES, 'unsold'], (key) => mean(own.map((service) => service[key]))),
      lastStart: lastStarts[Math.floor(runs.length / 2)] || null,
    };
  });
  return { replications: runs.length, products };
}
