import { justInTimeCost, movedShare, startToSale } from '../../model/demand.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import type { FabStage } from '../../model/scenario.ts';
import { STAGES_PER_CYCLE, workLeft } from '../../model/stages.ts';
import { exceeds } from '../../model/tolerance.ts';
import { goodPerStart } from '../../model/transition.ts';
import type { LaterDemand } from '../../planning/hedge/exposure.ts';
import { Exposure, laterDemands } from '../../planning/hedge/exposure.ts';
import { Newsvendor, StakeTable } from '../../planning/hedge/newsvendor.ts';
import type { DemandRisk } from '../../planning/hedge/risks.ts';
import { sum } from '../../support/collections.ts';
import type { Firm } from '../firm.ts';
import type { FirmState, ProductState, Situation } from '../state.ts';
import type { Course } from './course.ts';
import { coursesOf } from './course.ts';
import type { Instructions, StandingPlan } from './standing-plan.ts';

/** What a product asks of a fab stage in one period. */
export interface FabRequest {
  readonly units: number;
  /** The part of them that orders are expected for as soon as they reach stock. The rest is to be held. */
  readonly urgent: number;
  /** What one of those earns. */
  readonly margin: number;
}

const NOTHING: FabRequest = { units: 0, urgent: 0, margin: 0 };
/** A change below this share of a product's position is rounding, and the plan stands. */
const ROUNDING = 1e-9;

/** One product under `dispatch=pull`, from one plan to the next. */
class ProductPull {
  readonly #product: ProblemProduct;
  readonly #planned: Instructions;
  readonly #course: Course;
  #stakes: { table: StakeTable; later: LaterDemand[] } | undefined;

  constructor(product: ProblemProduct, planned: Instructions, course: Course) {
    this.#product = product;
    this.#planned = planned;
    this.#course = course;
  }

  /** `demandIn` is its own demand as now expected. */
  requests(
    t: number,
    own: ProductState,
    level: number,
    risk: DemandRisk,
    demandIn: (t: number) => number,
  ): Record<FabStage, FabRequest> {
    const [product, planned, course] = [this.#product, this.#planned, this.#course];
    const asPlanned = (units: number): FabRequest => (units > 0 ? { units, urgent: 0, margin: 0 } : NOTHING);
    const good = goodPerStart(product, own.released, t);
    const requests = { metal: asPlanned(planned.completions[t]), transistor: asPlanned(planned.starts[t]) };
    const [completedBy, startedBy] = [t + product.leadTime.metal - 1, t + startToSale(product)];
    const growth = course.level > 0 ? level / course.level : 1;
    let band: number | undefined;
    /** The planned units, brought within what is needed in period `due` and what is worth having then. */
    const adjusted = (units: number, due: number, short: number, goal: number, margin: number): FabRequest => {
      // Stock that the plan only inherits or runs down is no aim of it.
      const aim = growth * (units > 0 ? goal : Math.min(goal, course.target[due]));
      const needed = short + aim;
      const rounding = ROUNDING * (goal + course.open[due] + units);
      let wanted = needed > units + rounding && margin > 0 ? needed : units;
      if (needed < units - rounding) {
        band ??= growth * this.#worthHolding(t, Math.min(startedBy, course.stock.length - 1), risk);
        wanted = Math.max(0, Math.min(units, short + Math.max(aim, band)));
      }
      return { units: wanted, urgent: Math.max(0, Math.min(wanted, short)), margin };
    };
    // The units in the fab, played forward with each entering the metal stage as soon as it can.
    const ahead = own.inventory.copy();
    const { ready } = ahead;
    for (let due = t; due <= startedBy && due < course.stock.length; due++) {
      ahead.produce(0, ahead.ready);
      const demand = demandIn(due);
      const meant = this.#salesMeant(due, ahead.open(demand));
      const price = product.price[due];
      if (due === completedBy) {
        const short = meant - ahead.stock + ready;
        requests.metal = adjusted(planned.completions[t], due, short, course.stock[due], price - product.unitCost[t]);
      }
      if (due === startedBy && good > 0) {
        const goal = course.stock[due] + course.heldBack[t + product.leadTime.transistor];
        const units = planned.starts[t] * goodPerStart(product, planned.released, t);
        const margin = price - justInTimeCost(product, own.released, due);
        const request = adjusted(units, due, meant - ahead.stock, goal, margin);
        const starts = request.units === planned.starts[t] * good ? planned.starts[t] : request.units / good;
        requests.transistor = { units: starts, urgent: Math.min(starts, request.urgent / good), margin: margin * good };
      }
      ahead.sell(Math.min(meant, ahead.stock), demand);
    }
    if (requests.metal.units > ready)
      requests.metal = { ...requests.metal, units: ready, urgent: Math.min(ready, requests.metal.urgent) };
    return requests;
  }

  /** The plan's share of the open orders or, where it rations them, its quantity. */
  #salesMeant(t: number, open: number): number {
    const course = this.#course;
    if (course.rationed[t]) return Math.min(open, course.sales[t]);
    return course.open[t] > 0 ? (open * course.sales[t]) / course.open[t] : open;
  }

