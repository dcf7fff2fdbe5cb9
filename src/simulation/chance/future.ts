import seedrandom from 'seedrandom';
import type { CapacityKind, Development, Product, Scenario, Series, SeriesBy } from '../../model/scenario.ts';
import { stagesIn } from '../../model/stages.ts';
import { levelsFromOrders } from './forecast.ts';

export interface ProductFuture {
  readonly demand: Series;
  /** The level of demand as the planner knows it when each period opens. */
  readonly knownLevel: Series;
  /** The attempts that each stage still to be worked will take, the cycles of respins included. */
  readonly attempts: readonly number[];
}

/** Everything random in one replication. Only the run itself and the hindsight bound may read it. */
export interface Future {
  readonly outage: readonly boolean[];
  readonly capacity: SeriesBy<CapacityKind>;
  readonly products: readonly ProductFuture[];
}

/** Uniform on (0, 1]. */
type Stream = () => number;
type Streams = (...name: string[]) => Stream;

/** Each kind of draw, for each product, has a stream of its own, so that no draw depends on any other. */
export function drawFuture(scenario: Scenario, seed: number, replication: number): Future {
  const streams: Streams = (...name) => {
    let random: seedrandom.PRNG | undefined;
    return () => {
      random ??= seedrandom(asBytes(JSON.stringify([seed, replication, ...name])));
      return 1 - random();
    };
  };
  const { periods, uncertainty } = scenario;
  const market = lognormalFactors(streams('market'), uncertainty.demand.market, periods);
  const products = scenario.divisions.flatMap((division) =>
    division.products.map((product) => {
      const own: Streams = (kind) => streams(kind, division.name, product.name);
      const attempts = product.development ? drawAttempts(scenario, product.development, own) : [];
      return { attempts, ...drawDemand(scenario, product, market, own) };
    }),
  );
  return { products, ...drawOutages(scenario, streams('outage')) };
}

/** seedrandom keeps only each character's low byte, so it is given the UTF-8 bytes. ASCII is unchanged. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

function drawOutages({ capacity, uncertainty }: Scenario, stream: Stream): Pick<Future, 'outage' | 'capacity'> {
  const outage = capacity.transistor.map(() => stream() <= uncertainty.capacity.outage);
  const afterLoss = (fab: Series) =>
    fab.map((units, t) => (outage[t] ? units * (1 - uncertainty.capacity.loss) : units));
  const { transistor, metal, engineering } = capacity;
  return { outage, capacity: { transistor: afterLoss(transistor), metal: afterLoss(metal), engineering } };
}

function drawDemand({ periods, uncertainty }: Scenario, product: Product, market: Series, streams: Streams) {
  if (product.actualDemand) {
    return { demand: product.actualDemand, knownLevel: levelsFromOrders(product.demand, product.actualDemand) };
  }
  const drift = lognormalFactors(streams('drift'), uncertainty.demand.drift, periods);
  const noise = lognormalFactors(streams('noise'), uncertainty.demand.noise, periods);
  const knownLevel: number[] = [];
  let level = 1;
  const demand = product.demand.map((forecast, t) => {
    knownLevel.push(level);
    level *= drift[t] * market[t];
    return forecast * level * noise[t];
  });
  return { demand, knownLevel };
}

/** Counts are capped at the horizon, past which more of them change nothing. */
function drawAttempts({ periods, uncertainty }: Scenario, { cycles, done }: Development, streams: Streams): number[] {
  if (done === stagesIn(cycles)) return [];
  const respins = Math.min(periods, failuresBeforeSuccess(streams('respin'), uncertainty.development.respin));
  const slips = streams('slip');
  return Array.from(
    { length: stagesIn(cycles + respins) - done },
    () => 1 + Math.min(periods, failuresBeforeSuccess(slips, uncertainty.development.slip)),
  );
}

/** Geometric, by inversion: one draw whatever the chance, so that a higher chance only ever adds failures. */
function failuresBeforeSuccess(stream: Stream, chanceOfFailure: number): number {
  return chanceOfFailure === 0 ? 0 : Math.floor(Math.log(stream()) / Math.log(chanceOfFailure));
}

/** Factors with mean 1, by the Box–Muller transform. */
function lognormalFactors(stream: Stream, logDeviation: number, count: number): number[] {
  return Array.from({ length: count }, () => {
    if (logDeviation === 0) return 1;
    const normal = Math.sqrt(-2 * Math.log(stream())) * Math.cos(2 * Math.PI * stream());
    return Math.exp(logDeviation * (normal - logDeviation / 2));
  });
}
