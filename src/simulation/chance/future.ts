import type { DevelopmentFigures, ProductUncertainty } from '../../model/figures.ts';
import { developmentFigures, outageDuration, uncertaintyOf } from '../../model/figures.ts';
import type { CapacityKind, Product, Scenario, Series, SeriesBy } from '../../model/scenario.ts';
import { stageAfter, stagesIn, stagesLeft } from '../../model/stages.ts';
import type { Firm } from '../firm.ts';
import type { Capacity, FirmState, Situation } from '../state.ts';
import { capacityAt, openingSituation } from '../state.ts';
import { levelsFromOrders } from './forecast.ts';
import type { Stream, Streams } from './streams.ts';
import { failuresBeforeSuccess, lognormalFactors, streamsOf } from './streams.ts';

export interface ProductFuture {
  readonly demand: Series;
  /** The level of demand as the planner knows it when each period opens. */
  readonly knownLevel: Series;
  /** The attempts that each stage still to be worked will take, the cycles of respins included. */
  readonly attempts: readonly number[];
  /** By stage and attempt, the periods that it lasts beyond its duration. Read it with `overrunOf`. */
  readonly overruns: readonly (readonly number[])[];
}

/** Everything random in one replication. Only the run itself and the hindsight bound may read it. */
export interface Future {
  /** Whether an outage begins in each period. */
  readonly outage: readonly boolean[];
  /** The periods of outage that lie ahead as each period opens, itself included, as far as they have begun. */
  readonly outageLeft: readonly number[];
  readonly capacity: SeriesBy<CapacityKind>;
  readonly products: readonly ProductFuture[];
}

/** Each kind of draw, for each product, has a stream of its own, so that no draw depends on any other. */
export function drawFuture(scenario: Scenario, seed: number, replication: number): Future {
  const streams = streamsOf(seed, replication);
  const { periods, uncertainty } = scenario;
  const market = lognormalFactors(streams('market'), uncertainty.demand.market, periods);
  const products = scenario.divisions.flatMap((division) =>
    division.products.map((product) => {
      const own: Streams = (kind, ...rest) => streams(kind, division.name, product.name, ...rest);
      const risks = uncertaintyOf(scenario, product);
      const project = product.development && developmentFigures(product.development);
      const attempts = project ? drawAttempts(project, risks, periods, own) : [];
      const overruns = project ? drawOverruns(project, attempts, risks, periods, own) : [];
      return { attempts, overruns, ...drawDemand(product, risks, market, own) };
    }),
  );
  return { products, ...drawOutages(scenario, streams('outage')) };
}

/** Stages and attempts count from the first that the run works. */
export const overrunOf = ({ overruns }: ProductFuture, stage: number, attempt: number): number =>
  overruns[stage]?.[attempt] ?? 0;

/** What the firm knows of its future as a period opens. */
export function situationIn(future: Future, state: FirmState, history: Situation['history']): Situation {
  const { t } = state;
  const outageEnd = Math.min(t + future.outageLeft[t], future.outage.length);
  const capacityAhead: Capacity[] = [];
  for (let later = t + 1; later < outageEnd; later++) capacityAhead.push(capacityAt(future.capacity, later));
  const levels = future.products.map(({ knownLevel }) => knownLevel[t]);
  return { state, capacity: capacityAt(future.capacity, t), capacityAhead, levels, history };
}

export function openingIn(firm: Firm, future: Future): Situation {
  const { state, history } = openingSituation(firm);
  return situationIn(future, state, history);
}

function drawOutages(scenario: Scenario, stream: Stream): Omit<Future, 'products'> {
  const { transistor, metal, engineering } = scenario.capacity;
  const { outage: chance, loss } = scenario.uncertainty.capacity;
  const outage = transistor.map(() => stream() <= chance);
  const outageLeft: number[] = [];
  for (const begins of outage) {
    outageLeft.push(begins ? outageDuration(scenario) : Math.max(0, (outageLeft.at(-1) ?? 0) - 1));
  }
  const afterLoss = (fab: Series) => fab.map((units, t) => (outageLeft[t] > 0 ? units * (1 - loss) : units));
  return { outage, outageLeft, capacity: { transistor: afterLoss(transistor), metal: afterLoss(metal), engineering } };
}

function drawDemand(product: Product, risks: ProductUncertainty, market: Series, streams: Streams) {
  if (product.actualDemand) {
    return { demand: product.actualDemand, knownLevel: levelsFromOrders(product.demand, product.actualDemand) };
  }
  const drift = lognormalFactors(streams('drift'), risks.drift, market.length);
  const noise = lognormalFactors(streams('noise'), risks.noise, market.length);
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
function drawAttempts(project: DevelopmentFigures, risks: ProductUncertainty, periods: number, streams: Streams) {
  if (stagesLeft(project) === 0) return [];
  const respins = Math.min(periods, failuresBeforeSuccess(streams('respin'), risks.respin));
  const slips = streams('slip');
  return Array.from(
    { length: stagesLeft(project) + stagesIn(respins) },
    () => 1 + Math.min(periods, failuresBeforeSuccess(slips, [risks.slip])),
  );
}

/** Each stage has its own stream, so that a slip moves no later stage's draw. None is drawn past the horizon. */
function drawOverruns(
  { done, duration }: DevelopmentFigures,
  attempts: readonly number[],
  { overrun }: ProductUncertainty,
  periods: number,
  streams: Streams,
): number[][] {
  const overruns: number[][] = [];
  for (
    let stage = 0, begun = 0;
    overrun > 0 && stage < attempts.length && begun < periods;
    begun += attempts[stage++]
  ) {
    const stream = streams('overrun', String(stage));
    const mean = overrun * duration[stageAfter(done + stage)];
    const draw = () => Math.min(periods, failuresBeforeSuccess(stream, [mean / (1 + mean)]));
    overruns.push(Array.from({ length: attempts[stage] }, draw));
  }
  return overruns;
}
