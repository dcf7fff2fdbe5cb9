import { periodLabel, periodNoun } from '../../model/calendar.ts';
import { onSalePeriod } from '../../model/demand.ts';
import { ledgerOf } from '../../model/ledger.ts';
import { productsOf } from '../../model/scenario.ts';
import type { PlanResult } from '../../planning/result/plan-result.ts';
import { sum } from '../../support/collections.ts';
import { formatFullMoney, formatPercent, printable } from '../../support/format.ts';
import { textTable } from './text-table.ts';

/** What `plan` prints. */
export function planText({ scenario, method, profit, bound, gap, products, hedge }: PlanResult): string {
  const { calendar, currency } = scenario;
  const when = (period: number) => (period > scenario.periods ? 'too late' : periodLabel(calendar, period));
  const releases = productsOf(scenario).map((product, index) => {
    const { division, name, released, sales } = products[index];
    const dates = released
      ? [when(released), when(onSalePeriod(product, released))]
      : new Array<string>(2).fill(released === null ? 'never' : 'already');
    return [division, name, ...dates, sum(sales)];
  });
  const budgets = ledgerOf(scenario, products).divisions.map((division) => [
    division.name,
    sum(division.budget),
    Math.max(...division.budget),
    sum(division.revenue),
    division.profit,
  ]);
  return [
    printable(
      `${scenario.name} (${method}): profit ${formatFullMoney(profit, currency)}, bound ${formatFullMoney(bound, currency)}, gap ${formatPercent(gap, 2)}`,
    ),
    ...(hedge
      ? [
          printable(
            `This plan is hedged. If the forecast came true, the plan without a hedge would earn ${formatFullMoney(hedge.unhedgedProfit, currency)}.`,
          ),
        ]
      : []),
    textTable(['Division', 'Product', 'Released', 'On sale', 'Units sold'], releases),
    textTable(
      ['Division', currency ? `Budget (${currency})` : 'Budget', `Peak ${periodNoun(calendar)}`, 'Revenue', 'Profit'],
      budgets,
    ),
  ].join('\n\n');
}
