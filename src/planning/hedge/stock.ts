import { startToSale } from '../../model/demand.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import { goodPerStart, Inventory } from '../../model/transition.ts';
import type { Shedding } from './exposure.ts';
import { Exposure, laterDemands, sheddingOf } from './exposure.ts';
import { Newsvendor, StakeTable } from './newsvendor.ts';
import type { DemandRisk } from './risks.ts';

/** When production is next decided with news of demand, in periods from now. Any of them may be Infinity. */
export interface Rhythm {
  readonly next: number;
  /** Between the decisions after that. */
  readonly interval: number;
  /** The periods of starts that such a decision has to leave as they are. */
  readonly freeze: number;
}

export const EVERY_PERIOD: Rhythm = { next: 1, interval: 1, freeze: 0 };

/** What a product's stock has to cover. */
export interface Cover {
  /** Its own demand under the releases that are expected, from the period in which it is on sale. */
  readonly forecast: Series;
  readonly released: number;
  readonly risk: DemandRisk;
  /** What else may claim the stock of period t, beyond the period before, as a decision in period `decided` sees it. */
  claim(decided: number, t: number): { mean: number; variance: number };
}

const TIERS = 2;
/** A unit within a target gains at least this share of its price, so that a solver does not take it for a tie. */
const LEAST_GAIN = 1e-4;

/**
 * A product with the closing stock that a newsvendor would want in each period, given the demand that no later decision
 * can react to. Where that is less than none, its demand is lowered.
 */
export function withHedgedStock(product: ProblemProduct, cover: Cover, rhythm: Rhythm): ProblemProduct {
  const { forecast, released, risk } = cover;
  const last = forecast.findLastIndex((units) => units > 0);
  const later = laterDemands(forecast);
  const table = new StakeTable(product, released, last);
  const lead = startToSale(product);
  const inFab = decidedSupply(product, released);
  const demand = [...product.demand];
  const targets = Array.from({ length: TIERS }, () => ({ units: demand.map(() => 0), worth: demand.map(() => 0) }));
  const shed: Shedding[] = [];
  // On the forecast: the stock less the waiting orders, as the period before closes.
  let planned = -product.waiting;
  for (let t = 0, decided = 0, next = rhythm.next; t <= last; decided = next, next += rhythm.interval) {
    const exposure = new Exposure(risk);
    // Lost orders leave stock, so more is expected to be there than the forecast says.
    let lift = 0;
    const expose = (period: number) => {
      const { mean, variance } = cover.claim(decided, period);
      exposure.add(forecast[period]);
      exposure.addClaim(mean, variance);
      lift -= mean;
    };
    for (let before = decided; before < t; before++) {
      expose(before);
      exposure.shed(shed[before]);
      lift += shed[before].lost;
    }
    const leadIn = t - decided;
    for (const end = next + lead + rhythm.freeze - 1; t <= Math.min(end, last); t++) {
      expose(t);
      const exposed = exposure.demand();
      const lostShare = t === last ? 1 : 1 - product.backlog;
      const isDecided = t < inFab.length;
      const carried = planned + (isDecided ? inFab[t] : 0) - forecast[t];
      const stakes = isDecided ? table.ofCompletion(t, Math.max(t, end - lead)) : table.ofStart(t, end);
      const choice = exposed && stakes.short > 0 && new Newsvendor(exposed, exposure.demandWith(later[t]), stakes);
      let wanted = choice ? choice.best() - lift : 0;
      // The periods before it will fall short as well, and each need make up only its share.
      if (wanted < 0) wanted *= lostShare / (1 + lostShare * leadIn);
      planned = isDecided ? carried : Math.max(wanted, t === inFab.length ? -forecast[t] : carried);
      const stock = Math.min(planned, isDecided ? wanted : Infinity);
      const completedToday = t >= product.leadTime.metal - 1 && t < product.leadTime.metal - 1 + next;
      if (isDecided ? completedToday && wanted < Math.min(0, carried) : stock < 0 && wanted < 0) {
        demand[t] = Math.max(0, demand[t] + Math.max(stock, wanted));
      }
      if (choice && stock > 0) {
        for (const [tier, { units, worth }] of targets.entries()) {
          const gain = choice.gainAt(lift + (stock * (tier + 0.5)) / TIERS) / (Math.min(end, last) + 1 - t);
          units[t] = stock / TIERS;
          worth[t] = table.carrying(t) + Math.max(gain, LEAST_GAIN * product.price[t]);
        }
      }
      shed[t] = sheddingOf(exposed, planned + lift, lostShare);
      exposure.shed(shed[t]);
      const lostOnForecast = lostShare * Math.max(0, -planned);
      lift += shed[t].lost - lostOnForecast;
      planned += lostOnForecast;
      if (isDecided && lostOnForecast > 0) shed[t] = { ...shed[t], lost: shed[t].lost - lostOnForecast };
    }
  }
  return { ...product, demand, targets: targets[0].units.some((units) => units > 0) ? targets : [] };
}

/** For each period that no new start can reach: the units that can come into stock in it. The first has today's stock too. */
function decidedSupply(product: ProblemProduct, released: number): number[] {
  const { frozenStarts = [] } = product;
  const inventory = new Inventory(product);
  let before = 0;
  return Array.from({ length: startToSale(product) + frozenStarts.length }, (_, t) => {
    const starts = t >= released && t < frozenStarts.length ? frozenStarts[t] : 0;
    inventory.produce(starts > 0 ? starts * goodPerStart(product, released, t) : 0, inventory.ready);
    const arrived = inventory.stock - before;
    before = inventory.stock;
    return arrived;
  });
}