  /** The surplus in period `due` up to which cutting production now would lose more in sales than it saves. */
  #worthHolding(t: number, due: number, risk: DemandRisk): number {
    const { demand } = this.#course;
    const exposure = new Exposure(risk);
    for (let period = t; period <= due; period++) exposure.add(demand[period]);
    const exposed = exposure.demand();
    if (!exposed || demand[due] === 0) return 0;
    this.#stakes ??= {
      table: new StakeTable(
        this.#product,
        this.#planned.released,
        demand.findLastIndex((units) => units > 0),
      ),
      later: laterDemands(demand),
    };
    const { table, later } = this.#stakes;
    return new Newsvendor(exposed, exposure.demandWith(later[due]), table.ofStart(due)).best();
  }
}

/** Sets each period's production by the demand that has been seen since a plan was made. */
export class Pull {
  readonly #firm: Firm;
  readonly #plan: StandingPlan;
  readonly #products: ProductPull[];

  /** `made` is the situation that the plan was made in. */
  constructor(firm: Firm, made: Situation, plan: StandingPlan) {
    this.#firm = firm;
    this.#plan = plan;
    this.#products = coursesOf(firm, made, plan).map(
      (course, index) => new ProductPull(firm.products[index], plan.products[index], course),
    );
  }

  /** By product. */
  requests({
    state,
    levels,
    demandRisks,
  }: Pick<Situation, 'state' | 'levels' | 'demandRisks'>): Record<FabStage, FabRequest>[] {
    const { products, risks } = this.#firm;
    const successors: number[] = [];
    for (const [index, { predecessor, substitution }] of products.entries()) {
      if (predecessor !== null && substitution > 0) successors[predecessor] = index;
    }
    const releases = products.map((product, index) => (product.substitution > 0 ? this.#release(state, index) : 0));
    const forecast = (index: number, t: number) => products[index].demand[t] * levels[index];
    const moved = (index: number | undefined, t: number) =>
      index === undefined || products[index].predecessor === null
        ? 0
        : forecast(index, t) * movedShare(products[index], releases[index], t);
    return state.products.map((own, index) => {
      if (own.released === null) return { transistor: NOTHING, metal: NOTHING };
      const demandIn = (t: number) => forecast(index, t) - moved(index, t) + moved(successors[index], t);
      return this.#products[index].requests(
        state.t,
        own,
        levels[index],
        (demandRisks ?? risks.demand)[index],
        demandIn,
      );
    });
  }

  /** The planned release, unless the work that is left already rules it out. */
  #release(state: Readonly<FirmState>, index: number): number | null {
    const [own, timing] = [state.products[index], this.#firm.developments[index]];
    const planned = this.#plan.products[index].released;
    if (own.released !== null || planned === null || !timing) return own.released;
    const { predecessor } = this.#firm.products[index];
    const begins = predecessor === null ? 0 : this.#release(state, predecessor);
    if (begins === null) return null;
    const work = workLeft({
      ...timing,
      cycles: own.stagesNeeded / STAGES_PER_CYCLE,
      done: own.stagesDone,
      into: own.into,
    });
    return Math.max(planned, Math.max(state.t, begins) + work);
  }
}

/** Shares out a fab stage: first to the units that orders are waiting for, by margin, and the rest in proportion. */
export function rationed(requests: readonly FabRequest[], usage: readonly number[], capacity: number): number[] {
  const load = (units: (request: FabRequest) => number) =>
    sum(requests.map((each, index) => units(each) * usage[index]));
  if (
    !exceeds(
      load(({ units }) => units),
      capacity,
    )
  )
    return requests.map(({ units }) => units);
  const given = requests.map(({ units }, index) => (usage[index] > 0 ? 0 : units));
  const users = [...requests.keys()].filter((index) => usage[index] > 0);
  let left = Math.max(0, capacity);
  for (const index of users.sort((a, b) => requests[b].margin / usage[b] - requests[a].margin / usage[a])) {
    given[index] = Math.min(requests[index].urgent, left / usage[index]);
    left = Math.max(0, left - given[index] * usage[index]);
  }
  const toHold = load(({ units, urgent }) => units - urgent);
  const share = toHold > left ? left / toHold : 1;
  for (const index of users) given[index] += share * (requests[index].units - requests[index].urgent);
  return given;
}
