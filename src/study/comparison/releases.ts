import { productsOf, type Scenario } from '../../model/scenario.ts';
import type { RunResult } from '../../simulation/run-result.ts';
import type { ReleaseOutlook } from '../results.ts';
import { chance, indexOfHighest } from '../statistics/estimates.ts';

interface Counts {
  /** An outage in period 1 can change the first plan, so the planned period may differ between runs. */
  plannedIn: Map<number | null, number>;
  onTime: number;
  released: number;
  periodSum: number;
}

/** Counts how each product fares against the first plan, without keeping the runs. */
export class ReleaseTally {
  readonly #scenario: Scenario;
  readonly #counts: Counts[];
  #runs = 0;

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
    this.#counts = productsOf(scenario).map(() => ({ plannedIn: new Map(), onTime: 0, released: 0, periodSum: 0 }));
  }

  add({ plannedReleases, releases }: Pick<RunResult, 'plannedReleases' | 'releases'>): void {
    this.#runs++;
    this.#counts.forEach((counts, index) => {
      const [planned, released] = [plannedReleases[index], releases[index]];
      counts.plannedIn.set(planned, (counts.plannedIn.get(planned) ?? 0) + 1);
      if (released === null) return;
      counts.released++;
      counts.periodSum += released;
      if (planned !== null && released <= planned) counts.onTime++;
    });
  }

  /** For the products that needed development. */
  outlooks(): ReleaseOutlook[] {
    return productNames(this.#scenario).flatMap((names, index) => {
      const { plannedIn, onTime, released, periodSum } = this.#counts[index];
      if (plannedIn.has(0)) return [];
      const promised = this.#runs - (plannedIn.get(null) ?? 0);
      return {
        ...names,
        planned: [...plannedIn.keys()][indexOfHighest([...plannedIn.values()])],
        onTime: promised > 0 ? chance(onTime, promised) : null,
        released: released / this.#runs,
        meanPeriod: released > 0 ? periodSum / released : null,
      };
    });
  }
}

export function productNames({ divisions }: Scenario): { division: string; name: string }[] {
  return divisions.flatMap((division) => division.products.map(({ name }) => ({ division: division.name, name })));
}
