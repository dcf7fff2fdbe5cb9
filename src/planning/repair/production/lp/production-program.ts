import { tiesPeriods } from '../../../../model/demand.ts';
import type { Flow } from '../../../../model/plan.ts';
import type { Problem, ProblemProduct } from '../../../../model/problem.ts';
import type { Series } from '../../../../model/scenario.ts';
import { FAB_STAGES, type FabStage, RESOURCES } from '../../../../model/scenario.ts';
import { AT_LOWER, AT_UPPER, BASIC, type Basis } from '../../../../solver/interface.ts';
import { LinearProgram } from '../../../../solver/linear-program.ts';
import { zeroSeries } from '../../../../support/doubles.ts';
import { section } from '../../../agents/messages/messages.ts';

import {
  addBalance,
  addFlow,
  eachTerm,
  FLOW_COLUMNS,
  FLOW_ROWS,
  type FlowBuilder,
  type FlowColumn,
  type FlowColumns,
  NONE,
} from '../../../formulation/flows.ts';
import type { BasisMemory } from './basis-memory.ts';
import type { Commitments } from './commitments.ts';

/** The series of columns and rows that the firm has, and then those of each product, as the basis memory knows them. */
const FIRM = { transistor: 0, metal: 1, cashRow: 2, cashLeft: 3, count: 4 };
const PRODUCT = Object.fromEntries([...FLOW_ROWS, ...FLOW_COLUMNS].map((kind, series) => [kind, series]));

/** No given amount may be more than this many units, or solvers lose their footing. A run's leftovers can be 10⁻¹². */
const WIDEST_RANGE = 1e6;

/** The LP over starts, completions and sales once development is scheduled. Each product spans only its own window. */
export class ProductionProgram {
  readonly program = new LinearProgram();
  readonly columnKeys: number[] = [];
  readonly rowKeys: number[] = [];
  private readonly columnStatus: number[] = [];
  private readonly rowStatus: number[] = [];
  private readonly flows: FlowColumns[];
  private readonly moneyUnit: number;
  private readonly seriesPerProduct: number;
  private readonly pricedRows: { resource: FabStage | 'cash'; t: number; row: number; unit: number }[] = [];

