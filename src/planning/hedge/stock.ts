import { onSaleFrom, startToSale } from '../../model/demand.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import { goodPerStart, Inventory } from '../../model/transition.ts';
import { type Cover, claimOn } from './claims.ts';
import type { Shedding } from './exposure.ts';
import { Exposure, laterDemands, sheddingOf } from './exposure.ts';
import { Newsvendor, StakeTable } from './newsvendor.ts';
import { OpenLoop } from './open-loop.ts';

/** When production is next decided with news of demand, in periods from now. */
export interface Rhythm {
  readonly next: number;
  /** Between the decisions after that. */
  readonly interval: number;
  /** The periods of starts that such a decision has to leave as they are. */
  readonly freeze: number;
}

export const EVERY_PERIOD: Rhythm = { next: 1, interval: 1, freeze: 0 };

/** What the hedge asks of one period, as it plays out on the forecast. */
interface Aim {
  /** The closing stock, and what a unit in the middle of each of its tiers is expected to bring in the period. */
  readonly stock: number;
  readonly gains: readonly number[];
  /** The forecast demand that is not to be made for. */
  readonly unmet: number;
}

/** The middle of each tier of a target, as a share of it. */
const TIERS = [0.25, 0.75];
/** A unit within a target gains at least this share of its price, so that a solver does not take it for a tie. */
const LEAST_GAIN = 1e-4;
/** No product is kept alive for a delay that is less likely than this. */
const UNLIKELY_DELAY = 0.05;
/** From so many periods of supply that are fixed at once, they are chosen together. */
const LONG_COMMITMENT = 6;

/**
 * A product with the closing stock that it should have in each period, given the demand that no later decision can
 * react to. Where that is less than none, its demand is lowered.
 */
export function withHedgedStock(product: ProblemProduct, cover: Cover, rhythm: Rhythm): ProblemProduct {
  const last = lastToCover(product, cover, rhythm);
  const table = new StakeTable(product, cover.released, last);
  const inFab = decidedSupply(product, cover.released);
  const aims = newsvendorAims(product, cover, rhythm, table, inFab);
  const first = Math.max(inFab.length, onSaleFrom(product, cover.released));
  const end = Math.min(last, rhythm.next + startToSale(product) + rhythm.freeze - 1);
  const together =
    end + 1 - first >= LONG_COMMITMENT && new OpenLoop(product, cover, table, { first, end, inFab }).best();
  if (together) {
    // The gain of one more unit falls evenly to 0 at the best stock.
    const gains = TIERS.map((middle) => 2 * together.gain * (1 - middle));
    for (const [k, closing] of together.closing.entries()) {
      aims[first + k] = { stock: Math.max(0, closing), gains, unmet: Math.max(0, -closing) };
    }
  }
  const demand = product.demand.map((units, t) => (t > last ? units : Math.max(0, units - aims[t].unmet)));
  if (!aims.some(({ stock }) => stock > 0)) return { ...product, demand, targets: [] };
  const whereStocked = (value: (t: number) => number) =>
    demand.map((_, t) => (t <= last && aims[t].stock > 0 ? value(t) : 0));
  const targets = TIERS.map((_, tier) => ({
    units: whereStocked((t) => aims[t].stock / TIERS.length),
    worth: whereStocked((t) => table.carrying(t) + Math.max(aims[t].gains[tier], LEAST_GAIN * product.price[t])),
  }));
  return { ...product, demand, targets };
}

/** Its last period with demand, or the last that a late successor may send it buyers in before any decision can react. */
function lastToCover(product: ProblemProduct, { forecast, successor }: Cover, rhythm: Rhythm): number {
  const last = forecast.findLastIndex((units) => units > 0);
  if (!successor) return last;
  const { released, onSale, late, movable } = successor;
  const { next, interval, freeze } = rhythm;
  const known = next >= released ? next : next + interval * Math.ceil((released - next) / interval);
  const reached = known + freeze + startToSale(product);
  return Math.max(
    last,
    movable.findLastIndex((units, t) => units > 0 && t < reached && late[t - onSale] > UNLIKELY_DELAY),
  );
}

/** Up to the table's last period: a newsvendor's choice for each, as the last decision that can reach it sees it. */
function newsvendorAims(
  product: ProblemProduct,
  cover: Cover,
  rhythm: Rhythm,
  table: StakeTable,
  inFab: readonly number[],
): Aim[] {
  const { forecast, risk } = cover;
  const { last } = table;
  const later = laterDemands(forecast);
  const lead = startToSale(product);
  const aims: Aim[] = [];
  const shed: Shedding[] = [];
  // On the forecast: the stock less the waiting orders, as the period before closes.
  let planned = -product.waiting;
  for (let t = 0, decided = 0, next = rhythm.next; t <= last; decided = next, next += rhythm.interval) {
    const exposure = new Exposure(risk);
    // Lost orders leave stock, so more is expected to be there than the forecast says.
    let lift = 0;
    const expose = (period: number) => {
      const { mean, variance } = claimOn(cover, decided, period);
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
      const stakes = isDecided ? table.ofCompletion(t, Math.max(t, end - lead)) : table.ofStart(t);
      const choice = exposed && stakes.short > 0 && new Newsvendor(exposed, exposure.demandWith(later[t]), stakes);
      let wanted = choice ? choice.best() - lift : 0;
      // The periods before it will fall short as well, and each need make up only its share.
      if (wanted < 0) wanted *= lostShare / (1 + lostShare * leadIn);
      planned = isDecided ? carried : Math.max(wanted, t === inFab.length ? -forecast[t] : carried);
      const stock = Math.min(planned, isDecided ? wanted : Infinity);
      const completedToday = t >= product.leadTime.metal - 1 && t < product.leadTime.metal - 1 + next;
      const fallsShort = isDecided ? completedToday && wanted < Math.min(0, carried) : stock < 0 && wanted < 0;
      const periodsHeld = isDecided ? Math.min(end, last) + 1 - t : 1;
      const gains =
        choice && stock > 0 ? TIERS.map((middle) => choice.gainAt(lift + stock * middle) / periodsHeld) : [];
      aims.push({ stock: gains.length > 0 ? stock : 0, gains, unmet: fallsShort ? -Math.max(stock, wanted) : 0 });
      shed[t] = sheddingOf(exposed, planned + lift, lostShare);
      exposure.shed(shed[t]);
      const lostOnForecast = lostShare * Math.max(0, -planned);
      lift += shed[t].lost - lostOnForecast;
      planned += lostOnForecast;
      if (isDecided && lostOnForecast > 0) shed[t] = { ...shed[t], lost: shed[t].lost - lostOnForecast };
    }
  }
  return aims;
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
