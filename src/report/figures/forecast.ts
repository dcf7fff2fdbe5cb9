import type { Product, Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import { range, sum } from '../../support/collections.ts';
import { formatCompact, formatList } from '../../support/format.ts';
import type { ChartSeries, ChartSpec } from '../charts/spec.ts';
import { periodAxis } from '../charts/spec.ts';
import { DASHED, NAMED_COLOUR_COUNT, namedColour } from '../charts/theme.ts';
import { namedLines } from '../findings/lines.ts';

/** Each product's demand as it was read: a chart for each line, or for as much of one as has colours of its own. */
export function forecastCharts(scenario: Scenario): { name: string; chart: ChartSpec }[] {
  const all = productsOf(scenario);
  return namedLines(scenario).flatMap(({ name, members }) => {
    const products = members.map((index) => all[index]);
    return range(0, Math.ceil(products.length / NAMED_COLOUR_COUNT)).map((page) => ({
      name,
      chart: chartOf(name, products.slice(page * NAMED_COLOUR_COUNT, (page + 1) * NAMED_COLOUR_COUNT), scenario),
    }));
  });
}

function chartOf(name: string, products: readonly Product[], { periods, calendar }: Scenario): ChartSpec {
  const totals = products.map((product) => `${formatCompact(sum(product.demand))} for ${product.name}`);
  const orders = products.some(({ actualDemand }) => actualDemand) ? ' Dashed lines are recorded orders.' : '';
  return {
    title: `Demand in ${name}, as it was read`,
    finding: `The forecast comes to ${formatList(totals)}.${orders}`,
    x: periodAxis({ periods, calendar }),
    y: [{ title: `Units a ${calendar?.period ?? 'period'}`, fromZero: true }],
    series: products.flatMap(({ name, demand, actualDemand }, index): ChartSeries[] => {
      const line = { mark: 'line', name, colour: namedColour(index) } as const;
      return [
        { ...line, y: demand },
        ...(actualDemand ? [{ ...line, y: actualDemand, dash: DASHED, thin: true }] : []),
      ];
    }),
  };
}
