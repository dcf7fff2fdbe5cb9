import type { Subject, SubjectData } from '../../jobs/subject.ts';
import { subjectOf } from '../../jobs/subject.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Product, Scenario } from '../../model/scenario.ts';
import { productNames } from '../../model/scenario.ts';
import { formatCount, formatNumber, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import { limitSuppliedDemand } from '../limits.ts';
import type { DemandSource } from '../options.ts';

type Paths = readonly (readonly number[] | undefined)[];

/**
 * The user's own paths of demand. Each future has a subject of its own, with its paths as recorded orders, so they
 * reach any worker, and the journal cannot mistake a run on other paths for one of these.
 */
export class SuppliedDemand {
  readonly #base: SubjectData;
  readonly #futures: readonly Paths[];
  /** The jobs of one future are started together. */
  #latest?: { replication: number; subject: Subject };

  /** Asks for every path once, so that a source which samples gives all policies the same futures. */
  static async ask(source: DemandSource, base: SubjectData, replications: number, signal?: AbortSignal) {
    const { scenario } = base;
    const names = productNames(scenario);
    limitSuppliedDemand(replications * names.length * scenario.periods);
    const futures: Paths[] = [];
    for (let replication = 1; replication <= replications; replication++) {
      signal?.throwIfAborted();
      const paths = [];
      for (const product of names) paths.push(await pathFrom(source, { replication, ...product }, scenario.periods));
      futures.push(paths);
    }
    return new SuppliedDemand(base, futures);
  }

  private constructor(base: SubjectData, futures: readonly Paths[]) {
    this.#base = base;
    this.#futures = futures;
  }

  /** The products that have a path in any of the first futures. */
  products(replications: number): { division: string; name: string }[] {
    const used = this.#futures.slice(0, replications);
    return productNames(this.#base.scenario).filter((_, index) => used.some((paths) => paths[index]));
  }

  scenarioOf(replication: number): Scenario {
    const { scenario } = this.#base;
    const paths = this.#futures[replication - 1].values();
    const withOrders = (product: Product) => ({ ...product, actualDemand: paths.next().value ?? product.actualDemand });
    return {
      ...scenario,
      divisions: scenario.divisions.map(({ name, products }) => ({ name, products: products.map(withOrders) })),
    };
  }

  subjectOf(replication: number): Subject {
    if (this.#latest?.replication !== replication) {
      this.#latest = { replication, subject: subjectOf({ ...this.#base, scenario: this.scenarioOf(replication) }) };
    }
    return this.#latest.subject;
  }
}

async function pathFrom(source: DemandSource, wanted: Parameters<DemandSource>[0], periods: number) {
  const { replication, division, name } = wanted;
  const refuse = (fault: string, cause?: unknown) =>
    new InputError(
      printable(`options.demand, for ${quote(name)} of ${quote(division)} in replication ${replication}: ${fault}`),
      { cause },
    );
  let path: unknown;
  try {
    path = await source(wanted);
  } catch (error) {
    throw refuse(`it failed with “${error instanceof Error ? error.message : error}”`, error);
  }
  if (path === undefined) return undefined;
  if (!isList(path)) throw refuse('it must give a list of numbers, or undefined to leave the product to the scenario');
  if (path.length !== periods) {
    throw refuse(`it gave ${formatCount(path.length, 'number')} for ${formatCount(periods, 'period')}`);
  }
  return Array.from(path, (units, t) => {
    if (typeof units === 'number' && units >= 0 && units <= LIMITS.number) return units;
    const given = typeof units === 'string' ? `the text ${quote(units)}` : String(units);
    throw refuse(`period ${t + 1} has ${given}, and must have a number from 0 to ${formatNumber(LIMITS.number)}`);
  });
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
