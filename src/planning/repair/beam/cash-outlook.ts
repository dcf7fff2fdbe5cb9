import { justInTimeCost } from '../../../model/demand.ts';
import { linesOf, type Problem, type ProblemProduct } from '../../../model/problem.ts';

/** What some products would pay, earn and take of the fab in each period, were all their demand met just in time. */
interface Trade {
  readonly cost: Float64Array;
  readonly margin: Float64Array;
  readonly metal: Float64Array;
}

/** A partial schedule's cash, and the trade of the next two periods, which its releases so far have decided. */
export interface CashPosition {
  readonly cash: number;
  readonly now: Readonly<Record<keyof Trade, number>>;
  readonly next: Readonly<Record<keyof Trade, number>>;
}

const NO_TRADE = { cost: 0, margin: 0, metal: 0 };

/** Estimates the cash that development can draw on. It only steers the beam: the production LP has the last word. */
export class CashOutlook {
  /** By line and by the number of its stages that are done. */
  private readonly trades: Trade[][];
  /** The revenue from opening finished stock, which costs nothing more. */
  private readonly windfall: Float64Array;

  constructor(private readonly problem: Problem) {
    const none = new Float64Array(problem.periods);
    this.trades = linesOf(problem.products).map((line) => {
      const byStage: Trade[] = [{ cost: none, margin: none, metal: none }];
      for (const product of line.map((index) => problem.products[index])) {
        const before = byStage[byStage.length - 1];
        for (const _step of product.project?.steps ?? []) byStage.push(before);
        byStage[byStage.length - 1] = withProduct(before, product);
      }
      return byStage;
    });
    this.windfall = new Float64Array(problem.periods);
    for (const { stock, demand, price } of problem.products) {
      for (let t = 0, left = stock.finished; t < problem.periods && left > 0; left -= demand[t++]) {
        this.windfall[t] += price[t] * Math.min(left, demand[t]);
      }
    }
  }

  /** Whether development could cost more than the opening cash. If not, no schedule is ever short. */
  static matters(problem: Problem): boolean {
    const dearest = ({ project }: ProblemProduct) =>
      project ? project.steps.filter(({ joined }) => !joined).length * Math.max(...project.stageCost) : 0;
    return problem.products.reduce((sum, product) => sum + dearest(product), 0) > problem.cash;
  }

  opening(): CashPosition {
    const done = new Int32Array(this.trades.length);
    const hasWip = this.problem.products.some(({ stock }) => stock.wip > 0);
    return { cash: this.problem.cash, now: hasWip ? this.trade(done, 0) : NO_TRADE, next: this.trade(done, 1) };
  }

  /** The position after period t, in which `bills` were paid. `trust` is the share of its income to count on. */
  after({ cash, now, next }: CashPosition, t: number, bills: number, done: Int32Array, trust: number): CashPosition {
    const left = Math.max(0, cash - bills);
    const affordable = now.cost > left ? left / now.cost : 1;
    const capacity = this.problem.capacity.metal[t];
    const made = Math.min(affordable, now.metal > capacity ? capacity / now.metal : 1);
    return { cash: left + trust * (made * now.margin + this.windfall[t]), now: next, next: this.trade(done, t + 2) };
  }

  private trade(done: Int32Array, t: number): CashPosition['now'] {
    if (t >= this.problem.periods) return NO_TRADE;
    const sum = { ...NO_TRADE };
    for (let line = 0; line < done.length; line++) {
      const { cost, margin, metal } = this.trades[line][done[line]];
      sum.cost += cost[t];
      sum.margin += margin[t];
      sum.metal += metal[t];
    }
    return sum;
  }
}

function withProduct(trade: Trade, product: ProblemProduct): Trade {
  const { demand, price, usage } = product;
  const unitCost = price.map((limit, t) => Math.min(limit, justInTimeCost(product, null, t)));
  const sold = (t: number) => (price[t] > unitCost[t] ? demand[t] : 0);
  return {
    cost: trade.cost.map((cost, t) => cost + sold(t) * unitCost[t]),
    margin: trade.margin.map((margin, t) => margin + sold(t) * (price[t] - unitCost[t])),
    metal: trade.metal.map((metal, t) => metal + sold(t) * usage.metal[t]),
  };
}
