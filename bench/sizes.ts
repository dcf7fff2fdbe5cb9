import { textTable } from '../src/cli/output/text-table.ts';
import { plan } from '../src/planning/result/plan.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { type RealDesign, realFirm } from '../test/helpers/real-firms.ts';
import { geometricMean, inNewProcess, ratio, timed } from './measure.ts';
import type { PlanFootprint } from './probe.ts';

const SEEDS = [1, 2, 3];
const MONTHS: RealDesign = { period: 'month', lines: 3, generations: 3, months: 39 };
const WEEKS: RealDesign = { ...MONTHS, period: 'week' };
const SIZES = [MONTHS, WEEKS, { ...MONTHS, lines: 30 }, { ...WEEKS, lines: 30 }];
const LARGEST: RealDesign = { period: 'week', lines: 100, generations: 5, months: 65 };

const nameOf = ({ period, lines, generations, months }: RealDesign) =>
  `${lines * generations} products, ${months} months in ${period}s`;

/** Time and memory of a firm with every key of the model, in shorter periods and with more products. */
export async function benchSizes(): Promise<void> {
  for (const design of [MONTHS, WEEKS]) await plan(await realFirm(design));
  const times = SIZES.map((): number[] => []);
  for (const seed of SEEDS) {
    for (const [index, design] of SIZES.entries()) {
      const scenario = await realFirm({ ...design, seed });
      times[index].push((await timed(() => plan(scenario))).seconds);
    }
  }
  const footprints = [...SIZES, LARGEST].map((design) => inNewProcess<PlanFootprint>({ kind: 'real', design }));
  const seconds = [...times.map(geometricMean), footprints[SIZES.length].seconds];
  const rows = [...SIZES, LARGEST].map((design, index) => [
    nameOf(design),
    formatNumber(seconds[index], 2),
    formatPercent(footprints[index].gap, 2),
    formatNumber(footprints[index].peakMb, 0),
  ]);
  console.log(textTable(['Firm', 'Seconds', 'Gap', 'Peak MB'], rows));
  const growth = (from: number, to: number) =>
    `${ratio(seconds[to] / seconds[from])} the time, ${ratio(footprints[to].peakMb / footprints[from].peakMb)} the memory`;
  console.log(`Weeks over months: ${growth(0, 1)}; with ten times the products ${growth(2, 3)}`);
  console.log(`Ten times the products: in months ${growth(0, 2)}; in weeks ${growth(1, 3)}`);
}
