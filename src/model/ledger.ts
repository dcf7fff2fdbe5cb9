import { developmentFigures, figuresOf } from './figures.ts';
import type { ProductPlan } from './plan.ts';
import type { Product, Scenario } from './scenario.ts';
import { stageWork, stepNeed } from './stages.ts';
import { followFlow, productionCost } from './transition.ts';

export const LEDGER_LINES = [
  'revenue',
  'production',
  'development',
  'wipHolding',
  'stockHolding',
  'replanning',
] as const;

/** Costs are negative, so the lines sum to the profit. */
export type LedgerLines = Record<(typeof LEDGER_LINES)[number], number>;

export interface DivisionLedger {
  name: string;
  profit: number;
  /** Replanning is charged to the firm, so that line is 0 here. */
  lines: LedgerLines;
  /** The operating budget: what the division spends in each period. */
  budget: number[];
  revenue: number[];
}

export interface Ledger {
  profit: number;
  lines: LedgerLines;
  /** The cash held when each period opens. */
  cash: number[];
  spending: number[];
  revenue: number[];
  divisions: DivisionLedger[];
}

/** Closing WIP and finished stock in each period, by rules 5 and 6. */
export function inventoryOf(product: Product, plan: ProductPlan): { wip: number[]; stock: number[] } {
  const closing = { wip: [] as number[], stock: [] as number[] };
  followFlow(figuresOf(product), plan, (_, { wip, stock }) => {
    closing.wip.push(wip);
    closing.stock.push(stock);
  });
  return closing;
}

/** The accounts of a plan, or of a run with this many replans, by rules 8 and 9. */
export function ledgerOf(scenario: Scenario, plans: readonly ProductPlan[], replans = 0): Ledger {
  let index = 0;
  const divisions = scenario.divisions.map(({ name, products }) => {
    const division = { name, lines: blankLines(), budget: zeros(scenario), revenue: zeros(scenario) };
    for (const product of products) post(division, product, plans[index++]);
    return { ...division, profit: sumOf(division.lines) };
  });

  const lines = blankLines();
  const spending = zeros(scenario);
  const revenue = zeros(scenario);
  for (const division of divisions) {
    for (const line of LEDGER_LINES) lines[line] += division.lines[line];
    for (let t = 0; t < scenario.periods; t++) {
      spending[t] += division.budget[t];
      revenue[t] += division.revenue[t];
    }
  }
  lines.replanning -= replans * scenario.replanCost;

  const cash = [scenario.cash];
  for (let t = 1; t < scenario.periods; t++) cash.push(cash[t - 1] - spending[t - 1] + revenue[t - 1]);
  return { profit: sumOf(lines), lines, cash, spending, revenue, divisions };
}

function post({ lines, budget, revenue }: Omit<DivisionLedger, 'profit'>, product: Product, plan: ProductPlan): void {
  const figures = figuresOf(product);
  const project = product.development && developmentFigures(product.development);
  const work = project ? stageWork(project, plan) : [];
  followFlow(figures, plan, (t, inventory) => {
    const earned = product.price[t] * plan.sales[t];
    const production = productionCost(figures, t, plan.starts[t], plan.completions[t]);
    const step = project && work[t];
    const development = step ? stepNeed(project, step, 'cash', t) : 0;
    revenue[t] += earned;
    budget[t] += production + development;
    lines.revenue += earned;
    lines.production -= production;
    lines.development -= development;
    lines.wipHolding -= inventory.wipHolding(t);
    lines.stockHolding -= inventory.stockHolding(t);
  });
}

/** All money in and out, whatever its sign: the size that rounding is judged by. */
export const turnoverOf = ({ lines }: Ledger): number =>
  LEDGER_LINES.reduce((sum, line) => sum + Math.abs(lines[line]), 0);

const zeros = ({ periods }: Scenario): number[] => new Array<number>(periods).fill(0);

const sumOf = (lines: LedgerLines): number => LEDGER_LINES.reduce((sum, line) => sum + lines[line], 0);

function blankLines(): LedgerLines {
  return { revenue: 0, production: 0, development: 0, wipHolding: 0, stockHolding: 0, replanning: 0 };
}