  /** Cash is limited in the first `cashPeriods` periods only: in most firms it never binds. */
  constructor(
    private readonly problem: Problem,
    private readonly commitments: Commitments,
    cashPeriods: number,
    private readonly memory: BasisMemory,
  ) {
    const products = problem.products;
    this.seriesPerProduct = PRODUCT.target + products.reduce((most, { targets }) => Math.max(most, targets.length), 0);
    memory.prepare(FIRM.count + this.seriesPerProduct * products.length, problem.periods);
    this.flows = products.map((product, index) => this.addFlow(product, index));
    const { objective } = this.program;
    this.moneyUnit = objective.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) || 1;
    for (let column = 0; column < objective.length; column++) objective[column] /= this.moneyUnit;
    for (const stage of FAB_STAGES) this.limitFab(stage);
    this.limitSpending(cashPeriods);
  }

  /** The last basis where it is known, and otherwise making each period's demand just in time. */
  startingBasis(): Basis {
    return { columns: new Int32Array(this.columnStatus), rows: new Int32Array(this.rowStatus) };
  }

  readFlows(values: Float64Array): Flow[] {
    return this.flows.map(({ unit, startUnit, starts, completions, sales }) => {
      const read = (columns: Int32Array, size = unit) => {
        const units = zeroSeries(columns.length);
        for (let t = 0; t < columns.length; t++) if (columns[t] !== NONE) units[t] = values[columns[t]] * size;
        return units;
      };
      return { starts: read(starts, startUnit), completions: read(completions), sales: read(sales) };
    });
  }

  /** The fab and cash prices that the duals imply. Engineering's are left at 0. */
  readPrices(duals: Float64Array): Float64Array {
    const prices = new Float64Array(RESOURCES.length * this.problem.periods);
    for (const { resource, t, row, unit } of this.pricedRows) {
      prices[RESOURCES.indexOf(resource) * this.problem.periods + t] = (duals[row] * this.moneyUnit) / unit;
    }
    // A cash row's dual is for a gift, kept for good; the price is for a loan of one period.
    const cash = section(prices, 'cash');
    for (let t = 0; t + 1 < cash.length; t++) cash[t] -= cash[t + 1];
    return prices.map((price) => Math.max(0, price));
  }

  private addFlow(product: ProblemProduct, index: number): FlowColumns {
    const frozen = this.commitments.frozenStarts[index];
    const [first, ownDemand] = [this.commitments.firstStart[index], this.commitments.ownDemands[index]];
    const last = lastPeriodOf(product, ownDemand, frozen);
    const base = FIRM.count + this.seriesPerProduct * index;
    const justInTime = (kind: FlowColumn, t: number) => {
      if (kind === 'starts') return t < frozen.length ? AT_LOWER : BASIC;
      if (kind === 'waiting')
        return t >= Math.max(first, frozen.length) + product.leadTime.transistor ? AT_LOWER : BASIC;
      const supplied = t >= first + product.leadTime.metal - 1;
      if (kind === 'completions') return BASIC;
      if (kind === 'sales' && product.backlog > 0) return BASIC;
      if (kind === 'stock') return supplied ? AT_LOWER : BASIC;
      return kind === 'unmet' ? AT_LOWER : AT_UPPER;
    };
    const builder: FlowBuilder = {
      column: (kind, t, gain, lower, upper, part) =>
        this.column(base + PRODUCT[kind] + part, t, gain, justInTime(kind, t), lower, upper),
      row: (kind, t, given, columns, values) => {
        addBalance(this.program, given, columns, values);
        this.noteRow(base + PRODUCT[kind], t, AT_LOWER);
      },
    };
    const [unit, released] = [this.unitOf(product, ownDemand, frozen), this.commitments.releases[index]];
    return addFlow(builder, product, { first, last, unit, frozen, released, ownDemand, demandVaries: false });
  }

  /** Rule 7. */
  private limitFab(stage: FabStage): void {
    for (let t = 0; t < this.problem.periods; t++) {
      const columns: number[] = [];
      const usage: number[] = [];
      const add = (column: number, rate: number) => {
        columns.push(column);
        usage.push(rate);
      };
      for (const flow of this.flows) eachTerm(flow, stage, t, add);
      const unit = usage.reduce((largest, amount) => Math.max(largest, amount), 0);
      if (unit === 0) continue;
      const shares = usage.map((amount) => amount / unit);
      const row = this.program.addRow(-Infinity, this.commitments.room[stage][t] / unit, columns, shares);
      this.noteRow(FIRM[stage], t, BASIC);
      this.pricedRows.push({ resource: stage, t, row, unit });
    }
  }

  /** Rule 8. `left` is the cash after a period's spending and before its revenue. */
  private limitSpending(cashPeriods: number): void {
    const unit = Math.max(this.moneyUnit, this.problem.cash / WIDEST_RANGE);
    let left = NONE;
    for (let t = 0; t < cashPeriods; t++) {
      const columns = t > 0 ? [left] : [];
      const amounts = t > 0 ? [-1] : [];
      left = this.column(FIRM.cashLeft, t, 0, BASIC);
      columns.push(left);
      amounts.push(1);
      const add = (column: number, rate: number) => {
        columns.push(column);
        amounts.push(rate / unit);
      };
      for (const flow of this.flows) {
        eachTerm(flow, 'spending', t, add);
        if (t > 0) eachTerm(flow, 'revenue', t - 1, (column, rate) => add(column, -rate));
      }
      const given = ((t === 0 ? this.problem.cash : 0) - this.commitments.stageSpending[t]) / unit;
      this.pricedRows.push({ resource: 'cash', t, row: this.program.addRow(given, given, columns, amounts), unit });
      this.noteRow(FIRM.cashRow, t, AT_LOWER);
    }
  }

  private column(series: number, t: number, objective: number, status: number, lower = 0, upper = Infinity): number {
    const key = this.memory.key(series, t);
    this.columnKeys.push(key);
    this.columnStatus.push(this.memory.status(key, status));
    return this.program.addColumn(objective, lower, upper);
  }

  private noteRow(series: number, t: number, status: number): void {
    const key = this.memory.key(series, t);
    this.rowKeys.push(key);
    this.rowStatus.push(this.memory.status(key, status));
  }

  /** The most that a period can sell: its demand, or what there can be to sell if that is far less. */
  private unitOf(product: ProblemProduct, demand: Series, frozen: readonly number[]): number {
    const { usage, stock, underWay, diePerWafer } = product;
    const { metal } = this.problem.capacity;
    let wanted = product.waiting;
    let available = stock.finished;
    for (let t = 0; t < demand.length; t++) {
      wanted = Math.max(wanted, demand[t]);
      available = Math.max(available, usage.metal[t] > 0 ? metal[t] / usage.metal[t] : Infinity);
    }
    const opening = Math.max(stock.wip, stock.finished, ...underWay.wip, ...underWay.finished);
    const held = frozen.reduce((most, starts) => Math.max(most, starts * diePerWafer), opening);
    const sellable = Math.min(wanted, available) || wanted || held;
    // In too small a unit a large stock's holding cost would pass for a solver's tolerance.
    return Math.max(sellable, Math.sqrt(sellable * held), held / WIDEST_RANGE) || 1;
  }
}

/** A row of a product whose periods are tied by lead times or waiting orders takes about this many times the work. */
const TIED_ROW = 25;

/** The LP's size as the simplex feels it: about its rows, with those that tie periods together counted many times. */
export function weightedRows({ products }: Problem, { firstStart, ownDemands, frozenStarts }: Commitments): number {
  return products.reduce((rows, product, index) => {
    const span = lastPeriodOf(product, ownDemands[index], frozenStarts[index]) + 1 - firstStart[index];
    return rows + Math.max(0, span) * (product.backlog > 0 ? 3 : 2) * (tiesPeriods(product) ? TIED_ROW : 1);
  }, 0);
}

/** Orders that have waited until this share of them is left are not worth a column. */
const FADED = 1e-9;

/** The last period in which a product has anything to decide, or -1. */
function lastPeriodOf(product: ProblemProduct, demand: Series, frozen: readonly number[]): number {
  const { holdingCost, stock, backlog, targets } = product;
  const underWay = stock.wip > 0 || product.underWay.wip.length > 0 || frozen.some((units) => units > 0);
  // WIP that will not sell may still be worth finishing, where finished units are cheaper to hold.
  if (underWay && holdingCost.finished.some((cost, t) => cost < holdingCost.wip[t])) return demand.length - 1;
  const lastOf = (series: Series) => series.findLastIndex((units) => units > 0);
  const lastOrder = Math.max(lastOf(demand), product.waiting > 0 ? 0 : -1);
  const fading = backlog === 1 ? Infinity : Math.ceil(Math.log(FADED) / Math.log(backlog));
  const lastSale = lastOrder < 0 ? -1 : Math.min(demand.length - 1, lastOrder + fading);
  return Math.max(lastSale, frozen.length - 1, ...targets.map(({ units }) => lastOf(units)));
}
